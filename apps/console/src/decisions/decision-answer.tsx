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
      <PolicyVerdicts of={decision.results.map((result) => ({ ...result, source: `of ${result.agreement}` }))} />
    </>
  );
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
