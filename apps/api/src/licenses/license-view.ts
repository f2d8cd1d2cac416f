import type pg from 'pg';
import { hasSubject, summarizeConstraint, type Agreement } from '#accpl';
import { logOn, type Reader } from '#ledger';
import {
  endOf,
  reachesSubject,
  ownsGrant,
  visibleGrant,
  withGrant,
  type ApiKey,
  type LedgerEvent,
  type LedgerState,
  type Turn,
} from '#licensing';
import type { Runtime } from '../runtime.js';
import { decisionView, licenseTermsView, licenseToken, verdictFor, type DecisionView } from './decision-view.js';

export type LicenseView = DecisionView & {
  readonly id: string;
  readonly license: NonNullable<DecisionView['license']>;
  readonly refunded: boolean;
  /** It may be null once the license is pruned. */
  readonly keyDelivered: boolean | null;
  /** Whether a lease was released or replaced. It may be null once the lease is pruned. */
  readonly released?: boolean | null;
  /** The counts of the agreement's present version that a refund frees. */
  readonly counts?: readonly string[];
};

export async function licenseView(
  pool: pg.Pool,
  reader: Reader,
  runtime: Runtime,
  by: ApiKey,
  id: string,
): Promise<LicenseView> {
  const found = await logOn(pool).grant(id);
  const { grant, lease, refunded, keyDelivered, counts } = await reader.ask(
    withGrant(found, {
      needs: (state: LedgerState) => [
        state.fateOf(id),
        state.isPruned(id),
        state.agreement(state.grant(id)?.agreement ?? ''),
      ],
      read(turn: Turn) {
        const [{ state }, grant] = [turn, visibleGrant(turn, by, id)];
        const terms = state.agreement(grant.agreement)?.agreement;
        const counts = terms ? countsCharged(by, terms, grant.policy, grant.request.subject) : [];
        const { refunded, keyDelivered } = state.fateOf(id);
        const isKnown = keyDelivered || !state.isGone(id, turn.nowMs);
        return { grant, lease: state.leaseOf(grant), refunded, keyDelivered: isKnown ? keyDelivered : null, counts };
      },
    }),
  );
  const event = found as LedgerEvent<'LicenseGranted'>;
  const isGivenBack = refunded || lease?.released;
  const token = ownsGrant(by, grant) && !isGivenBack ? await licenseToken(runtime, event) : undefined;
  const license = licenseTermsView(event, token);
  const view = { id, ...verdictFor(by, decisionView(event, token)), license, refunded, keyDelivered, counts };
  if (!lease) return grant.leaseEndsMs === null ? view : { ...view, released: null };
  return { ...view, license: { ...license, leaseEndsAt: endOf(lease.endsMs) }, released: lease.released };
}

/** The counts that a subject's use of a policy takes from, as text: the set's, then the policy's. */
function countsCharged(by: ApiKey, terms: Agreement, policyId: string, subject: string): string[] {
  const own = terms.policies.find(({ id }) => id === policyId)?.prerequisite ?? [];
  return [...terms.prerequisite, ...own]
    .filter((each) => each.type === 'count' || (each.type === 'countByPrin' && hasSubject(each.subjects, subject)))
    .filter((each) => each.type !== 'countByPrin' || each.subjects.every((listed) => reachesSubject(by, listed)))
    .map(summarizeConstraint);
}
