import type { Answer, Request } from '#accpl';
import type { ComponentChildren, VNode } from 'preact';
import type { Decision } from '../service/types.js';
import { counted, formatNumber, humanize } from '../ui/format.js';
import { Badge, Notice, type Tone } from '../ui/states.js';

const REFUSALS: Readonly<Record<string, string>> = {
  exclusive: 'An exclusive agreement keeps this action for its own subjects.',
  no_agreement: 'No agreement on this asset names this subject and action.',
  limit_reached: 'The uses that the agreement allows are used up.',
  prerequisite_failed: 'A prerequisite of the agreement does not hold.',
};

const ANSWER_TONES: Readonly<Record<Answer, Tone>> = { Permitted: 'good', NotPermitted: 'bad', Unregulated: 'warn' };

export function actionOf({ action, quantity = 1 }: Request): string {
  return quantity === 1 ? action : `${action} × ${formatNumber(quantity)}`;
}

export function Outcome({ decision }: { decision: Pick<Decision, 'granted' | 'reason'> }): VNode {
  return decision.granted ? <Badge tone="good">Granted</Badge> : <Badge tone="warn">{humanize(decision.reason)}</Badge>;
}

export function AnswerBadge({ answer }: { answer: Answer }): VNode {
  return <Badge tone={ANSWER_TONES[answer]}>{answer}</Badge>;
}

/** A decision in a sentence or two. A check is worded as what would happen. */
export function DecisionNotice({
  decision,
  isCheck = false,
  children,
}: {
  decision: Decision;
  isCheck?: boolean;
  children?: ComponentChildren;
}): VNode {
  const { granted, reason, charged } = decision;
  const outcome = granted ? 'granted' : 'refused';
  return (
    <Notice tone={granted ? 'good' : 'warn'}>
      <p>
        <strong>{isCheck ? `Would be ${outcome}` : humanize(outcome)}.</strong>{' '}
        {charged
          ? `Policy “${charged.policy}” of ${charged.agreement} permits it, with ${charged.remaining === null ? 'no limit' : `${counted(charged.remaining, 'use')} left afterwards`}.`
          : (REFUSALS[reason] ?? humanize(reason))}{' '}
        {children}
      </p>
    </Notice>
  );
}
