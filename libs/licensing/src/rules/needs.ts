// What judging a request reads.
import { guardTerms, leaseOf, subjectCoveredUntilMs, usesAllowed, type Policy, type Request } from '#accpl';
import type { LicenseRequest } from '../events/decision.js';
import { needCharging, needLicense } from '../state/evolve-licenses.js';
import { needMeters } from '../state/evolve-uses.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { AgreementRecord } from '../state/records.js';
import { IN_PER } from '../state/targets.js';
import { respellingsAmong } from './ambiguity.js';
import type { Asking } from './ends.js';

/** Names the facts that judging some of an agreement's policies reads, by asking each constraint. */
export function needFacts(
  state: LedgerState,
  { id, agreement }: Pick<AgreementRecord, 'id' | 'agreement'>,
  policies: readonly Policy[],
  request: Request,
  nowMs: number,
): void {
  const situation = { environment: state.environment(id), request, nowMs };
  for (const constraint of agreement.prerequisite) usesAllowed(constraint, null, situation);
  for (const policy of policies)
    for (const constraint of policy.prerequisite) usesAllowed(constraint, policy.id, situation);
}

/**
 * Names what `decide` reads and, if it `charges`, what any grant that it could give would change. False where no
 * agreement that could be charged has a policy for the action.
 */
export function needDecision(state: LedgerState, request: LicenseRequest, nowMs: number, charges: boolean): boolean {
  if (request.replaces !== undefined) needLicense(state, request.replaces);
  const candidates = state.candidates(request.asset, request.subject, nowMs);
  let isNamed = false;
  for (const record of candidates) {
    const { id, version, agreement } = record;
    const policies = agreement.policies.filter(({ action }) => action === request.action);
    const isOutsider =
      agreement.exclusive &&
      subjectCoveredUntilMs(agreement, state.environment(id), request.subject, nowMs) === undefined;
    if (policies.length === 0 || isOutsider) continue;
    isNamed ||= !agreement.guard && (request.agreement ?? id) === id;
    needFacts(state, record, policies, request, nowMs);
    for (const policy of charges ? policies : []) {
      const charging = { agreement: id, version, policy: policy.id, request, timeMs: nowMs };
      if (agreement.guard) needMeters(state, charging);
      else needCharging(state, charging, leaseOf(agreement, policy) !== undefined);
    }
  }
  needRespellings({ state, request, nowMs, candidates });
  return isNamed;
}

/** Names what the guards read on a renewal or a key delivery. */
export function needGuards(asking: Asking): void {
  const { state, request, nowMs, candidates } = asking;
  for (const { id, agreement: guard } of candidates) {
    if (!guard.guard) continue;
    const agreement = guardTerms(guard, 'renewal');
    const policies = agreement.policies.filter(({ action }) => action === request.action);
    if (policies.length > 0) needFacts(state, { id, agreement }, policies, request, nowMs);
  }
  needRespellings(asking);
}

/** Other spellings are looked for only once the given one is known to be absent. */
function needRespellings(asking: Asking): void {
  if (asking.request.context && asking.state.uses(IN_PER) && !asking.state.lacksAny) respellingsAmong(asking);
}
