import type { Agreement } from '#accpl';
import type { Asked, Sequence, Step } from './case.js';
import { generateGuard } from './generate-guards.js';
import { generateMembers } from './generate-members.js';
import {
  generateAudience,
  generateMeter,
  generatePlan,
  generatePlanRequest,
  MEMBERS,
  narrowsHolds,
  revisePlan,
  ROLLS,
  wellFormed,
  WINDOWS,
} from './generate-plans.js';
import {
  attribution,
  generateAgreement,
  generateRequest,
  HOUR_MS,
  payment,
  START_MS,
  SUBJECTS,
  timeText,
} from './generate-terms.js';
import type { Random } from './random.js';

/** How often each step comes. */
const EVERY_SEQUENCE = { issue: 2, amend: 4, revoke: 1, wait: 18, ask: 70, carry: 4 };
const PLAIN = { ...EVERY_SEQUENCE, refund: 15, pay: 5, reverse: 2, attribute: 3 };
const PLANS = {
  ...EVERY_SEQUENCE,
  refund: 7,
  pay: 1,
  attribute: 1,
  members: 8,
  evict: 3,
  renew: 12,
  release: 5,
  issue: 3,
  amend: 8,
  carry: 2,
};

/** A new `holds … per` sees only so many of a subject's open leases on an asset. */
const LISTED_LEASES = 8;

const CHANGES: Step['do'][] = ['issue', 'amend', 'revoke', 'members', 'release', 'wait'];

const lots = (weights: Record<string, number>) =>
  Object.entries(weights).flatMap(([step, weight]) => Array<Step['do']>(weight).fill(step as Step['do']));
const LOTS = { plain: lots(PLAIN), plans: lots(PLANS) };

