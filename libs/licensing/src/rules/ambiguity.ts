import { respellingsOf, show, withoutCase, type Agreement, type Respelling } from '#accpl';
import type { AgreementRecord } from '../state/records.js';
import type { Asking } from './ends.js';
import { Rejection } from './rejection.js';

/**
 * `gb` must not slip past `not[oneOf[territory, {GB}]]`. Throws where what was granted would not be if its codes were
 * compared without case. This stands outside `decide`, so that the first release's decisions still replay.
 */
export function refuseAmbiguousValues(
  asking: Asking,
  isGrantedUnder: (candidates: readonly AgreementRecord[]) => boolean,
): void {
  const found = ambiguityOf(asking, isGrantedUnder);
  if (!found) return;
  const field = `context.${found.attribute}`;
  const detail = `${field} is ${show(found.given)}, but the terms say ${show(found.listed)}, and that would be refused. Send it as they spell it.`;
  throw new Rejection('ambiguous_value', detail, { field });
}

export function ambiguityOf(
  asking: Asking,
  isGrantedUnder: (candidates: readonly AgreementRecord[]) => boolean,
): Respelling | undefined {
  const { state, request, nowMs, candidates } = asking;
  if (!request.context) return undefined;
  const found = respellingsAmong(asking);
  const survives = (only?: string): boolean =>
    isGrantedUnder(
      candidates.map((record) => {
        const situation = { environment: state.environment(record.id), request, nowMs };
        return { ...record, agreement: withoutCase(forAction(record.agreement, request.action), situation, only) };
      }),
    );
  if (found.length === 0 || survives()) return undefined;
  // Name the code that makes the difference, where one alone does.
  const byAttribute = new Map(found.map((each) => [each.attribute, each]));
  return [...byAttribute.values()].find(({ attribute }) => !survives(attribute)) ?? found[0];
}

/** The context's codes that the terms take only in another case. */
export function respellingsAmong({ state, request, nowMs, candidates }: Asking): Respelling[] {
  const found: Respelling[] = [];
  for (const { id, agreement } of candidates) {
    const situation = { environment: state.environment(id), request, nowMs };
    found.push(...respellingsOf(agreement.prerequisite, situation));
    for (const { action, prerequisite } of agreement.policies)
      if (action === request.action) found.push(...respellingsOf(prerequisite, situation));
  }
  return found;
}

function forAction(agreement: Agreement, action: string): Agreement {
  return { ...agreement, policies: agreement.policies.filter((policy) => policy.action === action) };
}
