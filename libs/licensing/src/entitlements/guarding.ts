// What guards say to a subject who has not asked yet.
import { assetCoveredUntilMs, guardTerms, NO_CLOCKS, positiveOf, subjectCoveredUntilMs, windowOf } from '#accpl';
import type { Agreement, GuardOccasion } from '#accpl';
import type { LedgerState } from '../state/ledger-state.js';
import { NO_ROWS } from '../state/record-store.js';
import type { AgreementRecord } from '../state/records.js';
import { ANY_GUARD, collectionsToSearch, guardsNear } from '../state/targets.js';
import { outlookOf, UNKNOWN, type Outlook, type Viewpoint } from './outlook.js';

export type GuardOutlook = Pick<Outlook, 'isBarred' | 'isUsedUp' | 'isConditional' | 'uses' | 'endsMs' | 'limits'>;

const UNSURE = { isBarred: false, isUsedUp: false, isConditional: true, uses: Infinity, endsMs: Infinity, limits: [] };

/** The guards that cover the subject and the asset, oldest first. With no asset, those that cover all of `deal`'s. */
export function guardsOver(
  state: LedgerState,
  deal: Agreement,
  { subject, asset }: { subject: string; asset: string },
  nowMs: number,
): readonly AgreementRecord[] {
  if (!state.uses(ANY_GUARD)) return NO_ROWS;
  const isKnown = asset !== UNKNOWN;
  const ids = guardsNear(state, {
    subject: [subject],
    group: state.rostersOf('group', subject, nowMs),
    asset: isKnown ? [asset] : [],
    collection: isKnown ? collectionsToSearch(state, asset, nowMs) : [deal.asset],
  });
  const covers = ({ id, status, agreement }: AgreementRecord): boolean =>
    status === 'active' &&
    subjectCoveredUntilMs(agreement, state.environment(id), subject, nowMs) !== undefined &&
    (isKnown
      ? assetCoveredUntilMs(agreement, state.environment(id), asset, nowMs) !== undefined
      : agreement.anyAsset === true || (agreement.collection === true && agreement.asset === deal.asset));
  const found = [...new Set(ids)].flatMap((id) => state.agreement(id) ?? []).filter(covers);
  return found.sort((a, b) => a.issuedPosition - b.issuedPosition);
}

/** That of its most promising policy. Nothing where it lists no such action, or time has made it lapse. */
export function guardOutlook(
  guard: Agreement,
  occasion: GuardOccasion,
  viewpoint: Viewpoint,
): GuardOutlook | undefined {
  const { request, nowMs } = viewpoint;
  const { prerequisite, policies } = guardTerms(guard, occasion);
  const own = policies.filter(({ action }) => action === request.action);
  if (!own[0] || windowOf(prerequisite, { ...own[0], prerequisite: [] }, NO_CLOCKS, nowMs).phase !== 'open')
    return undefined;
  // It bears on some requests only.
  if (turnsOnContext(guard)) return UNSURE;

  const outlooks = own.map((policy) => {
    const outlook = outlookOf(prerequisite, policy, viewpoint);
    return { ...outlook, endsMs: Math.min(outlook.endsMs, windowOf([], policy, NO_CLOCKS, nowMs).closesMs) };
  });
  const unbarred = outlooks.filter(({ isBarred }) => !isBarred);
  const open = unbarred.filter(({ isUsedUp }) => !isUsedUp);
  return open.find(({ isConditional }) => !isConditional) ?? open[0] ?? unbarred[0] ?? { ...UNSURE, isBarred: true };
}

/** An exclusive deal or a guard for a territory leaves the rest of the world open. */
export function turnsOnContext({ prerequisite }: Agreement): boolean {
  return prerequisite.some((constraint) => 'attribute' in positiveOf(constraint));
}
