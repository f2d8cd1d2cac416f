- name: a suspension stops a stream at its next renewal, and ends by itself
  agreements: [../premium.accpl, suspension.accpl]
  steps:
    - issue: agreement bought for Alice about Globe with true -> true =>_own play.
    - join: { group: premium, member: Alice }
    - join: { collection: films, member: Atlas }
    - request: &tv { subject: Alice, action: play, asset: Atlas, context: { device: tv } }
      as: stream
    - join: { group: suspended, member: Alice, until: 2027-01-07 }
    - wait: PT5M
    - renew: stream
      expect: { reason: prerequisite_failed, guard: suspension }
    - request: { <<: *tv, asset: Globe }
      expect: { granted: false, guard: suspension }
    - at: 2027-01-08
    - request: *tv
      expect: { granted: true }
