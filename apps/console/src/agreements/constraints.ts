import type { Agreement, Constraint } from '#accpl';

export function constraintsOf({ prerequisite, policies }: Agreement): Constraint[] {
  return [...prerequisite, ...policies.flatMap((policy) => policy.prerequisite)];
}
