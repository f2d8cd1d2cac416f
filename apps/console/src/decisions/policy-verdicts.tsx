import { isForOtherAction, type Answer } from '#accpl';
import type { ComponentChildren, VNode } from 'preact';
import type { ExplainedConstraint } from '../service/types.js';
import { formatNumber, WithTimes } from '../ui/format.js';
import { Verdict } from '../ui/states.js';
import { PolicyAnswer } from './outcome.js';

interface JudgedPolicy {
  policy: string;
  answer: Answer;
  why?: string;
  constraints?: readonly ExplainedConstraint[];
  /** Which agreement the policy is in, where that is not obvious. */
  source?: ComponentChildren;
}

/** Those for other actions would bury the cause, so they are folded away, unless there are no others. */
export function PolicyVerdicts({ of }: { of: readonly JudgedPolicy[] }): VNode {
  const others = of.filter(isForOtherAction);
  const relevant = of.filter((policy) => !isForOtherAction(policy));
  const draw = (policy: JudgedPolicy, index: number): VNode => <PolicyVerdict key={index} {...policy} />;
  return (
    <>
      {relevant.map(draw)}
      {others.length > 0 && (
        <details open={relevant.length === 0}>
          <summary>Policies for other actions ({formatNumber(others.length)})</summary>
          <div class="stack">{others.map(draw)}</div>
        </details>
      )}
    </>
  );
}

/** One policy's answer, and each of its constraints with the facts that it was judged on. */
function PolicyVerdict({ policy, answer, why, constraints = [], source }: JudgedPolicy): VNode {
  const isSaidBelow = constraints.some(({ text, holds }) => !holds && why?.startsWith(text));
  return (
    <div class="stack tight policy">
      <div class="row apart">
        <h3>
          Policy <code>{policy}</code> {source}
        </h3>
        <PolicyAnswer answer={answer} />
      </div>
      {why && !isSaidBelow && (
        <p class="muted">
          <WithTimes text={why} />
        </p>
      )}
      {constraints.map(({ scope, text, holds, detail }, index) => (
        <Verdict key={index} holds={holds}>
          <code>{text}</code>{' '}
          <span class="muted">
            <WithTimes text={detail} />
            {scope === 'set' && ' (whole agreement)'}
          </span>
        </Verdict>
      ))}
    </div>
  );
}
