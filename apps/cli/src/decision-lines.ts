import { isForOtherAction, printName } from '#accpl';
import type { Schemas } from '#client';
import type { Decision, Reason } from '#licensing';
import { plural, table } from './output.js';

const REFUSALS: Record<Exclude<Reason, 'permitted'>, string> = {
  exclusive: 'an exclusive agreement keeps this for others',
  no_agreement: 'no agreement gives this subject this action on this asset',
  limit_reached: 'not enough uses are left',
  prerequisite_failed: 'a prerequisite does not hold',
};

type Verdict = Pick<Schemas['Decision'], 'answer' | 'reason' | 'charged' | 'endsAt'> &
  Pick<Decision, 'results' | 'limits'>;

/** A decision for people: the outcome, its meters, then each policy's result, with those for the action first. */
export function decisionLines({ answer, reason, charged, results, endsAt, limits = [] }: Verdict): string[] {
  const ordered = [...results.filter((result) => !isForOtherAction(result)), ...results.filter(isForOtherAction)];
  const rows = ordered.map((result) => ['', result.agreement, result.policy, result.answer, result.why ?? '']);
  const meters = limits.map((limit) => `  limit    ${limitText(limit)}`);
  if (reason !== 'permitted') return [`Refused: ${REFUSALS[reason]} (${reason})`, ...meters, ...table(rows)];
  if (charged === null) return [answer, ...table(rows)];
  const left = charged.remaining === null ? [] : [`with ${plural(charged.remaining, 'use')} left after this`];
  const bounds = [...left, ...(endsAt ? [`until ${endsAt}`] : [])];
  if (bounds.length + meters.length === 0) bounds.push('with no limit');
  const source = `policy ${printName(charged.policy)} of agreement ${printName(charged.agreement)}`;
  return [[`${answer} by ${source}`, ...bounds].join(', '), ...meters];
}

export function limitText({ constraint, used, limit, resetsAt }: Schemas['MeterLimit']): string {
  const change = constraint.startsWith('atOnce') ? 'the first ends' : 'resets';
  return `${constraint}: ${used} of ${limit} used${resetsAt === null ? '' : `, ${change} at ${resetsAt}`}`;
}

export function licenseLines({
  id,
  expiresAt,
  leaseEndsAt,
  token,
}: NonNullable<Schemas['Decision']['license']>): string[] {
  return [
    `  license  ${id}`,
    ...(leaseEndsAt === undefined
      ? []
      : [`  lease    ${leaseEndsAt === null ? 'has no end' : `ends at ${leaseEndsAt}`}`]),
    `  expires  ${expiresAt}`,
    ...(token === undefined ? [] : [`  token    ${token}`]),
  ];
}
