- name: four streams at once, and a fifth once a seat is free
  agreements: [premium.accpl]
  steps:
    - join: { group: premium, member: Alice, until: 2027-01-31 }
    - join: { collection: films, member: Atlas }
    - request: &tv { subject: Alice, action: play, asset: Atlas, context: { device: tv } }
      as: first
      expect: { granted: true, leaseEndsAt: 2027-01-01T00:10:00Z }
    - request: { <<: *tv, quantity: 3 }
      expect: { granted: true, remaining: 0 }
    - request: *tv
      expect: { reason: limit_reached, limits: [{ limit: 4, used: 4, resetsAt: 2027-01-01T00:10:00Z }] }
    - request: { <<: *tv, replaces: first } # the next episode
      as: next
      expect: { granted: true }
    - wait: PT9M
    - renew: next
      expect: { granted: true, leaseEndsAt: 2027-01-01T00:19:00Z }
    - wait: PT1M # the other three were not renewed
    - request: *tv
      expect: { granted: true, remaining: 2 }
    - at: 2027-02-01 # the subscription is over
    - request: *tv
      expect: { reason: no_agreement }

- name: five devices in a period
  agreements: [premium.accpl]
  steps:
    - join: { group: premium, member: Alice }
    - join: { collection: films, member: Atlas }
    - request: *tv
    - request: { <<: *tv, context: { device: phone } }
    - request: { <<: *tv, context: { device: tablet } }
    - wait: PT1H
    - request: { <<: *tv, context: { device: laptop } }
    - request: { <<: *tv, context: { device: car } }
      expect: { granted: true }
    - request: &sixth { <<: *tv, context: { device: console } }
      expect: { reason: limit_reached, limits: [{ limit: 5, used: 5 }] }
    - request: *tv
      expect: { granted: true }
    - wait: P30D
    - request: *sixth
      expect: { granted: true }
