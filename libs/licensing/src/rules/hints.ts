// Why a check was refused, in a word that a shop can act on.
import {
  assetCoveredUntilMs,
  hasSubject,
  isMeter,
  meterLimits,
  usesAllowed,
  type Constraint,
  type Scope,
} from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { LicenseRequest } from '../events/decision.js';
import type { RosterKind } from '../events/events.js';
import { endOf } from '../events/times.js';
import { byChargingOrder, type LedgerState } from '../state/ledger-state.js';
import { memberStanding } from '../state/member-terms.js';
import { membershipsOf, membershipIn } from '../state/memberships.js';
import { offerOf } from '../state/offers.js';
import type { AgreementRecord, MembershipRow } from '../state/records.js';
import { collectionsToSearch } from '../state/targets.js';
import type { PolicyOf } from './ends.js';
import { reachOf } from './rights.js';

/** Each code, with its meaning in the manual. The first that fits is given. */
export const HINTS = {
  membership_upcoming: "The subject's membership is not in force yet. `at` is its next start.",
  membership_ended: "The subject's membership has ended. `at` is its last end.",
  asset_upcoming: 'The asset is not in the collection yet. `at` is its next start.',
  asset_ended: 'The asset has left the collection. `at` is its last end.',
  not_a_member: 'An agreement for a group has this asset and action, and the subject is not in the group.',
  not_offered: 'Any other `no_agreement`, such as a misspelt asset. `agreement` is null.',
  limit_resets:
    "All that is in some policy's way, or the refusing guard's, will reset. `at` is the earliest such time.",
  limit_spent: 'Time alone frees no policy: a count is used up, or a meter has no reset.',
};

export interface Hint {
  readonly code: keyof typeof HINTS;
  readonly agreement: string | null;
  /** The next start, the last end, or when the limits reset. */
  readonly at: string | null;
}

/** A hint, with the groups or collections that it tells of. */
type Finding = Hint & { readonly of: RosterKind; readonly names: readonly string[] };

/** For `no_agreement`. A platform learns the agreement and the time only of a group or collection in its lists. */
export function coverageHint(state: LedgerState, request: LicenseRequest, nowMs: number, by?: ApiKey): Hint {
  const found = outOfTerm(state, request, nowMs) ?? offerToGroups(state, request, nowMs);
  if (!found) return { code: 'not_offered', agreement: null, at: null };
  const { of, names, ...hint } = found;
  const own = by && reachOf(by)[`${of}s`];
  return !own || own.some((name) => hasSubject(names, name)) ? hint : { code: hint.code, agreement: null, at: null };
}

/** Those that could be charged for the action, in the order of charging. */
function chargeable(state: LedgerState, ids: readonly string[], request: LicenseRequest): AgreementRecord[] {
  return [...new Set(ids)]
    .flatMap((id) => ((request.agreement ?? id) === id && state.agreement(id)) || [])
    .filter(({ status, agreement }) => status === 'active' && !agreement.guard)
    .filter(({ agreement }) => agreement.policies.some(({ action }) => action === request.action))
    .sort(byChargingOrder);
}

function outOfTerm(state: LedgerState, request: LicenseRequest, nowMs: number): Finding | undefined {
  const { subject, asset } = request;
  for (const { id, agreement } of chargeable(state, state.agreementsNear(asset, subject), request)) {
    const { anyone, subjects, groups = [], collection } = agreement;
    const inGroups =
      anyone || hasSubject(subjects, subject)
        ? undefined
        : membershipsOf(state, 'group', subject).filter(({ name }) => hasSubject(groups, name));
    const inCollection = collection && membershipIn(state, 'collection', asset, agreement.asset);
    if (inGroups?.length === 0 || (collection ? !inCollection : agreement.asset !== asset)) continue;
    const found = (inGroups && gapIn(id, inGroups, nowMs)) ?? (inCollection && gapIn(id, [inCollection], nowMs));
    if (found) return found;
  }
  return undefined;
}

/** The next start among some memberships, or else the last end. Nothing where one is in force. */
function gapIn(agreement: string, rows: readonly MembershipRow[], nowMs: number): Finding | undefined {
  const all = rows.map((row) => ({ row, ...memberStanding(row, nowMs) }));
  if (all.some(({ inForce }) => inForce)) return undefined;
  const nextMs = Math.min(...all.map(({ nextStartMs }) => nextStartMs ?? Infinity));
  const atMs = nextMs < Infinity ? nextMs : Math.max(...all.map(({ lastEndMs }) => lastEndMs ?? -Infinity));
  const names = all.flatMap(({ row, nextStartMs, lastEndMs }) => ((nextStartMs ?? lastEndMs) === atMs ? row.name : []));
  const of = rows[0]?.kind ?? 'group';
  const code = `${of === 'group' ? 'membership' : 'asset'}_${nextMs < Infinity ? 'upcoming' : 'ended'}` as const;
  return { code, agreement, at: endOf(atMs), of, names };
}

function offerToGroups(state: LedgerState, request: LicenseRequest, nowMs: number): Finding | undefined {
  const { asset, action, agreement: named } = request;
  const ofCollections = collectionsToSearch(state, asset, nowMs).map((name) => offerOf(state, name, action, true));
  const offers = [offerOf(state, asset, action), ...ofCollections];
  const first = chargeable(state, named === undefined ? offers.flatMap((offer) => offer.first) : [named], request).find(
    ({ id, agreement }) =>
      agreement.groups && assetCoveredUntilMs(agreement, state.environment(id), asset, nowMs) !== undefined,
  );
  if (!first && (named !== undefined || offers.every(({ count }) => count === 0))) return undefined;
  return {
    code: 'not_a_member',
    agreement: first?.id ?? null,
    at: null,
    of: 'group',
    names: first?.agreement.groups ?? [],
  };
}

/** For `limit_reached`: the first time at which all that is in some policy's way has reset. */
export function limitHint(usedUp: readonly PolicyOf[], request: LicenseRequest, nowMs: number): Hint {
  let [agreement, firstMs] = [usedUp[0]?.record.id ?? null, Infinity];
  for (const each of usedUp) {
    const atMs = resetMs(each, request, nowMs);
    if (atMs < firstMs) [agreement, firstMs] = [each.record.id, atMs];
  }
  const at = endOf(firstMs);
  return { code: at === null ? 'limit_spent' : 'limit_resets', agreement, at };
}

/** A count never resets, and no reset makes room for a quantity that is over the limit itself. */
function resetMs(
  { record: { agreement }, policy, environment }: PolicyOf,
  request: LicenseRequest,
  nowMs: number,
): number {
  const isSpent = (constraint: Constraint, scope: Scope): boolean =>
    usesAllowed(constraint, scope, { environment, request, nowMs }) < request.quantity &&
    (!isMeter(constraint) || constraint.limit < (constraint.type === 'distinct' ? 1 : request.quantity));
  if (agreement.prerequisite.some((each) => isSpent(each, null))) return Infinity;
  if (policy.prerequisite.some((each) => isSpent(each, policy.id))) return Infinity;
  const full = meterLimits(agreement, policy, environment, request, nowMs, 'blocking');
  return Math.max(...full.map(({ resetsAt }) => (resetsAt === null ? Infinity : Date.parse(resetsAt))));
}
