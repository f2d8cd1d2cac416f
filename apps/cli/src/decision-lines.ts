import { isForOtherAction, printName } from '#accpl';
import type { Schemas } from '#client';
import type { Decision, Hint, Reason } from '#licensing';
import { plural, table } from './output.js';

const REFUSALS: Record<Exclude<Reason, 'permitted'>, string> = {
  exclusive: 'an exclusive agreement keeps this for others',
  no_agreement: 'no agreement gives this subject this action on this asset',
  limit_reached: 'not enough uses are left',
  prerequisite_failed: 'a prerequisite does not hold',
};

const HINTS: Record<Hint['code'], string> = {
  membership_upcoming: "the subject's membership is not in force",
  membership_ended: "the subject's membership has ended",
  asset_upcoming: 'the asset is not in the collection',
  asset_ended: 'the asset is no longer in the collection',
  not_a_member: 'a group has this, and the subject is not a member',
  not_offered: 'it is offered neither to the subject nor to any group: check the spelling',
  limit_resets: 'there will be room again',
  limit_spent: 'the limit is spent, and time alone will not reset it',
};

function hintLine({ code, agreement, at }: Hint): string {
  const when =
    at === null ? '' : `, ${code.endsWith('ended') ? 'since' : code === 'limit_resets' ? 'at' : 'until'} ${at}`;
  return `  hint     ${HINTS[code]}${when}${agreement === null ? '' : ` (agreement ${printName(agreement)})`}`;
}

type Verdict = Pick<Schemas['Decision'], 'answer' | 'reason' | 'charged' | 'endsAt' | 'guard'> &
  Pick<Decision, 'results' | 'guards' | 'limits'> & { hint?: Hint };

/** A decision for people: the outcome, its meters, then each policy's result, with those for the action first. */
export function decisionLines(verdict: Verdict): string[] {
  const { answer, reason, guard, charged, endsAt, limits = [], hint } = verdict;
  const results = guard === undefined ? verdict.results : (verdict.guards ?? []);
  const ordered = [...results.filter((result) => !isForOtherAction(result)), ...results.filter(isForOtherAction)];
  const rows = ordered.map((result) => ['', result.agreement, result.policy, result.answer, result.why ?? '']);
  const meters = limits.map((limit) => `  limit    ${limitText(limit)}`);
  if (reason !== 'permitted') {
    return [
      `Refused${byGuard(guard)}: ${REFUSALS[reason]} (${reason})`,
      ...(hint ? [hintLine(hint)] : []),
      ...meters,
      ...table(rows),
    ];
  }
  if (charged === null) return [answer, ...table(rows)];
  const left = charged.remaining === null ? [] : [`with ${plural(charged.remaining, 'use')} left after this`];
  const bounds = [...left, ...(endsAt ? [`until ${endsAt}`] : [])];
  if (bounds.length + meters.length === 0) bounds.push('with no limit');
  const source = `policy ${printName(charged.policy)} of agreement ${printName(charged.agreement)}`;
  return [[`${answer} by ${source}`, ...bounds].join(', '), ...meters];
}

export function byGuard(guard: string | undefined): string {
  return guard === undefined ? '' : ` by guard ${printName(guard)}`;
}

export function limitText({ constraint, used, limit, resetsAt }: Schemas['MeterLimit']): string {
  const change = constraint.startsWith('atOnce') ? 'the first ends' : 'resets';
  return `${constraint}: ${used} of ${limit} used${resetsAt === null ? '' : `, ${change} at ${resetsAt}`}`;
}

export function licenseLines({
  id,
  expiresAt,
  leaseEndsAt,
  offline,
  token,
}: NonNullable<Schemas['Decision']['license']>): string[] {
  return [
    `  license  ${id}`,
    ...(leaseEndsAt === undefined
      ? []
      : [
          `  lease    ${leaseEndsAt === null ? 'has no end' : `ends at ${leaseEndsAt}`}${offline ? ', and may be kept offline' : ''}`,
        ]),
    `  expires  ${expiresAt}`,
    ...(token === undefined ? [] : [`  token    ${token}`]),
  ];
}
