- name: an upgrade brings two more streams and 4K, and a late message does not undo it
  agreements: [tiers.accpl]
  steps:
    - issue: agreement bought for Alice about Atlas with true -> lease[PT3H] =>_watch play.
    - join: { collection: series, member: Harbor }
    - join: { group: basic, member: Alice, source: sub-1, version: 1 }
    - request: &uhd { subject: Alice, action: play, asset: Harbor, context: { resolution: 2160 } }
      expect: { reason: prerequisite_failed, guard: null }
    - request: &hd { <<: *uhd, context: { resolution: 1080 } }
      as: first
    - request: { <<: *hd, asset: Atlas } # a purchase takes a stream too
      expect: { granted: true, agreement: bought }
    - request: *hd
      expect: { reason: limit_reached, guard: streams }
    - join: { group: plus, member: Alice, source: sub-1, version: 2 }
    - leave: { group: basic, member: Alice, source: sub-1, version: 2 }
    - renew: first
      expect: { granted: true }
    - request: { <<: *uhd, quantity: 2 }
      expect: { granted: true, remaining: 0 }
    - request: *uhd
      expect: { reason: limit_reached, guard: streams }
    - leave: { group: plus, member: Alice, source: sub-1, version: 1 } # from before the upgrade
    - release: first
    - request: *uhd
      expect: { granted: true }
