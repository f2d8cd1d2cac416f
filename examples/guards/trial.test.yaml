- name: a trial is had once, and a subscription takes over from it
  agreements: [../premium.accpl]
  steps:
    - join: { collection: films, member: Atlas }
    - join: &trial { group: premium, member: Alice, source: trial, version: 1, until: 2027-01-07 }
    - request: &tv { subject: Alice, action: play, asset: Atlas, context: { device: tv } }
      expect: { granted: true }
    - at: 2027-01-08
    - join: { <<: *trial, until: 2027-01-14 } # a second trial
    - request: *tv
      expect: { reason: no_agreement }
    - join: &paid { group: premium, member: Alice, source: sub-1, version: 100, until: 2027-02-07 }
    - request: *tv
      expect: { granted: true }
    - leave: { group: premium, member: Alice, source: sub-1, version: 300 } # cancelled
    - join: { <<: *paid, version: 200, until: 2027-03-07 } # a renewal's message, which comes late
    - request: *tv
      expect: { reason: no_agreement }
