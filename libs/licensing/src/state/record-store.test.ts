import { describe, expect, it } from 'vitest';
import * as licensing from '../index.js';
import { anyKind, LedgerState, MemoryLedger, needTurn, records, runInStages, takeTurn } from '../index.js';
import { given, issued, joined, request } from '../testing/given.js';

const names = (prefix: string, length: number) => Array.from({ length }, (_, n) => `${prefix}${n}`);
const joining = (of: licensing.RosterKind, name: string, members: string[]) =>
  licensing.changeMembers({
    of,
    name,
    add: members.map((member) => ({ member, from: null, until: null })),
    remove: [],
  });
const stream = (member: string) => request(member, 'play', 'film', { context: { device: 'tv' } });

function planOf(members: number) {
  const terms = 'and[lease[PT10M], atOnce[1 per subject], distinct[2 device per subject every P30D]]';
  return given(
    issued(`agreement for group[all] about collection[films] with true -> ${terms} =>_p play.`),
    joined('collection', 'films', 'film'),
    (ledger) => ledger.run(joining('group', 'all', names('member', members))),
  ).ledger;
}

/** Runs rules as one batch on an empty cache. */
async function runBatch(ledger: MemoryLedger, rules: licensing.Command['rule'][]) {
  const [state, outcomes, roundTrips] = [new LedgerState(), [] as any[], [] as number[]];
  const source: licensing.Source = (needs) => {
    const loaded = [...needs].flatMap(([kind, keys]) =>
      [...keys].map((key) => ({ kind, key, rows: ledger.state.rows(kind, key) })),
    );
    roundTrips.push(loaded.length);
    return Promise.resolve(loaded);
  };
  const steps = rules
    .map((rule) => ({ rule, by: ledger.admin }))
    .map((command) => ({ command, needs: () => needTurn(state, command, ledger.nowMs) }));
  await runInStages(state, source, steps, ({ command }) => {
    outcomes.push(takeTurn({ ...ledger.turn, state, position: 100 + outcomes.length }, command));
  });
  return { reasons: outcomes.map(({ event }) => event.data.reason), roundTrips };
}

const asking = (member: string) => licensing.requestLicense(stream(member), '0');

describe('fetching', () => {
  it('throws where a record is read that was not named', () => {
    expect(() => new LedgerState().agreement('a')).toThrow('not named');
  });

  it('lets each command see the one before, even where that leads it to other records', async () => {
    const rules = [
      asking('member0'),
      asking('member0'),
      asking('new'),
      joining('group', 'all', ['new']),
      asking('new'),
    ];
    const { reasons } = await runBatch(planOf(1), rules);
    expect(reasons).toEqual(['permitted', 'limit_reached', 'no_agreement', undefined, 'permitted']);
  });

  it('takes as many round trips for a batch as for one request, and as many records in a large plan as in a small one', async () => {
    const { roundTrips } = await runBatch(planOf(1), [asking('member0')]);
    expect((await runBatch(planOf(2000), [asking('member0')])).roundTrips).toEqual(roundTrips);
    expect((await runBatch(planOf(100), names('member', 100).map(asking))).roundTrips).toHaveLength(roundTrips.length);
  });
});

describe('the cache', () => {
  it('stays within its bound, and keeps what is in use and what is unsaved', () => {
    const state = new LedgerState();
    const isHeld = (id: string) => !state.lacks(() => state.fateOf(id));
    const fill = (id: string) => state.fill(anyKind(records.licenses), id, []);
    for (const id of ['busy', 'changed']) fill(id);
    state.put(records.licenses, { ...state.fateOf('changed'), id: 'changed', refunded: true });
    for (const id of names('once', 2000)) {
      fill(id);
      state.fateOf('busy');
      state.trim(20_000);
    }
    expect([isHeld('busy'), isHeld('changed')]).toEqual([true, true]);
    const held = names('once', 2000).filter(isHeld);
    expect(held.length).toBeGreaterThan(50);
    expect(held.length).toBeLessThan(200);
  });

  it('keeps titles that come round again, while viewers that come once pass through', () => {
    const state = new LedgerState();
    let titlesFetched = 0;
    for (let turn = 0; turn < 20_000; turn++) {
      const title = `title${turn % 500}`;
      if (state.lacks(() => state.fateOf(title)) && turn >= 10_000) titlesFetched++;
      for (const id of [title, `viewer${turn}`, `lease${turn}`]) {
        state.fill(anyKind(records.licenses), id, []);
        state.fateOf(id);
      }
      if (turn % 20 === 19) state.trim(320_000);
    }
    expect(titlesFetched).toBeLessThan(1000);
  });
});

describe('bounds', () => {
  const largestRecord = (changes: licensing.Change[]) =>
    Math.max(...changes.map(({ rows }) => JSON.stringify(rows).length));

  it('keeps records small under the most leases that one subject can have on an asset, open or lapsed', () => {
    const { ledger } = given(
      issued('agreement for Al about film with true -> and[lease[PT1H], atOnce[100000]] =>_p play.'),
    );
    // Each at an end of its own, as the pages hold them. Most go unchecked, which is quicker.
    for (let n = 0; n < 14_000; n++, ledger.nowMs++)
      MemoryLedger.prototype.submit.call(ledger, { rule: asking('Al'), by: ledger.admin });
    expect(largestRecord(ledger.state.takeChanges())).toBeLessThan(8000);
    expect(ledger.request(stream('Al')).data.limits).toMatchObject([{ used: 14_001 }]);
    expect(ledger.fetched).toBeLessThan(300);
    ledger.nowMs += 2 * 3_600_000;
    expect(ledger.request(stream('Al')).data.limits).toMatchObject([{ used: 1 }]);
    ledger.request(stream('Al'));
    expect(ledger.fetched).toBeLessThan(30);
  });

  it('reads a few rows to change one membership of a title that is in the most collections', () => {
    const { ledger } = given(...names('c', 1000).map((name) => joined('collection', name, 'film')));
    expect(() => ledger.run(joining('collection', 'another', ['film']))).toThrow('1,000 terms in collections');
    for (const name of ['c0', 'c500'])
      ledger.run(licensing.changeMembers({ of: 'collection', name, add: [], remove: ['film'] }));
    ledger.state.takeChanges();
    for (const name of ['another', 'c0']) ledger.run(joining('collection', name, ['film']));
    expect(ledger.fetched).toBeLessThan(10);
    expect(largestRecord(ledger.state.takeChanges())).toBeLessThan(3000);
    const expected = ['another', ...names('c', 1000)].filter((name) => name !== 'c500');
    expect(ledger.state.rostersOf('collection', 'film', ledger.nowMs).toSorted()).toEqual(expected.sort());
  });

  it('refuses a command that would take a record past its bound', () => {
    const { ledger } = given();
    const rows = names('old', records.agreementSubjects.most).map((agreement) => ({
      subject: 'Al',
      asset: 'film',
      agreement,
    }));
    ledger.state.fill(anyKind(records.agreementSubjects), 'Al\nfilm', rows);
    expect(() => issued('agreement for Al about film with true -> true =>_p play.')(ledger)).toThrow(
      expect.objectContaining({ code: 'record_too_large' }),
    );
  });
});
