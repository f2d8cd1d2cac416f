import { describe, expect, it } from 'vitest';
import { agreementOf, request } from '../testing/given.js';
import * as licensing from '../index.js';
import { LedgerState, MemoryLedger, readAhead, records, runLoading, type Source } from '../index.js';

/** Serves a whole ledger's records, and notes how many each call asked for. */
function sourceOf({ state }: MemoryLedger, calls: number[] = []): Source {
  return (needs) => {
    const loaded = [...needs].flatMap(([kind, keys]) =>
      [...keys].map((key) => ({ kind, key, rows: state.rows(kind, key) })),
    );
    calls.push(loaded.length);
    return Promise.resolve(loaded);
  };
}

function planOf(members: number): MemoryLedger {
  const ledger = new MemoryLedger(Date.parse('2027-01-01T00:00:00Z'));
  const terms = 'and[lease[PT10M], atOnce[1 per subject], distinct[2 device per subject every P30D]]';
  const agreement = agreementOf(`agreement for group[all] about collection[films] with true -> ${terms} =>_p play.`);
  ledger.run((turn, by) => licensing.issueAgreement(turn, by, agreement));
  const join = (of: 'group' | 'collection', name: string, names: string[]) => {
    const add = names.map((member) => ({ member, from: null, until: null }));
    ledger.run((turn, by) => licensing.changeMembers(turn, by, { of, name, add, remove: [] }));
  };
  join('collection', 'films', ['film']);
  join(
    'group',
    'all',
    Array.from({ length: members }, (_, n) => `member${n}`),
  );
  return ledger;
}

const stream = (member: number) => request(`member${member}`, 'play', 'film', { context: { device: 'tv' } });

function play(ledger: MemoryLedger, state: LedgerState, source: Source, members: number[]) {
  const { admin } = ledger;
  return runLoading(state, source, members.length, (index) => {
    const turn = { ...ledger.turn, state, position: 100 + members[index] };
    const decide = () => licensing.requestLicense(turn, admin, stream(members[index]), { randomHex: '0', kid: '' });
    return (licensing.takeTurn(turn, { actor: licensing.actorOf(admin), decide }) as any).event.data.reason as string;
  });
}

describe('loading', () => {
  it('lets each step see the one before, and keeps no change that a guess made', async () => {
    const [ledger, state] = [planOf(2), new LedgerState()];
    expect(await play(ledger, state, sourceOf(ledger), [0, 0, 1])).toEqual(['permitted', 'limit_reached', 'permitted']);
    expect(state.unsaved(records.policyTotals)).toMatchObject([{ count: 2 }]);
  });

  it('reads as many records for a member of a large plan as of a small one', async () => {
    const [small, large]: number[][] = [[], []];
    for (const [ledger, calls] of [
      [planOf(1), small],
      [planOf(2000), large],
    ] as const) {
      await play(ledger, new LedgerState(), sourceOf(ledger, calls), [0]);
    }
    expect(large).toEqual(small);
  });

  it('needs nothing more after reading ahead for a member who is like the last', async () => {
    const [ledger, state, calls] = [planOf(2), new LedgerState(), []];
    await play(ledger, state, sourceOf(ledger), [0]);
    readAhead(state, stream(1), ledger.nowMs);
    licensing.fill(state, await sourceOf(ledger)(state.takeNeeds()));
    expect(await play(ledger, state, sourceOf(ledger, calls), [1])).toEqual(['permitted']);
    expect(calls).toEqual([]);
  });
});

describe('the cache', () => {
  const isHeld = (state: LedgerState, id: string) => state.holds(records.licenses, id);

  it.each([
    ['another process', (state: LedgerState) => state.forget(licensing.anyKind(records.licenses), 'new')],
    ['this one', (state: LedgerState) => state.put(records.licenses, { ...state.marksOf('new'), id: 'new' })],
  ])('needs no record of an empty kind, until %s writes one', (_who, write) => {
    const state = new LedgerState();
    const needsOfRead = () => (state.takeNeeds(), state.marksOf('new'), state.takeNeeds().size);
    state.fillEmpty(licensing.anyKind(records.licenses));
    expect(needsOfRead()).toBe(0);
    write(state);
    expect(needsOfRead()).toBe(1);
  });

  it('stays within its bound, and keeps what is in use and what is unsaved', () => {
    const state = new LedgerState();
    const fill = (id: string) => state.fill(licensing.anyKind(records.licenses), id, []);
    for (const id of ['busy', 'changed']) fill(id);
    state.put(records.licenses, { ...state.marksOf('changed'), id: 'changed', refunded: true });
    for (let n = 0; n < 2000; n++) {
      fill(`once${n}`);
      state.marksOf('busy');
      state.trim(20_000);
    }
    expect([isHeld(state, 'busy'), isHeld(state, 'changed')]).toEqual([true, true]);
    const held = Array.from({ length: 2000 }, (_, n) => isHeld(state, `once${n}`)).filter(Boolean);
    expect(held.length).toBeGreaterThan(50);
    expect(held.length).toBeLessThan(200);
  });
});
