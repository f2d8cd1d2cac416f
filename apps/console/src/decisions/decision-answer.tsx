import type { ComponentChildren, VNode } from 'preact';
import type { Decision } from '../service/types.js';
import { Meter } from '../ui/meter.js';
import { DecisionNotice } from './outcome.js';
import { PolicyVerdicts } from './policy-verdicts.js';

interface DecisionAnswerProps {
  decision: Decision;
  isCheck: boolean;
  children?: ComponentChildren;
}

/** An answer just given: the outcome, the meters behind it, and what each policy said. */
export function DecisionAnswer({ decision, isCheck, children }: DecisionAnswerProps): VNode {
  return (
    <>
      <DecisionNotice decision={decision} isCheck={isCheck} />
      {children}
      <DecisionMeters decision={decision} />
      <PolicyVerdicts of={judgedIn(decision).map((result) => ({ ...result, source: `of ${result.owner}` }))} />
    </>
  );
}

/** Every policy that was judged, with the name of what it is in. The guards come first where one refused. */
export function judgedIn({
  results,
  guards = [],
  guard,
}: Pick<Decision, 'results' | 'guards' | 'guard'>): (Decision['results'][number] & { owner: string })[] {
  const ofAgreements = results.map((result) => ({ ...result, owner: result.agreement }));
  const ofGuards = guards.map((result) => ({ ...result, owner: `guard ${result.agreement}` }));
  return guard === undefined ? [...ofAgreements, ...ofGuards] : [...ofGuards, ...ofAgreements];
}

export function DecisionMeters({ decision: { limits = [], granted } }: { decision: Decision }): VNode {
  return (
    <>
      {limits.map((limit, index) => (
        <Meter key={index} of={limit} scope={granted ? 'With this use counted' : undefined} />
      ))}
    </>
  );
}
