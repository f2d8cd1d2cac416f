import type { Agreement, Policy, Prerequisite } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { millisecondsOf, positiveOf } from './judge.js';

export type Standing = 'ended' | 'upcoming' | 'current';

/** From `startMs` up to `endMs`, which it excludes. Either may be infinite. */
export interface TimeWindow {
  readonly startMs: number;
  readonly endMs: number;
}

type Clocks = Pick<Environment, 'clockStartMs'>;

/** As for an agreement that has never been used. */
export const NO_CLOCKS: Clocks = { clockStartMs: () => undefined };

/** When a policy's `from`, `until` and `within` all hold. A clock that is not running never runs out. */
export function windowOf(terms: Pick<Agreement, 'prerequisite'>, policy: Policy, clocks: Clocks): TimeWindow {
  let [startMs, endMs] = [-Infinity, Infinity];
  const narrow = (prerequisite: Prerequisite, scope: Scope): void => {
    for (const constraint of prerequisite) {
      const positive = positiveOf(constraint);
      if (positive.type !== 'within' && !('time' in positive)) continue;
      const sinceMs = positive.type === 'within' ? (clocks.clockStartMs(scope) ?? Infinity) : 0;
      const edgeMs = sinceMs + millisecondsOf(positive);
      if ((positive.type === 'from') === (positive === constraint)) startMs = Math.max(startMs, edgeMs);
      else endMs = Math.min(endMs, edgeMs);
    }
  };
  narrow(terms.prerequisite, null);
  narrow(policy.prerequisite, policy.id);
  return { startMs, endMs };
}

/** By time alone: `ended` once every policy is closed for good, and `upcoming` while none is open but one will be. */
export function standingOf(
  terms: Pick<Agreement, 'prerequisite' | 'policies'>,
  clocks: Clocks,
  nowMs: number,
): Standing {
  let standing: Standing = 'ended';
  for (const policy of terms.policies) {
    const { startMs, endMs } = windowOf(terms, policy, clocks);
    if (startMs <= nowMs && nowMs < endMs) return 'current';
    if (endMs === Infinity || Math.max(startMs, nowMs) < endMs) standing = 'upcoming';
  }
  return standing;
}
