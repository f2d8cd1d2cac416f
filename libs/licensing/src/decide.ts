import { evaluate, hasSubject, remainingUses, type Policy } from '#accpl';
import type { Decision, DecisionResult, LicenseRequest, Reason } from './events.js';
import type { AgreementRecord, LedgerState } from './ledger-state.js';

/**
 * Combines every agreement on the asset and picks the policy to charge. It changes nothing:
 * the live path, checks, audits, simulations and the offline verifier all call it.
 * Fields are written in the order of an event's line, which saves sorting them.
 */
export function decide(state: LedgerState, request: LicenseRequest, nowMs: number): Decision {
  const results: DecisionResult[] = [];
  let permitting: { record: AgreementRecord; policy: Policy } | undefined;
  let excluded = false;
  let named = false;
  let usedUp = false;

  for (const record of state.candidates(request.asset, request.subject)) {
    const { id, version, agreement } = record;
    const chargeable = (request.agreement ?? id) === id && hasSubject(agreement.subjects, request.subject);
    evaluate(agreement, state.environment(id), request, nowMs).forEach((result, index) => {
      const { answer, why } = result;
      const listed = { agreement: id, answer, policy: result.policy, version };
      results.push(why === undefined ? listed : { ...listed, why });
      excluded ||= answer === 'NotPermitted';
      const policy = agreement.policies[index];
      if (!chargeable || policy?.action !== request.action) return;
      named = true;
      usedUp ||= result.usedUp === true;
      if (answer === 'Permitted') permitting ??= { record, policy };
    });
  }

  if (excluded) return { answer: 'NotPermitted', charged: null, granted: false, reason: 'exclusive', request, results };
  if (!permitting) {
    const reason = refusalReason(named, usedUp);
    return { answer: 'Unregulated', charged: null, granted: false, reason, request, results };
  }
  const { record, policy } = permitting;
  const before = remainingUses(record.agreement, policy, state.environment(record.id), request, nowMs);
  const remaining = before === null ? null : before - request.quantity;
  const charged = { agreement: record.id, policy: policy.id, remaining, version: record.version };
  return { answer: 'Permitted', charged, granted: true, reason: 'permitted', request, results };
}

function refusalReason(named: boolean, usedUp: boolean): Reason {
  if (!named) return 'no_agreement';
  return usedUp ? 'limit_reached' : 'prerequisite_failed';
}

/** Whether a replay agrees with what was recorded. Wording is not compared, so it may improve between releases. */
export function decisionsMatch(a: Decision, b: Decision): boolean {
  return (
    a.granted === b.granted &&
    a.answer === b.answer &&
    a.reason === b.reason &&
    samePolicy(a.charged, b.charged) &&
    a.charged?.remaining === b.charged?.remaining &&
    a.results.length === b.results.length &&
    a.results.every(
      (result, index) => samePolicy(result, b.results[index]) && result.answer === b.results[index]?.answer,
    )
  );
}

type PolicyReference = Pick<DecisionResult, 'agreement' | 'version' | 'policy'> | null | undefined;

function samePolicy(a: PolicyReference, b: PolicyReference): boolean {
  return a?.agreement === b?.agreement && a?.version === b?.version && a?.policy === b?.policy;
}
