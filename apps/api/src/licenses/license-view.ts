import type pg from 'pg';
import { hasSubject, summarizeConstraint, type Agreement } from '#accpl';
import { logOn, type Reader } from '#ledger';
import { endOf, ownsGrant, visibleGrant, type ApiKey, type LedgerEvent } from '#licensing';
import type { Runtime } from '../runtime.js';
import { decisionView, licenseTermsView, licenseToken, type DecisionView } from './decision-view.js';

export type LicenseView = DecisionView & {
  readonly id: string;
  readonly refunded: boolean;
  readonly keyDelivered: boolean;
  readonly released?: boolean;
  readonly counts: readonly string[];
};

export async function licenseView(
  pool: pg.Pool,
  reader: Reader,
  runtime: Runtime,
  by: ApiKey,
  id: string,
): Promise<LicenseView> {
  const { grant, lease, refunded, keyDelivered, counts } = await reader.ask({
    needs: (state) => [state.fateOf(id), state.agreement(state.grant(id)?.agreement ?? '')],
    read(turn) {
      const [{ state }, grant] = [turn, visibleGrant(turn, by, id)];
      const terms = state.agreement(grant.agreement)?.agreement;
      const counts = terms ? countsCharged(terms, grant.policy, grant.request.subject) : [];
      return { grant, lease: state.leaseOf(grant), ...state.fateOf(id), counts };
    },
  });
  const event = (await logOn(pool).event(grant.position)) as LedgerEvent<'LicenseGranted'>;
  const isGivenBack = refunded || lease?.released;
  const token = ownsGrant(by, grant) && !isGivenBack ? await licenseToken(runtime, event) : undefined;
  const view = { id, ...decisionView(event, token), refunded, keyDelivered, counts };
  if (!lease) return view;
  const license = { ...licenseTermsView(event, token), leaseEndsAt: endOf(lease.endsMs) };
  return { ...view, license, released: lease.released };
}

/** The counts that a subject's use of a policy takes from, as text: the set's, then the policy's. */
function countsCharged(terms: Agreement, policyId: string, subject: string): string[] {
  const own = terms.policies.find(({ id }) => id === policyId)?.prerequisite ?? [];
  return [...terms.prerequisite, ...own]
    .filter((each) => each.type === 'count' || (each.type === 'countByPrin' && hasSubject(each.subjects, subject)))
    .map(summarizeConstraint);
}
