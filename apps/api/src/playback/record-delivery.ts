import type { Sequencer } from '#ledger';
import { deliverKeys, Rejection, type LedgerEvent } from '#licensing';
import { Problem } from '../http/problem.js';

/** A conflict to a platform is a refusal to a player. */
const REFUSALS = new Set(['license_refunded', 'agreement_revoked', 'lease_ended']);

/** Every request takes its turn in the ledger, so it comes wholly before or after a refund, a release or a revocation. */
export async function recordDelivery(
  sequencer: Sequencer,
  grant: LedgerEvent<'LicenseGranted'>,
  kids: string[],
): Promise<void> {
  try {
    await sequencer.submit<'ContentKeyDelivered', true>({
      actor: grant.actor,
      byToken: true,
      decide: (turn) => deliverKeys(turn, grant.data.license.id, kids),
    });
  } catch (error) {
    throw error instanceof Rejection && REFUSALS.has(error.code) ? new Problem(403, error.code, error.message) : error;
  }
}
