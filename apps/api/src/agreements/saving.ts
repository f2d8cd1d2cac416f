// What issuing and amending share.
import type { Agreement } from '#accpl';
import type { LedgerCommand } from '#ledger';
import { forbidden, requireSellable } from '#licensing';
import type { Caller } from '../access/caller.js';
import type { ConflictCheck } from './conflict-check.js';

/** The rule checks this again in its turn. Here it comes before any work, and before a repeat is answered. */
export function requireMaySave({ key }: Caller, agreement: Agreement, allowConflict: boolean): void {
  requireSellable(key, agreement);
  if (allowConflict && key.role !== 'admin') throw forbidden('Only an admin may pass allowConflict.');
}

/** A command that records nothing. Put before those that save, it finishes their conflict check under the lock. */
export function finishingCheck({ actor }: Caller, conflicts: ConflictCheck): LedgerCommand<never, undefined> {
  return {
    actor,
    before: (db) => conflicts.checkChanged(db),
    decide: ({ state }) => {
      conflicts.checkUnsaved(state);
      return { unchanged: undefined };
    },
  };
}
