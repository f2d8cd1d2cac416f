import fc from 'fast-check';
import { agreementFromJson, environmentOf, judgeAlone } from '../../index.js';
import type { Agreement, Context, Fact, Request } from '../../index.js';
import { errorOf } from '../../testing/any-agreement.js';

const PEOPLE = ['Ann', 'Ben'];
const POLICY_IDS = ['p', 'q'];
const DAY_MS = 86_400_000;
const day = (n: number) => new Date(Date.UTC(2027, 0, n)).toISOString();

export interface Situation {
  facts: Fact[];
  nowMs: number;
  context?: Context;
}

/** Some kinds of constraint, with few enough values that `situations` holds every case that they tell apart. */
export interface World {
  name: string;
  constraint: fc.Arbitrary<object>;
  situations: Situation[];
  /** Fields to put in place of an agreement's own. */
  head?: fc.Arbitrary<object>;
}

function product<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}

const people = fc.subarray(PEOPLE, { minLength: 1 });
const of = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const principal = of('principal', { subjects: fc.subarray([...PEOPLE, 'Cy'], { minLength: 1 }) });
const limit = fc.integer({ min: 0, max: 3 });
const time = fc.constantFrom(day(10), day(20));
const bound = { attribute: fc.constant('x'), value: fc.constantFrom(1, 2) };
const oneOf = of('oneOf', { attribute: fc.constant('x'), values: fc.subarray(['a', 'b'], { minLength: 1 }) });
const paid = of('paid', { amount: fc.constantFrom('1', '2'), currency: fc.constant('EUR') });
const counts = (most: number) =>
  product(
    PEOPLE.flatMap((subject) =>
      POLICY_IDS.map((policy) => Array.from({ length: most + 1 }, (_, count) => ({ subject, policy, count }))),
    ),
  );
const moments = [day(1), day(10), day(20)].map(Date.parse);
const contexts = (values: (string | number)[]) => [{}, ...values.map((x) => ({ x }))];

/** Every choice of these facts. */
const subsets = (...facts: Fact[][]) => product(facts.map((some) => [[], some])).map((chosen) => chosen.flat());
const everyone = (fact: (subject: string) => Fact) => [...PEOPLE, 'Cy'].map(fact);
const readings = (meter: string, levels: number[], ...others: { used: number; hasValue: true }[]) =>
  product(
    [{}, ...POLICY_IDS.map((policy) => ({ policy }))].map((scope) =>
      [...levels.map((used) => ({ used })), ...others].map((reading) => ({ meter, ...scope, ...reading })),
    ),
  );
const lease = { type: 'lease', term: 'PT1H' };
const membership = fc.oneof(
  oneOf,
  of('in', { group: fc.constant('gold') }),
  of('in', { collection: fc.constant('avails/a') }),
  of('in', { collection: fc.constant('avails'), per: fc.constant('x') }),
);
const memberships = contexts(['a', 'b', 'c']).flatMap((context) =>
  subsets(
    ...['gold', 'staff'].map((group) => everyone((member) => ({ group, member }))),
    ...['a', 'b', 'c'].map((code) => [{ collection: `avails/${code}`, member: 'film' }]),
  ).map((facts) => ({ facts, nowMs: 0, context })),
);

