import {
  assetCoveredUntilMs,
  hasSubject,
  leaseOf,
  positiveOf,
  subjectCoveredUntilMs,
  windowOf,
  type Policy,
  type TimeWindow,
} from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { MeterLimit } from '../events/decision.js';
import { endOf } from '../events/times.js';
import { excludes, unexcludedUntilMs } from '../rules/ends.js';
import { forbidden, requireAsset, requireRole, requireSubject } from '../rules/rights.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { AgreementRecord } from '../state/records.js';
import { guardOutlook, guardsOver, turnsOnContext } from './guarding.js';
import { outlookOf, UNKNOWN, type Outlook, type Viewpoint } from './outlook.js';

/** The first that fits. */
export const ENTITLEMENT_STATES = [
  'ended',
  'upcoming',
  'used_up',
  'excluded',
  'blocked',
  'conditional',
  'available',
] as const;
export type EntitlementState = (typeof ENTITLEMENT_STATES)[number];

export interface Entitlement {
  readonly agreement: string;
  readonly policy: string;
  readonly action: string;
  /** The agreement's asset, or its collection's name. */
  readonly asset: string;
  readonly collection: boolean;
  readonly state: EntitlementState;
  /** The uses that its limits leave. Null is no limit. */
  readonly remaining: number | null;
  /** When time alone ends the permission. */
  readonly endsAt: string | null;
  /** The meters that can be read with no request. */
  readonly limits: readonly MeterLimit[];
}

export interface EntitlementQuestion {
  readonly subject: string;
  readonly asset?: string;
  readonly nowMs: number;
  /** The policies from which the subject has an open lease. Only a collection with no asset named needs them. */
  readonly held?: readonly { readonly agreement: string; readonly policy: string }[];
  /** Others' exclusive deals by asset, filled as they are found, so that the agreements of a page share that work. */
  readonly rivals?: Map<string, readonly AgreementRecord[]>;
}

export function requireEntitlementsRight(by: ApiKey, subject: string, asset: string | undefined): void {
  requireRole(by, ['platform', 'auditor']);
  requireSubject(by, subject);
  if (asset !== undefined) return requireAsset(by, asset);
  if (by.role === 'platform' && !by.entitlements) {
    throw forbidden('This key must name an asset with ?asset=. Listing them all takes a key with "entitlements".');
  }
}

/** All that is read of the records. Nothing for a guard, or where the agreement does not cover the subject. */
function prospectsOf(state: LedgerState, { id, status, agreement }: AgreementRecord, question: EntitlementQuestion) {
  if (agreement.guard) return undefined;
  const { subject, nowMs, held = [] } = question;
  const environment = state.environment(id);
  const asset = question.asset ?? (agreement.collection ? UNKNOWN : agreement.asset);
  const subjectMs = subjectCoveredUntilMs(agreement, environment, subject, nowMs);
  const assetMs = asset === UNKNOWN ? Infinity : assetCoveredUntilMs(agreement, environment, asset, nowMs);
  if (status !== 'active' || subjectMs === undefined || assetMs === undefined) return undefined;

  const holdsAny = (policy: string): boolean => held.some((each) => each.agreement === id && each.policy === policy);
  const viewpoint = (action: string, of = id): Viewpoint => {
    return { agreement: of, environment: state.environment(of), request: { subject, action, asset }, nowMs, holdsAny };
  };
  const guards = guardsOver(state, agreement, { subject, asset }, nowMs);
  const prospects = agreement.policies.map((policy) => ({
    policy,
    window: windowOf(agreement.prerequisite, policy, environment, nowMs),
    outlook: outlookOf(agreement.prerequisite, policy, viewpoint(policy.action)),
    guarding: guards.flatMap(
      (guard) =>
        guardOutlook(
          guard.agreement,
          leaseOf(agreement, policy) ? 'lease' : 'use',
          viewpoint(policy.action, guard.id),
        ) ?? [],
    ),
  }));
  const candidates = asset === UNKNOWN ? [] : rivalsOn(state, asset, question);
  return { asset, coveredUntilMs: Math.min(subjectMs, assetMs), candidates, prospects };
}

