import { describe, expect, it } from 'vitest';
import * as licensing from '../index.js';
import type { LicenseRequest, RosterKind } from '../index.js';
import { fetchCold } from '../testing/cold-ledger.js';
import { amended, at, given, granted, issued, joined, request, revoked } from '../testing/given.js';

type Ledger = ReturnType<typeof given>['ledger'];

const PLAN = issued(`agreement plan for group[premium] about collection[films] with true ->
  and[lease[PT1H max P1D] =>_watch play, true =>_keep download].`);
const ACCOUNTS = issued(`guard accounts for * about * with not[in[group[suspended]]] ->
  and[atOnce[2 per subject] =>_streams play, quota[1 per subject every P1D] =>_keep download].`);
const WINDOWS = issued(
  'guard windows for * about collection[films] with true -> in[collection[avails] per territory] =>_in play.',
);
const SERVICE = [PLAN, joined('group', 'premium', 'Ann'), joined('collection', 'films', 'atlas')];
const IN_GB = joined('collection', 'avails/GB', 'atlas', '2027-01-01T00:10Z');

const time = (text: string) => new Date(text).toISOString();
const play = (context = {}) => request('Ann', 'play', 'atlas', { context });
const term = (of: RosterKind, name: string, member: string, fields: object) => (ledger: licensing.MemoryLedger) =>
  ledger.run(licensing.changeMembers({ of, name, add: [{ member, from: null, until: null, ...fields }], remove: [] }));
const idOf = (ledger: Ledger, asked: LicenseRequest) => (ledger.request(asked).data as any).license.id as string;
const deliver = (ledger: Ledger, license: string) => ledger.run(licensing.deliverKeys(license, []), { license });
const codeOf = (work: () => unknown) => {
  try {
    return work() && 'ok';
  } catch (error) {
    return (error as licensing.Rejection).code;
  }
};

function hintOf(ledger: Ledger, asked: LicenseRequest, by = ledger.admin) {
  const rule = licensing.checkRequest(asked);
  const { state } = fetchCold(ledger.state, (cold) => rule.needs(cold, ledger.nowMs));
  return Object.values(rule.decide({ ...ledger.turn, state }, by).hint ?? {});
}

function entitlementsOf({ state: whole, nowMs }: Ledger, id: string, asset?: string) {
  const [record, question] = [whole.agreement(id)!, { subject: 'Ann', asset, nowMs }];
  const { state } = fetchCold(whole, (cold) => licensing.needEntitlements(cold, record, question));
  return licensing.entitlementsOf(state, record, question);
}

