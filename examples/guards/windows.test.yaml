- name: a film has two windows in Britain and none in France, whatever grants it
  agreements: [../premium.accpl, windows.accpl]
  steps:
    - issue: agreement bought for Bob about Atlas with true -> true =>_own play.
    - join: { group: premium, member: Alice }
    - join: { collection: films, member: Atlas }
    - join: { collection: avails/GB, member: Atlas, source: first, until: 2027-01-31 }
    - join: { collection: avails/GB, member: Atlas, source: second, from: 2027-07-01 }
    - request: &britain { subject: Alice, action: play, asset: Atlas, context: { device: tv, territory: GB } }
      expect: { granted: true }
    - request: &france { <<: *britain, context: { device: tv, territory: FR } }
      expect: { reason: prerequisite_failed, guard: windows }
    - request: { <<: *france, subject: Bob }
      expect: { guard: windows }
    - at: 2027-01-31T23:55:00Z
    - request: *britain
      as: last
      expect: { granted: true, expiresAt: 2027-02-01T00:00:00Z }
    - wait: PT5M
    - renew: last
      expect: { reason: prerequisite_failed, guard: windows }
    - at: 2027-07-01
    - request: *britain
      expect: { granted: true }
    - join: { group: staff, member: Alice }
    - request: *france
      expect: { granted: true }
