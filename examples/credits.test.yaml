name: one title in each billing month, kept after the subscription ends
agreements: [credits.accpl]
steps:
  - join: { collection: audiobooks, member: Tides }
  - join: { collection: audiobooks, member: Embers }
  - at: 2027-02-01
  - request: { subject: Alice, action: claim, asset: Tides }
    expect: { granted: true, leaseEndsAt: null }
  - request: { subject: Alice, action: claim, asset: Embers }
    expect: { reason: limit_reached, limits: [{ resetsAt: 2027-02-28T00:00:00+01:00 }] }
  - request: { subject: Alice, action: play, asset: Embers }
    expect: { reason: prerequisite_failed }
  - at: 2027-02-28
  - request: { subject: Alice, action: claim, asset: Tides } # no credit is spent on a title twice
    expect: { reason: prerequisite_failed }
  - request: { subject: Alice, action: claim, asset: Embers }
    expect: { granted: true, limits: [{ resetsAt: 2027-03-31T00:00:00+01:00 }] }
  - at: 2030-01-01
  - request: { subject: Alice, action: play, asset: Tides }
    expect: { granted: true, policy: listen }
  - leave: { collection: audiobooks, member: Tides }
  - request: { subject: Alice, action: play, asset: Tides }
    expect: { reason: no_agreement }