function rivalsOn(
  state: LedgerState,
  asset: string,
  { subject, rivals }: EntitlementQuestion,
): readonly AgreementRecord[] {
  const found =
    rivals?.get(asset) ?? state.exclusivesOn(asset).filter(({ agreement }) => !hasSubject(agreement.subjects, subject));
  rivals?.set(asset, found);
  return found;
}

/** Whether it turns on `held`, where no asset is named. */
export function readsHeld({ agreement: { collection, policies } }: AgreementRecord): boolean {
  return (
    collection === true &&
    policies.some(({ prerequisite }) => prerequisite.some((each) => positiveOf(each).type === 'holds'))
  );
}

export function needEntitlements(state: LedgerState, record: AgreementRecord, question: EntitlementQuestion): void {
  prospectsOf(state, record, question);
}

/** One agreement's policies as they stand for a subject, in written order. None where it does not cover them. */
export function entitlementsOf(
  state: LedgerState,
  record: AgreementRecord,
  question: EntitlementQuestion,
): Entitlement[] {
  const found = prospectsOf(state, record, question);
  if (!found) return [];
  const [{ id, agreement }, { subject, nowMs }] = [record, question];
  const { asset, coveredUntilMs, candidates, prospects } = found;
  const closureOf = closuresAmong(prospects);

  return prospects.flatMap(({ policy, window, outlook, guarding }) => {
    if (outlook.isLeftOut) return [];
    const { action } = policy;
    const asking = { state, request: { subject, action, asset, quantity: 1 }, nowMs, candidates };
    const rivals = candidates.filter((other) => excludes(asking, other, nowMs));
    const all = [outlook, ...guarding];
    const ifUnblocked = rivals.length > 0 || all.some((each) => each.isConditional) ? 'conditional' : 'available';
    const isExcluded = !rivals.every((rival) => turnsOnContext(rival.agreement));
    const ifOpen = isExcluded ? 'excluded' : guarding.some((each) => each.isBarred) ? 'blocked' : ifUnblocked;
    const closure = closureOf(policy.id) ?? (guarding.some((each) => each.isUsedUp) ? 'used_up' : undefined);
    const uses = closure === 'ended' || closure === 'used_up' ? 0 : Math.min(...all.map((each) => each.uses));
    const endMs = Math.min(window.closesMs, coveredUntilMs, ...all.map((each) => each.endsMs));
    return {
      ...{
        agreement: id,
        policy: policy.id,
        action,
        asset: agreement.asset,
        collection: agreement.collection ?? false,
      },
      state: closure ?? ifOpen,
      remaining: uses === Infinity ? null : uses,
      endsAt: endOf(unexcludedUntilMs({ ...asking, nowMs: window.opensMs }, endMs)),
      limits: all.flatMap((each) => each.limits),
    };
  });
}

type Closure = Extract<EntitlementState, 'ended' | 'upcoming' | 'used_up'> | undefined;

/** What closes each policy, if anything does. One that awaits a lease is as ended or used up as the lease's policy. */
function closuresAmong(
  prospects: readonly { policy: Policy; window: TimeWindow; outlook: Outlook }[],
): (policy: string) => Closure {
  const byId = new Map(prospects.map((prospect) => [prospect.policy.id, prospect]));
  const known = new Map<string, Closure>();
  const closureOf = (id: string): Closure => {
    const prospect = byId.get(id);
    if (!prospect || known.has(id)) return known.get(id);
    const { window, outlook } = prospect;
    const own = window.phase !== 'open' ? window.phase : outlook.isUsedUp ? 'used_up' : undefined;
    // Set first, since policies may await one another.
    known.set(id, own);
    const awaited = outlook.awaits.map(closureOf);
    known.set(id, awaited.includes('ended') ? 'ended' : (own ?? awaited.find((each) => each === 'used_up')));
    return known.get(id);
  };
  return closureOf;
}
