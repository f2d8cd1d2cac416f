import type { Answer, Request } from '#accpl';
import type { ComponentChildren, VNode } from 'preact';
import type { Decision } from '../service/types.js';
import { counted, formatNumber, humanize, Time } from '../ui/format.js';
import { Badge, Notice, type Tone } from '../ui/states.js';
import { HintText } from './hint.js';

const REFUSALS: Readonly<Record<string, string>> = {
  exclusive: 'An exclusive agreement keeps this action for its own subjects.',
  no_agreement: 'No agreement covers this subject, action and asset.',
  limit_reached: 'A limit of the agreement is reached.',
  prerequisite_failed: 'A prerequisite of the agreement does not hold.',
};

const POLICY_ANSWERS: Readonly<Record<Answer, readonly [Tone, string]>> = {
  Permitted: ['good', 'Permits'],
  NotPermitted: ['bad', 'Forbids'],
  Unregulated: ['plain', 'Does not permit'],
};

export function actionOf({ action, quantity = 1 }: Request): string {
  return quantity === 1 ? action : `${action} × ${formatNumber(quantity)}`;
}

function Headline({ tone, text, children }: { tone: Tone; text: string; children?: ComponentChildren }): VNode {
  return (
    <span class="headline">
      <Badge tone={tone}>{text}</Badge> {children}
    </span>
  );
}

export function Outcome({
  decision,
}: {
  decision: Pick<Decision, 'granted' | 'reason' | 'guard'> & { refunded?: boolean };
}): VNode {
  return decision.granted ? (
    <Headline tone={decision.refunded ? 'plain' : 'good'} text="Granted">
      {decision.refunded && <Badge tone="info">Refunded</Badge>}
    </Headline>
  ) : (
    <Headline tone="warn" text="Refused">
      <span class="muted small">
        {decision.guard === undefined ? humanize(decision.reason) : `By guard ${decision.guard}`}
      </span>
    </Headline>
  );
}

/** The language has three answers, of which the service grants one. People act on the outcome, so that comes first. */
function FormalAnswer({ answer }: { answer: Answer }): VNode {
  return (
    <span class="muted small nowrap" title="The language's own answer">
      {answer}
    </span>
  );
}

/** A guard grants nothing: at best it lets a request through. */
export function AnswerBadge({ answer, isGuard }: { answer: Answer; isGuard?: true }): VNode {
  const isGood = isGuard ? answer !== 'NotPermitted' : answer === 'Permitted';
  return (
    <Headline tone={isGood ? 'good' : 'warn'} text={!isGood ? 'Refused' : isGuard ? 'Let through' : 'Granted'}>
      <FormalAnswer answer={answer} />
    </Headline>
  );
}

/** One policy refuses nothing, since another may still permit the request. */
export function PolicyAnswer({ answer }: { answer: Answer }): VNode {
  const [tone, text] = POLICY_ANSWERS[answer];
  return (
    <Headline tone={tone} text={text}>
      <FormalAnswer answer={answer} />
    </Headline>
  );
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
  const { granted, answer, reason, charged, endsAt, guard } = decision;
  const outcome = granted ? 'granted' : 'refused';
  return (
    <Notice tone={granted ? 'good' : 'warn'}>
      <div class="row">
        <strong>{isCheck ? `Would be ${outcome}` : humanize(outcome)}</strong>
        <FormalAnswer answer={answer} />
      </div>
      <p>
        {charged ? (
          <>
            Policy “{charged.policy}” of {charged.agreement} permits it
            {endsAt && (
              <>
                {' '}
                until <Time value={endsAt} />
              </>
            )}
            {charged.remaining !== null && `, with ${counted(charged.remaining, 'use')} left afterwards`}.
          </>
        ) : guard !== undefined ? (
          `An agreement permits it, but the guard “${guard}” ${reason === 'limit_reached' ? 'has reached a limit' : 'does not'}.`
        ) : (
          (REFUSALS[reason] ?? humanize(reason))
        )}{' '}
        {children}
      </p>
      {'hint' in decision && decision.hint && <HintText hint={decision.hint} />}
    </Notice>
  );
}
