import type { Answer } from '#accpl';
import type { ComponentChildren, VNode } from 'preact';
import type { ExplainedConstraint } from '../service/types.js';
import { Verdict } from '../ui/states.js';
import { PolicyAnswer } from './outcome.js';

interface PolicyVerdictProps {
  result: { policy: string; answer: Answer; why?: string };
  constraints?: readonly ExplainedConstraint[];
  /** Which agreement the policy is in, where that is not obvious. */
  source?: ComponentChildren;
}

/** One policy's answer, and each of its constraints with the facts that it was judged on. */
export function PolicyVerdict({ result, constraints = [], source }: PolicyVerdictProps): VNode {
  return (
    <div class="stack tight policy">
      <div class="row apart">
        <h3>
          Policy <code>{result.policy}</code> {source}
        </h3>
        <PolicyAnswer answer={result.answer} />
      </div>
      {result.why && <p class="muted">{result.why}</p>}
      {constraints.map(({ scope, text, holds, detail }, index) => (
        <Verdict key={index} holds={holds}>
          <code>{text}</code>{' '}
          <span class="muted">
            {detail}
            {scope === 'set' && ' (whole agreement)'}
          </span>
        </Verdict>
      ))}
    </div>
  );
}
