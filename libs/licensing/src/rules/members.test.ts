import { expect, it } from 'vitest';
import { changeMembers, membershipOf, membershipsOf, memberStanding, timeOf, type Join, type Leave } from '../index.js';
import { termCount } from '../state/memberships.js';
import { given } from '../testing/given.js';

const START = Date.parse('2027-01-01T00:00:00Z');
const dayMs = (day: number) => START + day * 86_400_000;
const day = (n: number | null) => (n === null ? null : timeOf(dayMs(n)));
const term = (source: string | null, from: number | null, until: number | null, rest = {}): Join => ({
  ...{ member: 'Ann', source, from: day(from), until: day(until) },
  ...rest,
});

function start() {
  const { ledger } = given();
  const write = (add: Join[], remove: (string | Leave)[] = [], name = 'g'): any => {
    const outcome = ledger.run(changeMembers({ of: 'group', name, add, remove }));
    return 'event' in outcome ? { type: outcome.event.type, ...outcome.event.data } : undefined;
  };
  return { ledger, write, view: () => membershipOf(ledger.turn, 'group', 'g', 'Ann') };
}

it('joins terms that overlap or touch into runs', () => {
  const { ledger, write, view } = start();
  write([term('c', 30, 40), term('a', 1, 10), term(null, 10, 20), term('b', 2, 3)]);
  const at = (n: number) => {
    ledger.nowMs = dayMs(n);
    const standing = memberStanding(membershipsOf(ledger.state, 'group', 'Ann')[0], ledger.nowMs);
    expect(ledger.state.rostersOf('group', 'Ann', ledger.nowMs)).toHaveLength(Number(standing.inForce));
    return [standing, view()?.from, view()?.until];
  };
  expect([0, 1, 20, 40].map(at)).toEqual([
    [{ inForce: false, nextStartMs: dayMs(1) }, day(1), day(20)],
    [{ inForce: true, endMs: dayMs(20), nextStartMs: dayMs(30) }, day(1), day(20)],
    [{ inForce: false, lastEndMs: dayMs(20), nextStartMs: dayMs(30) }, day(30), day(40)],
    [{ inForce: false, lastEndMs: dayMs(40) }, day(30), day(40)],
  ]);
});

it('remembers a version through any leave, and through a write that has none', () => {
  const { write, view } = start();
  expect(write([], [{ member: 'Ann', source: 'web', version: 2 }])).toMatchObject({ type: 'TermsChanged' });
  expect([write([term('web', 0, 9, { version: 2 })]), write([], ['Ann']), view()]).toEqual(Array(3).fill(undefined));
  write([term('web', 0, 9), term(null, 0, 50)]);
  expect(write([term('web', 0, 10, { ifLater: true })]).add).toHaveLength(1);
  expect(write([term('web', 0, 9, { ifLater: true })])).toBeUndefined();
  expect(view()?.terms.map(({ source, version }) => [source, version])).toEqual([
    [null, null],
    ['web', 2],
  ]);
  expect(write([], ['Ann'])).toMatchObject({ type: 'MembersChanged', remove: ['Ann'] });
  expect([write([term('web', 0, 9, { version: 1 })]), view()]).toEqual([undefined, undefined]);
});

it('makes room at the limit from the same group alone, the longest unwritten first', () => {
  const { ledger, write } = start();
  for (let n = 0; n < 5; n++) write([term('ended', -9, -8)], [], `other ${n}`);
  write([term(null, -9, -8), term('rewritten', -9, -8)]);
  write([], [{ member: 'Ann', source: 'removed', version: 1 }]);
  write([term('ended', -9, 0), ...Array.from({ length: 91 }, (_, n) => term(`live ${n}`, n, null))]);
  write([term('rewritten', -9, -7)]);
  expect(() => write([term(null, 0, 1)], [], 'new')).toThrow('limit of 100');
  const dropped = ['x', 'y', 'z'].map((source) => write([term(source, 0, 1)]).dropped);
  expect(dropped).toEqual(['removed', 'ended', 'rewritten'].map((source) => [{ member: 'Ann', source }]));
  expect(() => write([term('self', -2, -1)])).toThrow('limit of 100');
  expect(write([term(null, 0, 1)], [], 'other 4')).toMatchObject({
    type: 'TermsChanged',
    dropped: [{ source: 'ended' }],
  });
  expect(termCount(ledger.state, 'group', 'Ann')).toBe(100);
  write([], ['Ann']);
  expect(termCount(ledger.state, 'group', 'Ann')).toBe(5);
});
