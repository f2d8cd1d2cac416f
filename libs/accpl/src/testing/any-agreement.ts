import fc from 'fast-check';
import type { Fact } from '../environment.js';
import { InputError } from '../input-error.js';
import { agreementFromJson } from '../syntax/json/agreement-json.js';
import { normalizeAction } from '../values/names.js';
import { formatTime } from '../values/time.js';

export const NOW_MS = Date.parse('2027-01-10T00:00:00Z');

const subject = fc.constantFrom('Alice', 'Bob', 'Charlie');
const action = fc.constantFrom('print', 'play');
const policyId = fc.constantFrom('id1', 'id2', 'id3');
const territory = fc.constantFrom('CA', 'US', 'GB');
const nearTime = fc.integer({ min: -2, max: 2 }).map((hours) => formatTime(NOW_MS + hours * 3_600_000));

/** Few names and small numbers, so that requests and facts often meet the constraints. */
const CROWDED = {
  subject,
  action,
  policyId,
  territory,
  asset: fc.constant('atlas'),
  attribute: (usual: string) => fc.constant(usual),
  limit: fc.nat(6),
  time: nearTime,
  bound: fc.constantFrom(720, 1080),
};

const awkwardName = fc
  .oneof(
    fc.string({ unit: 'binary', maxLength: 8 }),
    fc.string({ unit: fc.constantFrom(...'a1_-.:/@+>#"\\ “”→é\u00a0\u202e'), maxLength: 5 }),
    fc.constantFrom(
      'True',
      'and',
      'WITH',
      'not',
      'count',
      'oneOf',
      'from',
      '__proto__',
      'guard',
      'in',
      'İ',
      '.',
      'a-',
      '_',
    ),
  )
  .filter((name) => errorOf(() => normalizeAction(name, 'name')) === undefined);

/** Whatever might trip the printer or the parser. */
const AWKWARD = {
  subject: awkwardName,
  action: awkwardName,
  policyId: awkwardName.map((name) => name.trim().normalize('NFC')),
  territory: awkwardName,
  asset: awkwardName,
  attribute: () => awkwardName,
  limit: fc.maxSafeNat(),
  time: fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((date) => date.toISOString()),
  bound: fc.double({ min: -9e15, max: 9e15, noNaN: true }),
};

function agreements(of: Record<keyof typeof CROWDED, any>, id: fc.Arbitrary<string | undefined>) {
  const some = (item: fc.Arbitrary<unknown>) => fc.array(item, { minLength: 1, maxLength: 3 });
  const type = (...types: string[]) => fc.constantFrom(...types);
  const positive = fc.oneof(
    fc.record({ type: type('principal'), subjects: some(of.subject) }),
    fc.record({ type: type('count'), limit: of.limit }),
    fc.record({ type: type('countByPrin'), subjects: some(of.subject), limit: of.limit }),
    fc.record({ type: type('from', 'until'), time: of.time }),
    fc.record({ type: type('within'), duration: type('PT0S', 'PT1H', 'P1W2DT3H4M5.006S') }),
    fc.record({ type: type('paid'), amount: type('0', '0.30', '4.99'), currency: type('EUR') }),
    fc.record({ type: type('attributed'), to: of.subject }),
    fc.record({ type: type('oneOf'), attribute: of.attribute('territory'), values: some(of.territory) }),
    fc.record({ type: type('atMost', 'atLeast'), attribute: of.attribute('resolution'), value: of.bound }),
  );
  const constraint = fc.oneof(positive, positive, fc.record({ type: type('not'), constraint: positive }));
  const prerequisite = fc.array(constraint, { maxLength: 2 });
  const policy = fc.record({ id: of.policyId, action: of.action, prerequisite });
  const policies = fc.uniqueArray(policy, { minLength: 1, maxLength: 3, selector: (each) => each.id });
  return fc
    .record({ id, subjects: some(of.subject), asset: of.asset, exclusive: fc.boolean(), prerequisite, policies })
    .map(agreementFromJson);
}

