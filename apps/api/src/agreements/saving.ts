// What issuing and amending share.
import type { Agreement } from '#accpl';
import type { LedgerCommand } from '#ledger';
import { forbidden, requireSellable } from '#licensing';
import type { Caller } from '../access/caller.js';
import type { ConflictCheck } from './conflict-check.js';

/** Ahead of the conflict check and the lint, which are much work. */
export function requireMaySave({ key }: Caller, agreement: Agreement, allowConflict: boolean): void {
  requireSellable(key, agreement);
  if (allowConflict && key.role !== 'admin') throw forbidden('Only an admin may pass allowConflict.');
}

/** A command that records nothing. Put before those that save, it finishes their conflict check under the lock. */
export function finishingCheck({ key }: Caller, conflicts: ConflictCheck): LedgerCommand<never, undefined> {
  return {
    by: key,
    before: (db) => conflicts.checkChanged(db),
    rule: {
      needs: (state) => conflicts.needUnsaved(state),
      // The commands after it do.
      authorize: () => undefined,
      decide: ({ state }) => ({ unchanged: void conflicts.checkUnsaved(state) }),
    },
  };
}
