import { millisecondsOf, positiveOf, type Environment, type Policy, type Prerequisite, type Scope } from '#accpl';

/** When time lets a policy be used. A clock that has not started closes nothing. */
export interface Window {
  readonly opensMs: number;
  readonly closesMs: number;
  readonly phase: 'ended' | 'upcoming' | 'open';
}

/** From the `from`, `until` and `within` of both prerequisites, negated or not. */
export function windowOf(ofSet: Prerequisite, policy: Policy, environment: Environment, nowMs: number): Window {
  let [opensMs, closesMs] = [nowMs, Infinity];
  let awaitsClock = false;
  const narrow = (prerequisite: Prerequisite, scope: Scope): void => {
    for (const constraint of prerequisite) {
      const bound = positiveOf(constraint);
      if (!('time' in bound || 'duration' in bound)) continue;
      const startMs = bound.type === 'within' ? (environment.clockStartMs(scope) ?? Infinity) : 0;
      const edgeMs = startMs + millisecondsOf(bound);
      if ((bound.type === 'from') === (constraint.type === 'not')) closesMs = Math.min(closesMs, edgeMs);
      else if (edgeMs === Infinity) awaitsClock = true;
      else opensMs = Math.max(opensMs, edgeMs);
    }
  };
  narrow(ofSet, null);
  narrow(policy.prerequisite, policy.id);
  const phase = opensMs >= closesMs ? 'ended' : opensMs > nowMs || awaitsClock ? 'upcoming' : 'open';
  return { opensMs, closesMs, phase };
}
