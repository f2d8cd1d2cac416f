// The one file here that runs the product. load-product.ts bundles it, with or without a planted fault.
import {
  agreementFromJson,
  answerOf,
  environmentOf,
  evaluate,
  factsFromJson,
  remainingUses,
  requestFromJson,
} from '#accpl';
import {
  activeAgreement,
  amendable,
  decide,
  evolve,
  LedgerState,
  placeEvent,
  refund,
  Rejection,
  type EventDraft,
  type LedgerEvent,
} from '#licensing';
import {
  sortUsage,
  type Case,
  type Evaluation,
  type EvaluationOutcome,
  type Outcome,
  type SequenceOutcome,
  type Step,
} from './case.js';

export function runProduct(testCase: Case): Outcome {
  return testCase.kind === 'evaluation' ? runEvaluation(testCase) : runSequence(testCase.steps);
}

function runEvaluation(given: Evaluation): EvaluationOutcome {
  const agreement = agreementFromJson(given.agreement);
  const situation = [
    environmentOf(agreement, factsFromJson(given.facts)),
    requestFromJson(given.request),
    Date.parse(given.time),
  ] as const;
  const results = evaluate(agreement, ...situation);
  return {
    answer: answerOf(results),
    results: results.map(({ policy, answer, usedUp }, index) => ({
      policy,
      answer,
      usedUp: usedUp === true,
      remaining: remainingUses(agreement, agreement.policies[index]!, ...situation),
    })),
  };
}

function runSequence(steps: Step[]): SequenceOutcome {
  const state = new LedgerState();
  const grants = new Map<number, LedgerEvent<'LicenseGranted'>>();
  const decisions: SequenceOutcome['decisions'] = [];
  let position = 0;
  let time = new Date(0).toISOString();

  /** The event that a step appends, if any. */
  function draftOf(step: Step): EventDraft | undefined {
    switch (step.do) {
      case 'issue':
      case 'amend': {
        const agreement = { ...agreementFromJson(step.agreement), id: step.id };
        if (step.do === 'issue') return { type: 'AgreementIssued', data: { agreement, version: 1, warnings: [] } };
        const version = amendable(state, step.id, agreement).version + 1;
        return { type: 'AgreementAmended', data: { agreement, version, warnings: [] } };
      }
      case 'revoke':
        return { type: 'AgreementRevoked', data: { agreement: activeAgreement(state, step.id).id } };
      case 'ask': {
        time = step.time;
        const decision = decide(state, requestFromJson(step.request), Date.parse(time));
        const { granted, answer, reason, charged } = decision;
        decisions.push({
          granted,
          answer,
          reason,
          charged: charged && { agreement: charged.agreement, policy: charged.policy, remaining: charged.remaining },
          results: decision.results.map(({ agreement, policy, answer }) => ({ agreement, policy, answer })),
        });
        if (!decision.granted) return { type: 'LicenseRefused', data: decision };
        const license = { id: String(step.receipt), expiresAt: time, kid: 'unsigned' };
        return { type: 'LicenseGranted', data: { ...decision, license } };
      }
      case 'refund': {
        const grant = grants.get(step.receipt);
        return grant && refund(state, grant, Date.parse(time));
      }
      case 'pay': {
        const { receipt, subject, amount, currency } = step;
        const agreement = activeAgreement(state, step.id).id;
        return { type: 'PaymentRecorded', data: { id: String(receipt), agreement, subject, amount, currency } };
      }
      case 'reverse': {
        const payment = state.payments.get(String(step.receipt));
        return payment?.reversed === false ? { type: 'PaymentReversed', data: payment } : undefined;
      }
      case 'attribute': {
        const agreement = activeAgreement(state, step.id).id;
        const data = { id: String(position), agreement, subject: step.subject, to: step.to };
        return { type: 'AttributionRecorded', data };
      }
    }
  }

  for (const step of steps) {
    try {
      const draft = draftOf(step);
      if (!draft) continue;
      const event = placeEvent(draft, ++position, time, { client: 'model', key: 'model' });
      evolve(state, event);
      if (step.do === 'ask' && event.type === 'LicenseGranted') grants.set(step.receipt, event);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
    }
  }
  return { decisions, usage: usageOf(state) };
}

function usageOf(state: LedgerState) {
  const usage = [...state.facts].flatMap(([agreement, facts]) =>
    [...facts.policies].flatMap(([policy, { usesBySubject }]) =>
      [...usesBySubject].map(([subject, count]) => ({ agreement, policy, subject, count })),
    ),
  );
  return sortUsage(usage.filter(({ count }) => count !== 0));
}
