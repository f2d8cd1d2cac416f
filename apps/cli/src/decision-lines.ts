import { printName } from '#accpl';
import type { Decision, Reason } from '#licensing';
import { plural, table } from './output.js';

const REFUSALS: Record<Exclude<Reason, 'permitted'>, string> = {
  exclusive: 'an exclusive agreement keeps this for others',
  no_agreement: 'no agreement gives this subject this action on this asset',
  limit_reached: 'not enough uses are left',
  prerequisite_failed: 'a prerequisite does not hold',
};

/** A decision for people: the outcome, then each policy's result, with those for the requested action first. */
export function decisionLines(decision: Pick<Decision, 'answer' | 'reason' | 'charged' | 'results'>): string[] {
  const { answer, reason, charged, results } = decision;
  const ordered = [...results.filter((result) => !isForOtherAction(result)), ...results.filter(isForOtherAction)];
  const rows = ordered.map((result) => ['', result.agreement, result.policy, result.answer, result.why ?? '']);
  if (reason !== 'permitted') return [`Refused: ${REFUSALS[reason]} (${reason})`, ...table(rows)];
  if (charged === null) return [answer, ...table(rows)];
  const left = charged.remaining === null ? 'no limit' : `${plural(charged.remaining, 'use')} left after this`;
  return [
    `${answer} by policy ${printName(charged.policy)} of agreement ${printName(charged.agreement)}, with ${left}`,
  ];
}

/** A result does not name its policy's action, but its `why` does where that is another. */
function isForOtherAction({ why }: Decision['results'][number]): boolean {
  return why?.startsWith('the policy is for ') ?? false;
}
