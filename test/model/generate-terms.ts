// Few names and small numbers, so that requests match, pools run out and comparisons land on their boundaries.
import type { Agreement, Constraint, Context, NegatableConstraint, Request } from '#accpl';
import type { Random } from './random.js';

export const SUBJECTS = ['Alice', 'Bob', 'alice', '__proto__'];
export const POLICY_IDS = ['id1', 'id2', 'id3', 'constructor'];
const CURRENCIES = ['EUR', 'EUR', 'EUR', 'USD'];
const PAYMENTS = ['0.10', '0.20', '0.70', '4.99', '0.001'];
const CREDITS = ['Acme Press', 'Acme Press', 'Éditions Zèbre'];

export const ACTIONS = ['print', 'print', 'print', 'play'];
// In floating point 0.10 + 0.70 falls short of 0.80.
const PRICES = ['0', '0.10', '0.20', '0.30', '0.80', '4.99'];
const DURATIONS = ['PT0S', 'PT0.001S', 'PT1H', 'PT60M', 'PT2H', 'PT1H59M59.999S', 'PT10800S', 'P1D', 'P1W'];
const TERRITORIES = ['CA', 'US', 'GB', '1080'];
const NUMBERS = [-1, 0, 17.5, 18, 1080];
// The ledger keeps a running total for a long list of subjects, and adds up a short one each time.
const CROWD = Array.from({ length: 20 }, (_, index) => `reader${index}`);

export const HOUR_MS = 3_600_000;
export const START_MS = Date.parse('2027-01-01T00:00:00Z');
export const LARGE_COUNT = 1_000_000;

export const timeText = (ms: number) => new Date(ms).toISOString();

/** On the hour, or a millisecond to either side. */
export const moment = (random: Random) =>
  timeText(START_MS + random.between(0, 4) * HOUR_MS + random.pick([0, 0, 0, -1, 1]));

function subjects(random: Random) {
  const few = random.several(1, 3, () => random.pick(SUBJECTS));
  return random.chance(0.15) ? [...CROWD, ...few] : few;
}

const limit = (random: Random) =>
  random.chance(0.96) ? random.between(0, 7) : random.pick([LARGE_COUNT, LARGE_COUNT + 1, Number.MAX_SAFE_INTEGER]);

type PlainType = Exclude<NegatableConstraint['type'], 'holds' | 'in'>;

const KINDS: Record<PlainType, (random: Random) => NegatableConstraint> = {
  principal: (random) => ({ type: 'principal', subjects: subjects(random) }),
  count: (random) => ({ type: 'count', limit: limit(random) }),
  countByPrin: (random) => ({ type: 'countByPrin', subjects: subjects(random), limit: limit(random) }),
  from: (random) => ({ type: 'from', time: moment(random) }),
  until: (random) => ({ type: 'until', time: moment(random) }),
  within: (random) => ({ type: 'within', duration: random.pick(DURATIONS) }),
  paid: (random) => ({ type: 'paid', amount: random.pick(PRICES), currency: random.pick(CURRENCIES) }),
  attributed: (random) => ({ type: 'attributed', to: random.pick(CREDITS) }),
  oneOf: (random) => ({
    type: 'oneOf',
    attribute: attribute(random, 'territory'),
    values: random.some(TERRITORIES, 3),
  }),
  atMost: (random) => ({ type: 'atMost', attribute: attribute(random, 'size'), value: random.pick(NUMBERS) }),
  atLeast: (random) => ({ type: 'atLeast', attribute: attribute(random, 'size'), value: random.pick(NUMBERS) }),
};

export const PLAIN_TYPES = Object.keys(KINDS) as PlainType[];
const WEIGHTED_TYPES = [...PLAIN_TYPES, 'count', 'count', 'count', 'countByPrin', 'countByPrin', 'within'] as const;

export function attribute(random: Random, usual: string) {
  return random.chance(0.9) ? usual : random.pick(['territory', 'size', 'toString']);
}

export function plainConstraint(random: Random, types: readonly PlainType[] = WEIGHTED_TYPES): Constraint {
  const constraint = KINDS[random.pick(types)](random);
  return random.chance(0.25) ? { type: 'not', constraint } : constraint;
}

function prerequisite(random: Random, lengths: number[]) {
  return Array.from({ length: random.pick(lengths) }, () => plainConstraint(random));
}

export const payment = (random: Random) => ({ amount: random.pick(PAYMENTS), currency: random.pick(CURRENCIES) });
export const attribution = (random: Random) => ({ subject: random.pick(SUBJECTS), to: random.pick(CREDITS) });

export function generateAgreement(random: Random, asset: string, exclusiveChance: number): Agreement {
  return {
    subjects: subjects(random),
    asset,
    exclusive: random.chance(exclusiveChance),
    prerequisite: prerequisite(random, [0, 0, 1, 1, 1, 2]),
    policies: random
      .some(POLICY_IDS, 4)
      .map((id) => ({ id, action: random.pick(ACTIONS), prerequisite: prerequisite(random, [0, 1, 1, 1, 2, 3]) })),
  };
}

export function generateContext(random: Random): Context {
  const value = (usual: (string | number)[]) => random.pick(random.chance(0.9) ? usual : [true, '18', 1080]);
  return {
    ...(random.chance(0.85) && { territory: value(TERRITORIES) }),
    ...(random.chance(0.85) && { size: value(NUMBERS) }),
  };
}

/** A request that is mostly one that the agreement speaks of. */
export function generateRequest(random: Random, agreement: Agreement): Request {
  const outsiderChance = agreement.subjects.length === 0 ? 1 : agreement.exclusive ? 0.6 : 0.1;
  return {
    subject: random.pick(random.chance(outsiderChance) ? [...SUBJECTS, 'Eve'] : agreement.subjects),
    action: random.chance(0.95) ? random.pick(agreement.policies).action : random.pick(['play', 'display']),
    asset: random.chance(0.98) ? agreement.asset : 'another',
    quantity: random.chance(0.98) ? random.pick([1, 1, 1, 1, 2, 2, 3, 5]) : LARGE_COUNT,
    context: generateContext(random),
  };
}
