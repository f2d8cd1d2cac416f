name: five articles a month, and those again
agreements: [meter.accpl]
steps:
  - join: { collection: articles, member: one }
  - join: { collection: articles, member: two }
  - join: { collection: articles, member: three }
  - join: { collection: articles, member: four }
  - join: { collection: articles, member: five }
  - join: { collection: articles, member: six }
  - request: { subject: visitor, action: read, asset: one }
  - request: { subject: visitor, action: read, asset: two }
  - request: { subject: visitor, action: read, asset: three }
  - request: { subject: visitor, action: read, asset: four }
  - request: { subject: visitor, action: read, asset: five }
    expect: { granted: true, limits: [{ limit: 5, used: 5 }] }
  - request: { subject: visitor, action: read, asset: six }
    expect: { reason: limit_reached, limits: [{ resetsAt: 2027-02-01 }] }
  - request: { subject: visitor, action: read, asset: one }
    expect: { granted: true }
  - request: { subject: another, action: read, asset: six }
    expect: { granted: true }
  - at: 2027-02-01
  - request: { subject: visitor, action: read, asset: six }
    expect: { granted: true, limits: [{ used: 1, resetsAt: 2027-03-01 }] }
