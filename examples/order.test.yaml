- name: a rental that starts in its last minute still has 48 hours
  agreements: [order.accpl]
  steps:
    - request: &play { subject: Alice, action: play, asset: Morning Tide }
      expect: { reason: prerequisite_failed }
    - at: 2099-02-04T09:59:00Z
    - request: &start { <<: *play, action: start }
      expect: { granted: true, leaseEndsAt: 2099-02-06T09:59:00Z }
    - request: *start
      expect: { reason: limit_reached }
    - wait: PT47H55M
    - request: *play
      expect: { granted: true, expiresAt: 2099-02-06T09:59:00Z }
    - wait: PT5M
    - request: *play
      expect: { reason: prerequisite_failed }

- name: a rental cannot start after its last moment
  agreements: [order.accpl]
  steps:
    - at: 2099-02-04T10:00:00Z
    - request: *start
      expect: { reason: prerequisite_failed }