describe('a guard', () => {
  it('is listed with what it judged, bounds the end, and raises a last use', () => {
    const { when } = given(...SERVICE, ACCOUNTS, WINDOWS, IN_GB);
    expect(when(play({ territory: 'GB' })).decision).toMatchObject({
      charged: { agreement: 'plan', remaining: 1 },
      endsAt: time('2027-01-01T00:10Z'),
      results: [{ agreement: 'plan' }, { agreement: 'plan' }],
      guards: ['accounts', 'windows'].map((agreement) => ({ agreement, answer: 'Permitted', version: 1 })),
    });
    expect(when(play({ territory: 'FR' })).decision).toMatchObject({
      answer: 'NotPermitted',
      guard: 'windows',
      guards: [{ answer: 'Permitted' }, { policy: 'in', why: expect.stringContaining('avails/FR') }],
    });
    expect(when(request('Ann', 'download', 'atlas')).decision).toMatchObject({ exhausted: true });
  });

  it('withholds keys, as does an agreement whose `in` fails', () => {
    const deal = issued('agreement for Bo about atlas with true -> in[group[staff]] =>_p play.');
    const { ledger } = given(...SERVICE, deal, joined('group', 'staff', 'Bo'));
    const ids = [idOf(ledger, play()), idOf(ledger, request('Bo', 'play', 'atlas'))];
    const codes = () => ids.map((id) => codeOf(() => deliver(ledger, id)));
    ACCOUNTS(ledger);
    expect(codes()).toEqual(['ok', 'ok']);
    joined('group', 'suspended', 'Ann')(ledger);
    ledger.run(licensing.changeMembers({ of: 'group', name: 'staff', add: [], remove: ['Bo'] }));
    expect(codes()).toEqual(['blocked', 'no_longer_covered']);
  });

  it.each([
    'guard g for * about * with oneOf[territory, {GB}] -> in[group[staff]] =>_p play.',
    'guard g for * about * with true -> not[in[collection[avails] per territory]] =>_p play.',
  ])('is not escaped by another spelling: %s', (text) => {
    const { ledger } = given(...SERVICE, IN_GB);
    const id = idOf(ledger, play({ territory: 'gb' }));
    issued(text)(ledger);
    expect(codeOf(() => ledger.request(play({ territory: 'gb' })))).toBe('ambiguous_value');
    expect(codeOf(() => ledger.run(licensing.renewLease(id)))).toBe('ambiguous_value');
    expect(codeOf(() => deliver(ledger, id))).toBe('blocked');
    expect(ledger.request(play({ territory: 'fr' })).data.granted).toBe(true);
  });

  it('is only for an admin to write, stays a guard, and takes no payment or carried use', () => {
    const { ledger } = given(PLAN, ACCOUNTS);
    const shop = { ...ledger.admin, role: 'platform', issue: true } as const;
    const own = { ...ledger.state.agreement('accounts')!.agreement, id: 'b', anyone: undefined, subjects: ['Ann'] };
    const payment = { agreement: 'accounts', subject: 'Ann', amount: '1', currency: 'EUR' };
    expect(
      [
        () => ledger.run(licensing.issueAgreement(own), shop),
        () => amended('guard plan for * about collection[films] with true -> true =>_p play.')(ledger),
        () => amended('guard accounts for * about "*" with true -> true =>_p play.')(ledger),
        () => ledger.run(licensing.recordPayment(payment)),
        () =>
          ledger.run(
            licensing.carryUses({ agreement: 'accounts', items: [{ subject: 'Ann', policy: 'keep', count: 1 }] }),
          ),
      ].map(codeOf),
    ).toEqual(['forbidden', 'guard_changed', 'asset_changed', 'invalid_field', 'invalid_field']);
  });

  it("costs the same however many are for others, and whatever the number of a title's territories", () => {
    const fetched = (others: number, territories: number) => {
      const { ledger, when } = given(...SERVICE, ACCOUNTS, WINDOWS);
      for (let n = 0; n < others; n++) issued(`guard g${n} for u${n} about * with true -> quota[1] =>_p play.`)(ledger);
      for (let n = 0; n < territories; n++) joined('collection', `avails/T${n}`, 'atlas')(ledger);
      when(play({ territory: 'T9' })).thenCharged('plan', 'watch', 1);
      return ledger.fetched;
    };
    expect(fetched(200, 200)).toBe(fetched(1, 10));
  });

  it('shows in entitlements, and is not one', () => {
    const { ledger } = given(...SERVICE, ACCOUNTS, term('group', 'suspended', 'Ann', { from: time('2027-03-01') }));
    const states = (asset?: string) => entitlementsOf(ledger, 'plan', asset).map(({ state }) => state);
    expect(entitlementsOf(ledger, 'accounts', 'atlas')).toEqual([]);
    expect(entitlementsOf(ledger, 'plan')).toMatchObject([
      { state: 'available', remaining: 2, endsAt: time('2027-03-01'), limits: [{ agreement: 'accounts', used: 0 }] },
      { state: 'available', remaining: 1 },
    ]);
    WINDOWS(ledger);
    granted('Ann', 'download', 'atlas')(ledger);
    expect([states(), states('atlas')]).toEqual(Array(2).fill(['conditional', 'used_up']));
    at('2027-03-01')(ledger);
    expect([states(), states('atlas')]).toEqual(Array(2).fill(['blocked', 'blocked']));
  });
});

it('counts under `holds … per` only the leases of that device, however many are open', () => {
  const terms = `agreement for Ann about atlas with true ->
    and[and[lease[P1D], not[holds[keep per device]]] =>_keep download, holds[keep per device] =>_watch play].`;
  const { ledger, when } = given(issued(terms));
  const download = (n: number) => request('Ann', 'download', 'atlas', { context: { device: `d${n}` } });
  const ids = Array.from({ length: 12 }, (_, n) => idOf(ledger, download(n)));
  const shop = { ...ledger.admin, role: 'platform' } as const;
  for (const n of [0, 10]) {
    when(download(n)).thenRefused('prerequisite_failed');
    const playing = idOf(ledger, play({ device: `d${n}` }));
    const refunds = [n, n + 1].map((each) => codeOf(() => ledger.run(licensing.refundLicense(ids[each]), shop)));
    expect(refunds).toEqual(['lease_relied_on', 'ok']);
    ledger.run(licensing.releaseLease(ids[n]));
    expect(codeOf(() => deliver(ledger, playing))).toBe('lease_ended');
    when(download(n)).thenCharged('a', 'keep', 0);
  }
});

