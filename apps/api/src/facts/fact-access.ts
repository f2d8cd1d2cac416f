import { existingAgreement, type LedgerState } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Problem } from '../http/problem.js';

/** A payment unlocks licenses, so recording one is a right of its own. */
export function requireFactRight({ key }: Caller): void {
  if (key.role === 'admin' || key.facts) return;
  throw new Problem(403, 'forbidden', 'Only a key made with "facts": true may record payments and attributions.');
}

export function requireAgreementInReach(caller: Caller, state: LedgerState, agreementId: string): void {
  caller.requireAsset(existingAgreement(state, agreementId).agreement.asset);
}
