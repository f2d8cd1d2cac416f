import { describe, expect, it } from 'vitest';
import { changeMembers, deliverKeys, refundLicense, releaseLease, renewLease, type ApiKey } from '../index.js';
import { amended, given, issued, joined, request } from '../testing/given.js';

const SHOP: ApiKey = { id: 'shop', name: 'shop', role: 'platform', client: 'shop', assetPrefix: null, facts: false };

function shop(...steps: Parameters<typeof given>) {
  const { ledger } = given(...steps);
  return {
    ledger,
    wait: (ms: number) => (ledger.nowMs += ms),
    ask: (action: string): string => (ledger.request(request('Alice', action, 'atlas'), SHOP).data as any).license.id,
    renew: (id: string): any => ledger.run(renewLease(id), SHOP),
    renewByToken: (id: string): any => ledger.run(renewLease(id), { license: id }),
    release: (id: string) => ledger.run(releaseLease(id), SHOP),
    refund: (id: string) => ledger.run(refundLicense(id), SHOP),
    deliver: (id: string) => ledger.run(deliverKeys(id, ['kid']), { license: id }),
  };
}

const rejected = (code: string) => expect.objectContaining({ code });

describe('a loan that was used cannot be refunded', () => {
  const lending = (reading: string) =>
    `agreement for Alice about atlas with true -> and[and[count[2], lease[PT1M]] =>_loan borrow, ${reading} =>_read play].`;
  const LENDING = lending('and[holds[loan], lease[PT1H max forever]]');

  it('by a renewal', () => {
    const { ask, wait, renew, refund } = shop(issued(LENDING));
    const [, reading] = [ask('borrow'), ask('play')];
    wait(60_000);
    const second = ask('borrow');
    renew(reading);
    expect(() => refund(second)).toThrow(rejected('lease_relied_on'));
  });

  it('by a renewal whose holds came with an amendment', () => {
    const { ledger, ask, renew, refund } = shop(issued(lending('lease[PT1H max forever]')));
    const [loan, reading] = [ask('borrow'), ask('play')];
    amended(LENDING)(ledger);
    renew(reading);
    expect(() => refund(loan)).toThrow(rejected('lease_relied_on'));
  });

  it("by a key delivery, also where it is not the license's first", () => {
    const { ask, deliver, release, refund } = shop(issued(LENDING));
    const [first, reading] = [ask('borrow'), ask('play')];
    deliver(reading);
    release(first);
    const second = ask('borrow');
    expect([deliver(reading), deliver(reading)]).toMatchObject([{ repeated: false }, { unchanged: true }]);
    expect(() => refund(second)).toThrow(rejected('lease_relied_on'));
  });

  it('among more at once than a bucket lists', () => {
    const { ask, refund } = shop(issued(LENDING.replace('count[2]', 'count[99]')));
    const loans = Array.from({ length: 12 }, () => ask('borrow'));
    ask('play');
    for (const loan of loans) expect(() => refund(loan)).toThrow(rejected('lease_relied_on'));
    expect(refund(ask('borrow'))).toMatchObject({ event: { type: 'LicenseRefunded' } });
  });

  it('but one that was not used can', () => {
    const { ask, wait, refund } = shop(issued(LENDING));
    ask('borrow');
    ask('play');
    wait(60_000);
    expect(refund(ask('borrow'))).toMatchObject({ event: { type: 'LicenseRefunded' } });
  });
});

it.each([
  ['group', 'premium', 'Alice'],
  ['collection', 'films', 'atlas'],
] as const)('withholds a content key once the %s has lost its member', (of, name, member) => {
  const { ledger, ask, deliver } = shop(
    issued('agreement for group[premium] about collection[films] with true -> true =>_p play.'),
    joined('group', 'premium', 'Alice'),
    joined('collection', 'films', 'atlas'),
  );
  const license = ask('play');
  deliver(license);
  ledger.run(changeMembers({ of, name, add: [], remove: [member] }));
  expect(() => deliver(license)).toThrow(rejected('no_longer_covered'));
});

it('ends a license with the last of the groups that its agreement names, and no other', () => {
  const { ledger } = given(
    issued('agreement for {group[a], group[b]} about atlas with true -> true =>_p play.'),
    joined('group', 'a', 'Alice', '2030-01-01T00:00:00Z'),
    joined('group', 'b', 'Alice', '2031-01-01T00:00:00Z'),
    joined('group', 'other', 'Alice'),
  );
  expect(ledger.request(request('Alice', 'play', 'atlas')).data).toMatchObject({ endsAt: '2031-01-01T00:00:00.000Z' });
});

it('lets a token renew its lease after a third of its own life', () => {
  const { ledger, ask, wait, renewByToken } = shop(
    issued('agreement for Alice about atlas with true -> lease[PT10M max PT1H] =>_p play.'),
  );
  ledger.rules = { ...ledger.rules!, tokenLifetimeMs: 60_000 };
  const license = ask('play');
  wait(19_999);
  expect(() => renewByToken(license)).toThrow(rejected('rate_limited'));
  wait(1);
  expect(renewByToken(license).event.type).toBe('LicenseRenewed');
});

it.each([
  ['lease[PT10M max PT11M]', [true, false]],
  ['lease[PT10M]', [false, false]],
  ['lease[forever]', [false, false]],
])('says whether each renewal of %s moved its end', (lease, extended) => {
  const { ask, wait, renew } = shop(issued(`agreement for Alice about atlas with true -> ${lease} =>_p play.`));
  const license = ask('play');
  expect(extended.map(() => (wait(120_000), renew(license).event.data.extended))).toEqual(extended);
});
