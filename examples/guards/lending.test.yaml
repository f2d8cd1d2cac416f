- name: a second click takes no second copy, a fourth loan waits, and a loan outlasts its card
  agreements: [lending.accpl]
  steps:
    - issue: agreement salt for * about Salt with true -> lease[P21D] =>_loan borrow.
    - issue: agreement glass for * about Glass with true -> lease[P21D] =>_loan borrow.
    - issue: agreement maps for * about Maps with true -> lease[P21D] =>_loan borrow.
    - join: { group: patrons, member: Alice, until: 2027-01-07 }
    - join: { group: patrons, member: Bob }
    - request: &borrow { subject: Alice, action: borrow, asset: Tides }
      as: tides
      expect: { agreement: tides-1 }
    - request: *borrow
      expect: { reason: limit_reached, guard: loans }
    - request: { <<: *borrow, subject: Bob }
      expect: { agreement: tides-2 }
    - request: { <<: *borrow, asset: Salt }
      as: salt
    - request: { <<: *borrow, asset: Glass }
    - request: &fourth { <<: *borrow, asset: Maps }
      expect: { reason: limit_reached, guard: loans, limits: [{ limit: 3, resetsAt: 2027-01-22 }] }
    - release: salt
    - request: *fourth
      expect: { granted: true }
    - at: 2027-01-08
    - request: { <<: *borrow, action: read }
      expect: { granted: true }
    - release: tides
    - request: *borrow
      expect: { reason: prerequisite_failed, guard: null }
