import { beforeEach, describe, expect, it } from 'vitest';
import { adminKey, EVENT_TYPES, PRUNER_KEY, RECOVERY_KEY, renewLease, RULES_VERSION } from '#licensing';
import { found, HonestLedger, plans } from './testing/honest-ledger.js';

const FILM = 'agreement film for Alice about film with true -> count[1] =>_watch play.';
const HOUR_MS = 3_600_000;

let ledger: HonestLedger;
let shop: any;
const play = (by = shop) => ledger.ask('Alice', 'play', 'film', {}, by);
const deliver = ({ data }: any) => ledger.append('ContentKeyDelivered', { license: data.license.id, kids: [] }, shop);
const revoke = ({ id }: any) => ledger.append('ApiKeyRevoked', { id });
const pay = (by: any) => {
  const id = `pay_${ledger.turn.position}`;
  return ledger.append(
    'PaymentRecorded',
    { id, agreement: 'film', subject: 'Alice', amount: '1', currency: 'EUR' },
    by,
  );
};
const join = (by = ledger.admin, member = 'Alice') =>
  ledger.append(
    'MembersChanged',
    { of: 'group', name: 'g', add: [{ member, from: null, until: null }], remove: [] },
    by,
  );
const joinFrom = (source: string, version: number, dropped: string[] = []) =>
  ledger.append('TermsChanged', {
    ...{ of: 'group', name: 'g', add: [{ member: 'Alice', source, version, from: null, until: null }], remove: [] },
    dropped: dropped.map((each) => ({ member: 'Alice', source: each })),
  });
const expectFinding = async (type: string) =>
  expect(await found(ledger.lines)).toEqual([`${type} at ${ledger.events.length}`]);

function refundAfter(meanwhile: (grant: any) => unknown) {
  const grant = play();
  meanwhile(grant);
  ledger.refund(grant, {}, shop);
}

function prune(through: number, by = PRUNER_KEY) {
  while (ledger.events.length < 256) play();
  ledger.append('LedgerPruned', { through }, by);
}

function start(rules?: null) {
  ledger = new HonestLedger();
  if (rules === null) ledger.rules = null;
  ledger.issue(FILM);
  shop = ledger.createKey('shop', 'platform', { facts: true });
}

/** As the first release wrote it. */
function oldGrant() {
  const scratch = new HonestLedger();
  scratch.nowMs = ledger.nowMs;
  scratch.issue(FILM);
  const { endsAt, exhausted, ...data } = scratch.ask('Alice', 'play', 'film').data;
  return ledger.repeatGrant({ data }, shop);
}

