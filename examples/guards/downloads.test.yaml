- name: a title is downloaded once to each device, and a third device takes a freed slot
  agreements: [downloads.accpl]
  steps:
    - join: { group: premium, member: Alice }
    - join: { collection: films, member: Atlas }
    - request: &phone { subject: Alice, action: download, asset: Atlas, context: { device: phone } }
      as: copy
      expect: { granted: true, leaseEndsAt: 2027-01-31 }
    - request: *phone
      expect: { reason: prerequisite_failed }
    - request: { <<: *phone, context: { device: tablet } }
      expect: { granted: true }
    - request: &laptop { <<: *phone, context: { device: laptop } }
      expect: { reason: limit_reached }
    - release: copy
    - evict: { agreement: downloads, subject: Alice, key: device, value: phone }
    - request: *laptop
      expect: { granted: true }
