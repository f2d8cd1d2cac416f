- name: one borrower at a time, until the loan comes back by itself
  agreements: [library.accpl]
  steps:
    - join: { group: patrons, member: Alice }
    - join: { group: patrons, member: Bob, until: 2027-06-30 }
    - request: &borrow { subject: Alice, action: borrow, asset: 'urn:isbn:9780000000002' }
      as: loan
      expect: { granted: true, leaseEndsAt: 2027-01-22 }
    - request: { <<: *borrow, subject: Bob }
      expect: { reason: limit_reached, limits: [{ constraint: 'atOnce[1]', resetsAt: 2027-01-22 }] }
    - request: { <<: *borrow, action: read }
      expect: { granted: true }
    - wait: P21D
    - renew: loan
      expect: { granted: false, reason: lease_ended }
    - request: { <<: *borrow, action: read }
      expect: { reason: prerequisite_failed }
    - request: { <<: *borrow, subject: Bob }
      expect: { granted: true }

- name: a borrower prints 20 pages a day, until the book is returned
  agreements: [library.accpl]
  steps:
    - join: { group: patrons, member: Alice }
    - request: *borrow
      as: loan
    - request: { <<: *borrow, action: print, quantity: 20 }
      expect: { granted: true, remaining: 0 }
    - request: &page { <<: *borrow, action: print }
      expect: { reason: limit_reached }
    - wait: P1D
    - request: *page
      expect: { granted: true, remaining: 19 }
    - release: loan
    - request: *page
      expect: { reason: prerequisite_failed }