describe('what the service would have refused is a finding', () => {
  beforeEach(() => start());

  it.each<[string, string, () => unknown]>([
    ["a platform's refund after a key delivery", 'invalid_refund', () => refundAfter(deliver)],
    ["a platform's refund past the window", 'invalid_refund', () => refundAfter(() => (ledger.nowMs += 24 * HOUR_MS))],
    [
      "a refund of another client's license",
      'invalid_refund',
      () => ledger.refund(play(), {}, ledger.createKey('rival', 'platform')),
    ],
    [
      "a reversal of another client's payment",
      'invalid_fact',
      () => ledger.append('PaymentReversed', pay(ledger.admin).data, shop),
    ],
    ['a payment by a key without that right', 'unauthorized_event', () => pay(ledger.createKey('plain', 'platform'))],
    ['an event by a key that was never created', 'unauthorized_event', () => pay(adminKey('ghost'))],
    ["an event under another client's name", 'unauthorized_event', () => pay({ ...shop, client: 'other' })],
    ['an event by a revoked key', 'unauthorized_event', () => (revoke(shop), pay(shop))],
    ['a pruner that does more than prune', 'unauthorized_event', () => pay(PRUNER_KEY)],
    ['a prune by an admin', 'unauthorized_event', () => prune(256, ledger.admin)],
    ['a prune of part of a segment', 'invalid_pruning', () => prune(200)],
    ['a prune of events to come', 'invalid_pruning', () => prune(512)],
    ['a second prune of a segment', 'invalid_pruning', () => (prune(256), prune(256))],
    ["a platform's refund of a pruned license", 'invalid_refund', () => refundAfter(() => prune(256))],
    ['a recovery that does more than create an admin key', 'unauthorized_event', () => pay(RECOVERY_KEY)],
    [
      'an agreement by an auditor',
      'unauthorized_event',
      () => ledger.issue(FILM.replace('film', 'b'), 1, ledger.createKey('a', 'auditor')),
    ],
    [
      'an agreement by a platform that may not issue',
      'unauthorized_event',
      () => ledger.issue(FILM.replace('film', 'b'), 1, shop),
    ],
    [
      'an exclusive agreement by a seller',
      'unauthorized_event',
      () =>
        ledger.issue(
          FILM.replace('film', 'b').replace(' ->', ' |->'),
          1,
          ledger.createKey('s', 'platform', { issue: true }),
        ),
    ],
    [
      "a seller's amendment of an admin's agreement",
      'invalid_agreement_change',
      () => ledger.issue(FILM.replace('[1]', '[9]'), 2, ledger.createKey('s', 'platform', { issue: true })),
    ],
    [
      "a join outside the key's groups",
      'unauthorized_event',
      () => join(ledger.createKey('s', 'platform', { groups: ['h'] })),
    ],
    ['a join that changes nothing', 'invalid_membership', () => (join(), join())],
    ['a term whose version is not higher', 'invalid_membership', () => (joinFrom('web', 2), joinFrom('web', 1))],
    [
      'a source dropped below the limit',
      'invalid_membership',
      () => (joinFrom('web', 1), joinFrom('store', 1, ['web'])),
    ],
    [
      'an eviction from no meter',
      'invalid_fact',
      () =>
        ledger.append('ValueEvicted', { agreement: 'film', version: 1, subject: 'Alice', key: 'device', value: 'tv' }),
    ],
    [
      'a license for a reporter',
      'unauthorized_event',
      () => ledger.repeatGrant(play(), ledger.createKey('r', 'reporter')),
    ],
    [
      "a license outside the key's prefix",
      'unauthorized_event',
      () => ledger.repeatGrant(play(), ledger.createKey('p', 'platform', { assetPrefix: 'books/' })),
    ],
    [
      "a license for a subject outside the key's prefix",
      'unauthorized_event',
      () => ledger.repeatGrant(play(), ledger.createKey('p', 'platform', { subjectPrefix: 'north/' })),
    ],
    [
      'uses carried by a platform',
      'unauthorized_event',
      () =>
        ledger.append(
          'UsesCarried',
          { agreement: 'film', items: [{ subject: 'Alice', policy: 'watch', count: 1 }], warnings: [] },
          shop,
        ),
    ],
    ['the revocation of the last admin key', 'invalid_api_key', () => revoke(ledger.admin)],
    ['a grant in the old shape once rules are recorded', 'decision_differs', oldGrant],
  ])('%s', async (_name, type, forge) => {
    forge();
    await expectFinding(type);
  });

  it("but a token's delivery may follow its key's revocation", async () => {
    const grant = play();
    revoke(shop);
    deliver(grant);
    expect(await found(ledger.lines)).toEqual([]);
  });
});

