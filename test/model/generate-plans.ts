// Agreements with groups, collections, meters and leases, and the requests that go with them.
import type { Agreement, Constraint, Lease, Membership, Meter, Policy, Request } from '#accpl';
import { ACTIONS, attribute, generateContext, plainConstraint, POLICY_IDS, SUBJECTS } from './generate-terms.js';
import type { Random } from './random.js';

// One name stands for a subject and a group, and one for an asset and a collection.
export const ROLLS = { group: ['premium', 'Alice'], collection: ['films', 'report'] };
/** What `in[collection[films] per territory]` reads. A territory of 1080 is sometimes a string, and sometimes not. */
export const WINDOWS = ['films/CA', 'films/GB', 'films/1080'];
export const MEMBERS = { group: SUBJECTS, collection: ['report', 'atlas', 'films'] };

// The ledger keeps a long bucket's name as a digest.
const DEVICES = ['tv', 'car', 'phone', 'x'.repeat(200)];
const KEYS = [[], [], ['subject'], ['subject'], ['asset'], ['device'], ['subject', 'asset'], ['subject', 'device']];
export const HELD_PER = [['device'], ['device'], ['territory'], ['territory', 'device']];
export const LEASES: Omit<Lease, 'type'>[] = [
  { term: 'PT1H' },
  { term: 'PT1H', max: 'PT2H' },
  { term: 'PT2H', max: 'PT3H' },
  { term: 'PT2H', max: 'PT2H0.001S' },
  { term: 'PT90M', max: 'forever' },
  { term: 'P1D', max: 'P5W', offline: true },
  { term: 'forever' },
];

/** Each row spells one interval. */
const SHORT_INTERVALS = [['PT1H', 'PT60M'], ['PT2H', 'PT7200S'], ['PT1H0.001S'], ['P1D', 'PT24H']];
const LONG_INTERVALS = [
  ['P1W', 'P7D'],
  ['P30D'],
  ['P1M'],
  ['P1M'],
  ['P1M'],
  ['P3M'],
  ['P1Y', 'P12M'],
  ['P1Y1M', 'P13M'],
];
/** Each row is one instant. At another offset, it makes another meter. */
const ANCHORS = [
  [undefined, '2001-01-01T00:00:00Z'],
  ['2027-01-31T00:00:00Z'],
  ['2027-01-31T00:00:00+01:00', '2027-01-31T00:00:00+01:00', '2027-01-30T23:00:00Z'],
  ['2026-03-01T00:00:00+01:00'],
  ['2024-02-29T00:00:00Z'],
  ['2029-08-30T23:00:00-08:00'],
];

/** Each call gives the same meter, or nearly, with another limit and in other words. */
export type MeterMaker = () => Meter;

export function generateMeter(random: Random, overMonths: boolean, keyLists = KEYS): MeterMaker {
  const type = random.pick(['quota', 'distinct', 'atOnce'] as const);
  const keys = random.pick(keyLists);
  const of = random.pick(['device', 'device', 'asset', 'subject']);
  const spellings = random.chance(0.8) && random.pick(overMonths ? LONG_INTERVALS : SHORT_INTERVALS);
  const anchors = random.pick(ANCHORS);
  return () => {
    const per = random.chance(0.5) ? keys : keys.toReversed();
    const limit = random.pick(type === 'distinct' ? [0, 1, 1, 1, 2, 2, 2, 3] : [0, 1, 2, 2, 3, 3, 4, 5, 8, 1000]);
    if (type === 'atOnce') return { type, limit, per };
    const anchor = random.pick(anchors);
    const periods = spellings && { every: random.pick(spellings), ...(anchor && { anchor }) };
    return type === 'quota' ? { type, limit, per, ...periods } : { type, limit, of, per, ...periods };
  };
}

export function generateAudience(random: Random): Pick<Agreement, 'subjects' | 'groups' | 'anyone'> {
  if (random.chance(0.3)) return { subjects: [], anyone: true };
  const subjects = random.some(SUBJECTS, 3);
  if (random.chance(0.3)) return { subjects };
  return { subjects: random.chance(0.3) ? subjects.slice(0, 1) : [], groups: random.some(ROLLS.group, 2) };
}

export function generateTopic(random: Random): Pick<Agreement, 'asset' | 'collection'> {
  return random.chance(0.55) ? { asset: random.pick(ROLLS.collection), collection: true } : { asset: 'report' };
}

export function membershipConstraint(random: Random): Constraint {
  const constraint = random.pick<Membership>([
    { type: 'in', group: random.pick(ROLLS.group) },
    { type: 'in', collection: random.pick([...ROLLS.collection, 'films/GB']) },
    { type: 'in', collection: 'films', per: attribute(random, 'territory') },
  ]);
  return random.chance(0.35) ? { type: 'not', constraint } : constraint;
}

