// Guards grant nothing, and each one that bears on a request must permit it too.
import { guardEndsMs, judgeGuard, type GuardOccasion } from '#accpl';
import type { DecisionResult } from '../events/decision.js';
import type { Asking, PolicyOf } from './ends.js';

/** The policies are without the meters that the occasion skips. */
export interface GuardRuling {
  /** Each policy that was judged. */
  readonly results: readonly DecisionResult[];
  /** Each guard's first policy that permits, oldest guard first. */
  readonly permitting: readonly PolicyOf[];
  /** When time alone ends the first of those permissions. */
  readonly endsMs: number;
  /** The oldest guard that does not permit, with its policies that fail on full meters alone. */
  readonly refusing?: { readonly guard: string; readonly why: string; readonly usedUp: readonly PolicyOf[] };
}

/** Nothing where no guard bears on the request. */
export function askGuards(
  { state, request, nowMs, candidates }: Asking,
  occasion: GuardOccasion,
): GuardRuling | undefined {
  if (!candidates.at(-1)?.agreement.guard) return undefined;
  const results: DecisionResult[] = [];
  const permitting: PolicyOf[] = [];
  let endsMs = Infinity;
  for (const guard of candidates) {
    if (!guard.agreement.guard) continue;
    const { id, version } = guard;
    const environment = state.environment(id);
    const verdict = judgeGuard(guard.agreement, environment, request, nowMs, occasion);
    if (!verdict) continue;
    for (const { answer, policy, why } of verdict.results) {
      const listed = { agreement: id, answer, policy, version };
      results.push(why === undefined ? listed : { ...listed, why });
      if (answer === 'Permitted') break;
    }
    const { terms, permitting: policy } = verdict;
    const record = terms === guard.agreement ? guard : { ...guard, agreement: terms };
    if (!policy) {
      const usedUp = terms.policies
        .filter(({ action }) => action === request.action)
        .flatMap((each, index) => (verdict.results[index]?.usedUp ? { record, policy: each, environment } : []));
      return { results, permitting, endsMs, refusing: { guard: id, why: verdict.results[0]?.why ?? '', usedUp } };
    }
    permitting.push({ record, policy, environment });
    endsMs = Math.min(endsMs, guardEndsMs(terms, policy, environment, request, nowMs));
  }
  return results.length === 0 ? undefined : { results, permitting, endsMs };
}
