// This file and product-history.ts alone run the product. load-product.ts bundles them, with or without planted faults.
import {
  agreementFromJson,
  answerOf,
  environmentOf,
  evaluate,
  factsFromJson,
  remainingUses,
  requestFromJson,
} from '#accpl';
import type { Case, Evaluation, EvaluationOutcome, Outcome } from './case.js';
import { ProductHistory } from './product-history.js';

export function runProduct(testCase: Case): Outcome {
  if (testCase.kind === 'evaluation') return runEvaluation(testCase);
  const history = new ProductHistory();
  for (const step of testCase.steps) history.take(step);
  return history.outcome();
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