describe('a hint', () => {
  const [MAY, JUNE] = [time('2027-05-01'), time('2027-06-01')];

  it('tells a lapsed member from a closed window, an outsider and a typo', () => {
    const { ledger } = given(...SERVICE, ACCOUNTS, term('group', 'premium', 'Bo', { from: MAY, until: JUNE }));
    term('collection', 'films', 'bolero', { from: MAY, until: JUNE })(ledger);
    const asked = [request('Bo', 'play', 'bolero'), request('Ann', 'play', 'bolero'), request('Cy', 'play', 'atlas')];
    const hints = (by = ledger.admin) => asked.map((each) => hintOf(ledger, each, by));
    const outsider = ['not_a_member', 'plan', null];
    expect(hints()).toEqual([['membership_upcoming', 'plan', MAY], ['asset_upcoming', 'plan', MAY], outsider]);
    at(JUNE)(ledger);
    expect(hints()).toEqual([['membership_ended', 'plan', JUNE], ['asset_ended', 'plan', JUNE], outsider]);
    expect(hints({ ...ledger.admin, role: 'platform', collections: ['films'] })).toEqual([
      ['membership_ended', null, null],
      ['asset_ended', 'plan', JUNE],
      ['not_a_member', null, null],
    ]);
    const typos = [request('Ann', 'play', 'atlaz'), request('Ann', 'paly', 'atlas'), request('Cy', 'play', 'bolero')];
    expect(typos.map((each) => hintOf(ledger, each))).toEqual(Array(3).fill(['not_offered', null, null]));
    expect(hintOf(ledger, play())).toEqual([]);
    revoked('plan')(ledger);
    expect(hints()).toEqual(Array(3).fill(['not_offered', null, null]));
  });

  it("says when a guard's meter resets, unless that would not help", () => {
    const { ledger } = given(...SERVICE, ACCOUNTS, granted('Ann', 'download', 'atlas'));
    const hints = [1, 2].map((quantity) => hintOf(ledger, request('Ann', 'download', 'atlas', { quantity })));
    expect(hints).toEqual([
      ['limit_resets', 'accounts', time('2027-01-02')],
      ['limit_spent', 'accounts', null],
    ]);
  });
});

describe('a library', () => {
  const title = (id: string, asset: string, loans = 26) =>
    issued(`agreement ${id} for * about ${asset} with true -> and[
      and[in[group[patrons]], count[${loans}], atOnce[1], lease[P14D]] =>_loan borrow, holds[loan] =>_read read].`);
  const cap = (meter: string) => issued(`guard cap for * about * with true -> ${meter} =>_cap borrow.`);
  const borrow = (subject: string, asset: string) => request(subject, 'borrow', asset);
  const CARDS = ['Ann', 'Bo', 'Cy'].map((each) => joined('group', 'patrons', each, '2027-01-05'));

  it('refuses a fourth loan over titles that each have an agreement', () => {
    const titles = ['a', 'b', 'c', 'd'];
    const { ledger } = given(...CARDS, ...titles.map((each) => title(each, each)), cap('atOnce[3 per subject]'));
    const reasons = titles.map((each) => ledger.request(borrow('Ann', each)).data.reason);
    expect(reasons).toEqual(['permitted', 'permitted', 'permitted', 'limit_reached']);
  });

  it('makes one loan of two clicks on a title with two licenses', () => {
    const once = cap('atOnce[1 per {subject, asset}]');
    const { when } = given(...CARDS, title('a', 'book'), title('b', 'book'), once, granted('Ann', 'borrow', 'book'));
    expect(when(borrow('Ann', 'book')).decision).toMatchObject({ reason: 'limit_reached', guard: 'cap' });
    when(borrow('Bo', 'book')).thenCharged('b', 'loan', 0);
  });

  it('lets a loan be read after the card lapses, and makes no other', () => {
    const { when } = given(...CARDS, title('a', 'a'), title('b', 'b'), granted('Ann', 'borrow', 'a'), at('2027-01-06'));
    when(request('Ann', 'read', 'a')).thenCharged('a', 'read', null);
    when(borrow('Ann', 'b')).thenRefused('prerequisite_failed');
  });

  it('tells a spent license from a copy that is on loan', () => {
    const { ledger } = given(...CARDS, title('old', 'book', 1), granted('Ann', 'borrow', 'book'), at('2027-01-02'));
    expect(hintOf(ledger, borrow('Cy', 'book'))).toEqual(['limit_spent', 'old', null]);
    for (const step of [title('new', 'book'), granted('Bo', 'borrow', 'book')]) step(ledger);
    expect(hintOf(ledger, borrow('Cy', 'book'))).toEqual(['limit_resets', 'new', time('2027-01-16')]);
  });
});

it('goes on from the other purchase when one of two ends', () => {
  const bought = (source: string, until: string) => term('group', 'premium', 'Ann', { source, until: time(until) });
  const { ledger, when } = given(PLAN, SERVICE[2], bought('web', '2027-03-01'), bought('store', '2027-02-01'));
  at('2027-02-02')(ledger);
  when(play()).thenCharged('plan', 'watch', null);
});