describe('in a ledger with plans', () => {
  const stream = () => ledger.ask('Alice', 'play', 'x');
  const renew = ({ data }: any): any => ledger.run(renewLease(data.license.id));

  beforeEach(() => {
    start();
    ledger.issue(
      'agreement premium for group[g] about x with true -> and[lease[PT1H max PT90M], atOnce[4 per subject]] =>_p play.',
    );
    join();
  });

  it('an honest one has no finding', async () => {
    start();
    plans(ledger);
    const planTypes = EVENT_TYPES.filter((type) => /Renew|Lease|Members|Carried/.test(type));
    expect(ledger.events.map(({ type }) => type)).toEqual(expect.arrayContaining(planTypes));
    expect(await found(ledger.lines)).toEqual([]);
  });

  it('a fifth stream is found', async () => {
    ledger.repeatGrant(Array.from({ length: 4 }, stream).at(-1));
    await expectFinding('decision_differs');
  });

  it.each([
    [3, ['decision_differs at 5']],
    [2, []],
  ])('false limits are judged by the rules of their day: version %i', async (version, findings) => {
    stream();
    const lines = ledger.lines.map((line) =>
      line.replace('"used":1', '"used":0').replace(/"version":3}/, `"version":${version}}`),
    );
    expect(await found(lines)).toEqual(findings);
  });

  it.each([
    [2, 'rules_backwards'],
    [RULES_VERSION + 1, 'malformed_event'],
  ])('a change to rules version %i is found', async (version, type) => {
    ledger.rules = { ...ledger.rules!, version };
    stream();
    await expectFinding(type);
  });

  it('a renewal past its max is found', async () => {
    const grant = stream();
    ledger.nowMs += HOUR_MS - 1000;
    const { data } = renew(grant).event;
    const leaseEndsAt = new Date(ledger.nowMs + HOUR_MS).toISOString();
    ledger.append('LicenseRenewed', { ...data, license: { ...data.license, leaseEndsAt } });
    await expectFinding('invalid_lease');
  });

  it('a renewal of a lease that has lapsed is found', async () => {
    const { data } = renew(stream()).event;
    ledger.nowMs += 2 * HOUR_MS;
    ledger.append('LicenseRenewed', data);
    await expectFinding('invalid_lease');
  });
});

describe('before rules were recorded', () => {
  beforeEach(() => start(null));

  it('what the first release allowed is no finding', async () => {
    const grant = oldGrant();
    ledger.nowMs += 48 * HOUR_MS;
    ledger.refund(grant, {}, shop);
    ledger.append('PaymentReversed', pay(ledger.admin).data, shop);
    revoke(shop);
    pay(shop);
    expect(await found(ledger.lines)).toEqual([]);
  });

  it("the first release's rules bind: a refund after a delivery is found, and the grant that leaned on it", async () => {
    const grant = oldGrant();
    deliver(grant);
    ledger.refund(grant, {}, shop);
    oldGrant();
    expect(await found(ledger.lines)).toEqual(['invalid_refund at 5', 'decision_differs at 6']);
  });

  it('an event of a later kind is found', async () => {
    join();
    await expectFinding('unauthorized_event');
  });
});

describe('under pseudonyms', () => {
  const alias = `~${'A'.repeat(22)}`;
  const hide = (privateContext: string[] = []) =>
    (ledger.rules = {
      ...ledger.rules!,
      tokenLifetimeMs: 1000 + privateContext.length,
      pseudonyms: true,
      privateContext,
    });
  const forget = () => ledger.append('SubjectForgotten', { subject: alias });
  beforeEach(() => {
    ledger = new HonestLedger();
    hide(['device']);
    shop = ledger.createKey('shop', 'platform', { subjectPrefix: 'eu/', groups: ['g'] });
  });

  it("takes a forget, and a key's subjectPrefix on trust", async () => {
    forget();
    join(shop, alias.replace('A', 'B'));
    expect(await found(ledger.lines)).toEqual([]);
  });

  it.each<[string, () => unknown]>([
    ['a name', () => play(ledger.admin)],
    ['a private value', () => ledger.ask(alias, 'play', 'film', { context: { device: 'tv' } })],
    ['a forget of a member', () => [join(shop, alias), forget()]],
    ['other private context', () => [hide(), ledger.ask(alias, 'play', 'film')]],
    ['a ledger of names that takes them up', () => [start(), hide(), ledger.ask(alias, 'play', 'film')]],
    ['a forget in a ledger of names', () => [start(), forget()]],
  ])('finds %s', async (_, cheat) => {
    cheat();
    await expectFinding('invalid_pseudonyms');
  });
});