export function generateSequence(random: Random, mix: 'plain' | 'plans' | 'guarded'): Sequence {
  const ofPlans = mix !== 'plain';
  const steps: Step[] = [{ do: 'wait', until: timeText(START_MS) }];
  const versions = new Map<string, Agreement[]>();
  const asked: number[] = [];
  const requests = new Map<number, Asked>();
  const paid: number[] = [];
  // All of a sequence's plans draw on a few meters, so that an amendment keeps some and brings others back.
  const overMonths = ofPlans && random.chance(0.35);
  const meters = random.several(2, 3, () => generateMeter(random, overMonths));
  const regulars = random.some(SUBJECTS, 4);
  let nowMs = START_MS;
  let hasNarrowed = false;

  // Some of these were refused, and some are already refunded.
  const lately = () => random.pick(random.chance(0.7) ? asked.slice(-4) : asked) ?? 0;
  const nearby = () => timeText(nowMs - (nowMs % HOUR_MS) + random.between(-1, 3) * HOUR_MS);

  function later() {
    if (!overMonths || random.chance(0.3)) return random.chance(0.3) ? nowMs + 1 : nowMs - (nowMs % HOUR_MS) + HOUR_MS;
    const now = new Date(nowMs);
    const month = now.getUTCMonth() + random.pick([0, 0, 0, 1, 1, 12]);
    const [day, hour] = [random.pick([1, 28, 29, 30, 31]), random.pick([0, 0, -1, 7])];
    return Math.max(nowMs, Date.UTC(now.getUTCFullYear(), month, day, hour) - random.pick([0, 0, 1]));
  }

  function issue(guardChance = 0): Step {
    // Ids fall as agreements are issued, so that ordering them by id in place of age shows.
    const id = `deal${99 - versions.size}`;
    const agreement =
      mix === 'guarded' && random.chance(guardChance)
        ? generateGuard(random, meters)
        : ofPlans && (versions.size === 0 || random.chance(0.7))
          ? generatePlan(random, meters)
          : generateAgreement(random, random.chance(0.85) ? 'report' : 'atlas', ofPlans ? 0.5 : 0.15);
    versions.set(id, [agreement]);
    return { do: 'issue', id, agreement };
  }

  function revised(earlier: Agreement[], present: Agreement): Agreement {
    const { asset, collection, anyAsset, exclusive, prerequisite, policies } = present;
    if (!ofPlans) return generateAgreement(random, asset, 0.15);
    if (present.guard && random.chance(0.5)) return { ...generateGuard(random, meters), asset, collection, anyAsset };
    if (present.guard) return random.chance(0.7) ? revisePlan(random, present) : random.pick(earlier);
    if (random.chance(0.4)) return revisePlan(random, present);
    if (random.chance(0.2)) return random.pick(earlier);
    if (random.chance(0.2))
      return wellFormed({ ...generateAudience(random), asset, collection, exclusive, prerequisite, policies });
    return wellFormed({ ...generatePlan(random, meters), asset, collection });
  }

  function amended(earlier: Agreement[], present: Agreement): Agreement {
    const terms = revised(earlier, present);
    if (!narrowsHolds(terms, earlier)) return terms;
    if (asked.length > LISTED_LEASES) return amended(earlier, present);
    hasNarrowed = true;
    return terms;
  }

  const rolls = { group: ROLLS.group, collection: [...ROLLS.collection, ...WINDOWS] };

  function next(kind: Step['do'], receipt: number): Step {
    // A guard grants nothing, so requests are made for the agreements.
    const [id, written] = random.pick([...versions].filter(([, [first]]) => kind !== 'ask' || !first!.guard));
    const agreement = written.at(-1)!;
    const covered = () =>
      random.pick(agreement.subjects.length > 0 && random.chance(0.9) ? agreement.subjects : regulars);
    switch (kind) {
      case 'wait':
        return { do: kind, until: timeText((nowMs = later())) };
      case 'issue':
        return issue(0.5);
      case 'amend':
        // The ledger refuses to change the asset, or to make or unmake a guard.
        if (random.chance(0.03))
          return { do: kind, id, agreement: { ...generatePlan(random, meters), asset: 'another' } };
        if (mix === 'guarded' && random.chance(0.03)) {
          const { asset, collection } = agreement;
          const other = agreement.guard ? generatePlan(random, meters) : generateGuard(random, meters);
          return { do: kind, id, agreement: wellFormed({ ...other, asset, collection, anyAsset: undefined }) };
        }
        written.push(amended(written, agreement));
        return { do: kind, id, agreement: written.at(-1)! };
      case 'revoke':
        return { do: kind, id };
      case 'members': {
        const of = random.pick(['group', 'collection'] as const);
        const some = (most: number) => random.several(0, most, () => random.pick(MEMBERS[of]));
        const name = random.pick(random.chance(0.7) ? ROLLS[of] : rolls[of]);
        return generateMembers(random, { of, name }, [some(3), some(2)], nearby);
      }
      case 'evict': {
        const { subject = 'Eve', asset = 'report', context } = requests.get(lately()) ?? {};
        const [key, value] = random.chance(0.7) ? ['device', String(context?.device)] : ['asset', asset];
        return { do: kind, agreement: id, subject, key, value };
      }
      case 'ask': {
        const { subject, asset, context } = requests.get(lately()) ?? {};
        const request = {
          ...(ofPlans ? generatePlanRequest(random, agreement, regulars) : generateRequest(random, agreement)),
          ...(ofPlans && subject && random.chance(0.3) && { subject, asset, context }),
          ...(random.chance(0.12) && { agreement: random.pick([id, id, ...versions.keys(), 'unknown']) }),
          ...(ofPlans && random.chance(0.25) && { replaces: lately() }),
        };
        asked.push(receipt);
        requests.set(receipt, request);
        return { do: kind, receipt, request };
      }
      case 'renew':
      case 'release':
        return { do: kind, receipt: lately() };
      case 'refund':
        return { do: kind, receipt: random.pick(asked) ?? 0 };
      case 'pay':
        paid.push(receipt);
        return { do: kind, id, receipt, subject: covered(), ...payment(random) };
      case 'reverse':
        return { do: kind, receipt: random.pick(paid) ?? 0 };
      case 'attribute':
        return { do: kind, id, ...attribution(random) };
      case 'carry': {
        const policy = random.chance(0.95) ? random.pick(agreement.policies).id : 'id1';
        const started = random.chance(0.6) && {
          firstUsedAt: timeText(nowMs + random.pick([-2, -1, -1, 0, 1]) * HOUR_MS),
        };
        return {
          do: kind,
          id,
          subject: covered(),
          policy,
          count: random.between(0, 3),
          ...started,
          replace: random.chance(0.5),
        };
      }
    }
  }

  for (const of of ofPlans ? (['group', 'collection'] as const) : []) {
    for (const name of rolls[of]) {
      const joining = [...MEMBERS[of].filter(() => random.chance(0.85)), random.pick(MEMBERS[of])];
      steps.push(generateMembers(random, { of, name }, [joining, []], nearby));
    }
  }
  steps.push(...random.several(1, 3, () => issue()));
  if (mix === 'guarded') steps.push(...random.several(1, 2, () => issue(1)));
  const kinds = ofPlans ? LOTS.plans : LOTS.plain;
  for (let left = random.between(15, 65); left > 0; left--) {
    const step = next(random.pick(kinds), steps.length);
    steps.push(step);
    // A renewal is refused for what has changed since its grant, so a change is often followed by some.
    if (!ofPlans || !CHANGES.includes(step.do) || random.chance(0.5)) continue;
    for (const receipt of asked.slice(-4)) steps.push({ do: 'renew', receipt });
  }
  return { kind: 'sequence', steps, narrowsHolds: hasNarrowed };
}