export function generatePlan(random: Random, meters: MeterMaker[]): Agreement {
  const ids = random.some(POLICY_IDS.slice(1), 3);
  const lease = (chance: number): Lease[] => (random.chance(chance) ? [{ type: 'lease', ...random.pick(LEASES) }] : []);
  const constraint = (): Constraint => {
    if (random.chance(0.5)) return random.pick(meters)();
    if (random.chance(0.5)) return random.chance(0.35) ? membershipConstraint(random) : plainConstraint(random);
    const per = random.chance(0.4) && { per: random.pick(HELD_PER) };
    const holds = { type: 'holds', policy: random.pick(ids), ...per } as const;
    return random.chance(0.4) ? { type: 'not', constraint: holds } : holds;
  };
  const policy = (id: string): Policy => {
    return { id, action: random.pick(ACTIONS), prerequisite: [...random.several(0, 3, constraint), ...lease(0.7)] };
  };
  return wellFormed({
    ...generateAudience(random),
    ...generateTopic(random),
    exclusive: random.chance(0.15),
    prerequisite: [...lease(0.15), ...random.several(0, 1, constraint)],
    policies: ids.map(policy),
  });
}

/** The same plan with other limits and lease terms, and now and then a new condition or action. */
export function revisePlan(random: Random, plan: Agreement): Agreement {
  const revise = (c: Constraint): Constraint => {
    if (c.type === 'lease') return random.chance(0.5) ? { type: 'lease', ...random.pick(LEASES) } : c;
    return 'limit' in c ? { ...c, limit: random.between(1, 5) } : c;
  };
  const condition = () => (plan.guard ? membershipConstraint(random) : plainConstraint(random));
  const policies = plan.policies.map(({ id, action, prerequisite }) => ({
    id,
    action: random.chance(0.9) ? action : random.pick(ACTIONS),
    prerequisite: [...prerequisite.map(revise), ...random.several(0, 1, condition)],
  }));
  return wellFormed({ ...plan, prerequisite: plan.prerequisite.map(revise), policies });
}

/** Whether the plan has a `holds … per` that one of its earlier versions lacks. */
export function narrowsHolds(plan: Agreement, earlier: Agreement[]) {
  const narrowed = ({ policies }: Agreement) =>
    policies
      .flatMap(({ prerequisite }) => prerequisite.map((c) => (c.type === 'not' ? c.constraint : c)))
      .flatMap((c) => (c.type === 'holds' && c.per ? JSON.stringify(c) : []));
  return narrowed(plan).some((holds) => earlier.some((version) => !narrowed(version).includes(holds)));
}

/** Leaves out what may not stand where it does. */
export function wellFormed(draft: Agreement): Agreement {
  const hasLease = (constraints: readonly Constraint[] = []) => constraints.some(({ type }) => type === 'lease');
  const setLends = hasLease(draft.prerequisite);
  const lends = (id: string) => draft.policies.some((p) => p.id === id && (setLends || hasLease(p.prerequisite)));
  const mayStand = (policy?: string) => (constraint: Constraint) => {
    const c = constraint.type === 'not' ? constraint.constraint : constraint;
    if (c.type === 'paid' || c.type === 'within') return !draft.anyone;
    if (c.type === 'lease') return !policy || !setLends;
    if (c.type === 'atOnce' && !draft.guard)
      return policy ? lends(policy) : draft.policies.every(({ id }) => lends(id));
    return c.type !== 'holds' || (policy && lends(c.policy));
  };
  return {
    ...draft,
    exclusive: draft.exclusive && !draft.groups && !draft.anyone && !draft.collection,
    prerequisite: draft.prerequisite.filter(mayStand()),
    policies: draft.policies.map((p) => ({ ...p, prerequisite: p.prerequisite.filter(mayStand(p.id)) })),
  };
}

export function generatePlanRequest(random: Random, plan: Agreement, subjects: string[]): Request {
  const device = random.pick(random.chance(0.95) ? DEVICES : [7, true]);
  return {
    subject: random.pick(random.chance(0.5) && !plan.groups && !plan.anyone ? plan.subjects : subjects),
    action: random.pick(plan.policies).action,
    asset: plan.collection ? random.pick(['report', 'report', ...MEMBERS.collection]) : plan.asset,
    quantity: random.pick([1, 1, 1, 1, 1, 1, 2, 2, 3]),
    context: { ...generateContext(random), ...(random.chance(0.9) && { device }) },
  };
}