export const crowdedAgreement = agreements(CROWDED, fc.constant(undefined));
export const awkwardAgreement = agreements(AWKWARD, fc.option(awkwardName, { nil: undefined }));

const awkwardKeys = fc.array(fc.oneof(awkwardName, fc.constantFrom('per', 'every', 'anchor', 'max', 'subject')), {
  maxLength: 3,
});
const recurrence = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      every: fc.constantFrom('PT1S', 'p1w', 'P1Y6M'),
      anchor: fc.constantFrom(
        '2027-01-31',
        '2027-01-31 00:00+0545',
        '0001-01-01T00:00:00.001-08:00',
        '9999-12-31T23:59:59.9999+01:00',
      ),
    },
    { requiredKeys: ['every'] },
  ),
);
const awkwardMeter = fc
  .tuple(fc.constantFrom('quota', 'distinct', 'atOnce'), fc.nat(100_000), awkwardKeys, recurrence)
  .map(([type, limit, keys, periods]) => ({
    type,
    limit,
    per: keys.slice(1),
    ...(type === 'distinct' && { of: keys[0] ?? 'asset' }),
    ...(type !== 'atOnce' && periods),
  }));

const awkwardMembership = fc.oneof(
  fc.record({ group: awkwardName }),
  fc.record(
    { collection: awkwardName, per: fc.oneof(awkwardName, fc.constant('per')) },
    { requiredKeys: ['collection'] },
  ),
);

/** An agreement with groups or `*`, perhaps a collection, and meters, `in`, a lease and `holds`; or a guard like it. */
export const awkwardPlan = fc
  .record({
    audience: fc.oneof(
      fc.constant({ anyone: true }),
      fc.record({ subjects: awkwardKeys, groups: fc.array(awkwardName, { minLength: 1, maxLength: 2 }) }),
    ),
    target: fc.record({ asset: fc.oneof(awkwardName, fc.constant('collection')), collection: fc.boolean() }),
    guard: fc.constantFrom(undefined, undefined, {}, { asset: '*', collection: false, anyAsset: true }),
    membership: awkwardMembership,
    per: awkwardKeys,
    id: awkwardName,
    meters: fc.array(awkwardMeter, { maxLength: 3 }),
    lease: fc.constantFrom(
      { term: 'Forever' },
      { term: 'forever', max: 'forever' },
      { term: 'PT1S', max: 'forever', offline: true },
      { term: 'forever', offline: true },
      { term: 'P1W', max: 'P7D' },
    ),
  })
  .map(({ audience, target, guard, membership, per, id, meters, lease }) => {
    const isIn = { type: 'in', ...membership };
    const constraint = guard ? isIn : { type: 'holds', policy: id, per };
    return agreementFromJson({
      ...audience,
      ...target,
      ...(guard && { guard: true, ...guard }),
      prerequisite: guard ? [] : [{ type: 'lease', ...lease }, isIn],
      policies: [{ id, action: 'play', prerequisite: [...meters, { type: 'not', constraint }] }],
    });
  });

export const crowdedRequest = fc.record({
  subject,
  action,
  asset: fc.constantFrom('atlas', 'atlas', 'atlas', 'globe'),
  context: fc.record({ territory, resolution: fc.constantFrom(480, 1080, 'high') }, { requiredKeys: [] }),
});

export const crowdedFacts: fc.Arbitrary<Fact[]> = fc.array(
  fc.oneof(
    fc.record({ subject, policy: policyId, count: fc.nat(3) }),
    fc.record({ policy: policyId, startedAt: nearTime.filter((time) => Date.parse(time) <= NOW_MS) }),
    fc.record({ amount: fc.constantFrom('0.10', '0.20', '5'), currency: fc.constant('EUR') }),
    fc.record({ subject, to: subject }),
  ),
  { maxLength: 5 },
);

/** The InputError that `attempt` throws, if any. Any other error fails the test. */
export function errorOf(attempt: () => unknown) {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
