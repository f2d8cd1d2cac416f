import type { Agreement, Policy, Prerequisite } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { millisecondsOf, positiveOf } from './judge.js';

export type Standing = 'ended' | 'upcoming' | 'current';

/** When time lets a policy be used, from now on. A clock that has not started closes nothing. */
export interface TimeWindow {
  readonly opensMs: number;
  readonly closesMs: number;
  readonly phase: 'ended' | 'upcoming' | 'open';
}

type Clocks = Pick<Environment, 'clockStartMs'>;

/** As for an agreement that has never been used. */
export const NO_CLOCKS: Clocks = { clockStartMs: () => undefined };

/** A policy that narrows no window. */
export const ANY_TIME: Policy = { id: '', action: '', prerequisite: [] };

/** From the `from`, `until` and `within` of both prerequisites, negated or not. */
export function windowOf(ofSet: Prerequisite, policy: Policy, clocks: Clocks, nowMs: number): TimeWindow {
  let [opensMs, closesMs] = [nowMs, Infinity];
  let awaitsClock = false;
  const narrow = (prerequisite: Prerequisite, scope: Scope): void => {
    for (const constraint of prerequisite) {
      const bound = positiveOf(constraint);
      if (!('time' in bound || 'duration' in bound)) continue;
      const startMs = bound.type === 'within' ? (clocks.clockStartMs(scope) ?? Infinity) : 0;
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

/**
 * By time alone: `ended` once every policy is closed for good, and `upcoming` while none is open but one may be.
 * A guard stands by its set alone: with every policy closed, it is still there to refuse.
 */
export function standingOf({ guard, prerequisite, policies }: Agreement, clocks: Clocks, nowMs: number): Standing {
  let standing: Standing = 'ended';
  for (const policy of guard ? [ANY_TIME] : policies) {
    const { phase } = windowOf(prerequisite, policy, clocks, nowMs);
    if (phase === 'open') return 'current';
    if (phase === 'upcoming') standing = phase;
  }
  return standing;
}