export const WORLDS: World[] = [
  {
    name: 'counts',
    constraint: fc.oneof(principal, of('count', { limit }), of('countByPrin', { subjects: people, limit })),
    situations: counts(3).map((facts) => ({ facts, nowMs: 0 })),
  },
  {
    name: 'times and clocks',
    constraint: fc.oneof(
      principal,
      of('from', { time }),
      of('until', { time }),
      of('within', { duration: fc.constantFrom('P1D', 'P2D') }),
    ),
    situations: moments.flatMap((nowMs) =>
      product(
        POLICY_IDS.map((policy) => [
          [],
          ...[1, 2].map((days) => [{ policy, startedAt: new Date(nowMs - days * DAY_MS).toISOString() }]),
        ]),
      ).map((facts) => ({ facts: facts.flat(), nowMs })),
    ),
  },
  {
    name: 'context, payments and attributions',
    constraint: fc.oneof(
      oneOf,
      of('atMost', bound),
      of('atLeast', bound),
      paid,
      of('attributed', { to: fc.constant('Acme') }),
    ),
    situations: contexts(['a', 'b', 'c', 0, 1, 1.5, 2, 3]).flatMap((context) =>
      product<Fact[]>([
        [[], [{ amount: '1', currency: 'EUR' }], [{ amount: '2', currency: 'EUR' }]],
        [[], PEOPLE.map((subject) => ({ subject, to: 'Acme' }))],
      ]).map((facts) => ({ facts: facts.flat(), nowMs: 0, context })),
    ),
  },
  {
    name: 'a mixture',
    constraint: fc.oneof(principal, oneOf, of('until', { time }), of('count', { limit: fc.constant(1) })),
    situations: moments.flatMap((nowMs) =>
      contexts(['a', 'b', 'c']).flatMap((context) => counts(1).map((facts) => ({ facts, nowMs, context }))),
    ),
  },
  {
    name: 'groups and *',
    head: fc.oneof(
      fc.constant({}),
      fc.constant({ subjects: [], anyone: true }),
      fc.record({ subjects: fc.subarray(PEOPLE), groups: fc.subarray(['gold', 'staff'], { minLength: 1 }) }),
    ),
    constraint: fc.oneof(
      of('principal', { subjects: people }),
      of('count', { limit: fc.constant(1) }),
      of('countByPrin', { subjects: fc.constant(['Ann']), limit: fc.constant(1) }),
    ),
    situations: subsets(
      ...['gold', 'staff'].map((group) => everyone((member) => ({ group, member }))),
      ...POLICY_IDS.flatMap((policy) => everyone((subject) => ({ subject, policy, count: 1 })).map((fact) => [fact])),
    ).map((facts) => ({ facts, nowMs: 0 })),
  },
  {
    name: 'meters and their keys',
    constraint: fc.oneof(
      oneOf,
      of('quota', { limit: fc.nat(2), per: fc.constant(['x']), every: fc.constantFrom('P1W', 'P7D') }),
    ),
    situations: contexts(['a', 'b', 'c', 1]).flatMap((context) =>
      readings('quota[9 per x every P7D]', [0, 1, 2]).map((facts) => ({ facts, nowMs: 0, context })),
    ),
  },
  {
    name: 'distinct values',
    constraint: fc.oneof(oneOf, of('distinct', { limit: fc.constantFrom(1, 2), of: fc.constant('x') })),
    situations: contexts(['a', 'b', 'c']).flatMap((context) =>
      readings('distinct[9 x]', [0, 1, 2], { used: 2, hasValue: true }).map((facts) => ({ facts, nowMs: 0, context })),
    ),
  },
  {
    name: 'collections',
    head: fc.constantFrom({}, { collection: true }, { collection: true, subjects: [], anyone: true }),
    constraint: fc.oneof(of('principal', { subjects: people }), oneOf),
    situations: contexts(['a', 'b', 'c']).flatMap((context) =>
      subsets([{ collection: 'film', member: 'film' }]).map((facts) => ({ facts, nowMs: 0, context })),
    ),
  },
  {
    name: 'leases',
    head: fc.constantFrom({}, { prerequisite: [lease] }, { prerequisite: [lease, { type: 'atOnce', limit: 1 }] }),
    constraint: fc.oneof(
      of('holds', { policy: fc.constantFrom(...POLICY_IDS) }),
      of('atOnce', { limit: fc.constant(1) }),
      of('principal', { subjects: people }),
    ),
    situations: subsets(...POLICY_IDS.map((holds) => everyone((subject) => ({ subject, holds })))).flatMap((held) =>
      readings('atOnce[1]', [0, 1]).map((seats) => ({ facts: [...held, ...seats], nowMs: 0 })),
    ),
  },
  {
    name: 'leases by device',
    head: fc.constant({ prerequisite: [lease] }),
    constraint: fc.oneof(oneOf, of('holds', { policy: fc.constant('p'), per: fc.constantFrom([], ['x']) })),
    situations: contexts(['a', 'b', 'c']).flatMap((context) =>
      subsets(...[{}, context].map((its) => everyone((subject) => ({ subject, holds: 'p', context: its })))).map(
        (facts) => ({ facts, nowMs: 0, context }),
      ),
    ),
  },
  {
    name: 'memberships',
    head: fc.constantFrom({}, { subjects: [], groups: ['gold'] }, { subjects: [], groups: ['gold', 'staff'] }),
    constraint: membership,
    situations: memberships,
  },
  {
    name: 'guards',
    head: fc.constantFrom({}, { subjects: [], anyone: true }, { subjects: [], groups: ['gold'] }).map((audience) => ({
      ...audience,
      guard: true,
      exclusive: false,
    })),
    constraint: fc.oneof(
      membership,
      of('principal', { subjects: people }),
      of('until', { time: fc.constant(day(10)) }),
    ),
    situations: memberships.flatMap((each) => [each, { ...each, nowMs: Date.parse(day(10)) }]),
  },
];

export function agreementsIn({ constraint, head }: World): fc.Arbitrary<Agreement> {
  const negated = constraint.map((inner) => ({ type: 'not', constraint: inner }));
  const prerequisite = fc.array(fc.oneof(constraint, constraint, negated), { maxLength: 2 });
  const policy = fc.record({ action: fc.constantFrom('play', 'play', 'play', 'print'), prerequisite });
  return fc
    .record({
      ...(head && { head }),
      subjects: people,
      exclusive: fc.boolean(),
      prerequisite,
      policies: fc.array(policy, { minLength: 1, maxLength: 2 }),
    })
    .map(({ policies, head, ...rest }) => ({
      ...rest,
      ...head,
      asset: 'film',
      policies: policies.map((each, index) => ({ ...each, id: POLICY_IDS[index] })),
    }))
    .filter(isValid)
    .map(agreementFromJson);
}

const REQUESTS: Request[] = [...PEOPLE, 'Cy'].flatMap((subject) =>
  ['play', 'print'].map((action) => ({ subject, action, asset: 'film' })),
);

/** The evaluator's verdict on every request in every situation, always in the same order. */
export function everyVerdict(agreement: Agreement, situations: Situation[], pools = agreement) {
  return situations.flatMap(({ facts, nowMs, context }) => {
    const environment = environmentOf(pools, facts);
    return REQUESTS.map((request) => judgeAlone(agreement, environment, { ...request, context }, nowMs));
  });
}

export function isValid(agreement: object) {
  return errorOf(() => agreementFromJson(agreement)) === undefined;
}
