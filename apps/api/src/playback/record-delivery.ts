import type { Sequencer, Turn } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { licenseExpired } from './token-reader.js';

type Grant = LedgerEvent<'LicenseGranted'>;

/** Every request takes its turn in the ledger, so it comes wholly before or after a refund or a revocation. */
export async function recordDelivery(sequencer: Sequencer, grant: Grant, kids: string[]): Promise<void> {
  const { license, charged } = grant.data;
  await sequencer.submit<'ContentKeyDelivered', true>({
    actor: grant.actor,
    needs: { agreement: charged.agreement, license: license.id },
    decide(turn) {
      requireStanding(turn, grant);
      if (turn.state.marksOf(license.id).keyDelivered) return { unchanged: true };
      return { type: 'ContentKeyDelivered', data: { license: license.id, kids } };
    },
  });
}

function requireStanding({ state, nowMs }: Turn, { data }: Grant): void {
  if (nowMs >= Date.parse(data.license.expiresAt)) throw licenseExpired();
  if (state.marksOf(data.license.id).refunded) throw new Problem(403, 'license_refunded', 'The license was refunded.');
  if (state.agreements.get(data.charged.agreement)?.status !== 'active') {
    throw new Problem(403, 'agreement_revoked', "The license's agreement was revoked.");
  }
}
