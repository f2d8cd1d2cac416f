import type { Agreement, Prerequisite, Request } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { summarizeConstraint } from '../syntax/text/printer.js';
import { detailOf } from './detail.js';
import { usesAllowed } from './judge.js';

export interface ConstraintExplanation {
  readonly scope: 'set' | 'policy';
  readonly text: string;
  /** For the whole quantity asked for. */
  readonly holds: boolean;
  readonly detail: string;
}

export interface PolicyExplanation {
  readonly policy: string;
  readonly constraints: ConstraintExplanation[];
}

/** Every constraint that bears on each policy, with the facts that it was judged on. */
export function explain(
  agreement: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
): PolicyExplanation[] {
  const situation = { environment, request, nowMs };
  const explainAll = (prerequisite: Prerequisite, scope: Scope): ConstraintExplanation[] =>
    prerequisite.map((constraint) => ({
      scope: scope === null ? 'set' : 'policy',
      text: summarizeConstraint(constraint),
      holds: usesAllowed(constraint, scope, situation) >= (request.quantity ?? 1),
      detail: detailOf(constraint, scope, situation),
    }));
  const ofSet = explainAll(agreement.prerequisite, null);
  return agreement.policies.map(({ id, prerequisite }) => ({
    policy: id,
    constraints: [...ofSet, ...explainAll(prerequisite, id)],
  }));
}
