import type { Agreement, Constraint } from '#accpl';
import { generateAudience, generateTopic, membershipConstraint, type MeterMaker } from './generate-plans.js';
import { ACTIONS, plainConstraint, POLICY_IDS } from './generate-terms.js';
import type { Random } from './random.js';

const GUARD_TYPES = ['principal', 'from', 'until', 'oneOf', 'atMost', 'atLeast'] as const;

export function generateGuard(random: Random, meters: MeterMaker[]): Agreement {
  const constraint = (): Constraint => {
    if (random.chance(0.5)) return random.pick(meters)();
    return random.chance(0.5) ? membershipConstraint(random) : plainConstraint(random, GUARD_TYPES);
  };
  return {
    guard: true,
    ...(random.chance(0.5) ? { subjects: [], anyone: true } : generateAudience(random)),
    ...(random.chance(0.6) ? { asset: '*', anyAsset: true } : generateTopic(random)),
    exclusive: false,
    prerequisite: random.several(0, 1, constraint),
    policies: random
      .some(POLICY_IDS, 4)
      .map((id) => ({ id, action: random.pick(ACTIONS), prerequisite: random.several(0, 2, constraint) })),
  };
}
