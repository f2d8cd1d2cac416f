import { fieldError } from '#accpl';
import { PRUNER_KEY } from '../events/api-key.js';
import type { LedgerEvent } from '../events/events.js';
import { anyKind } from '../state/kind.js';
import type { LedgerState } from '../state/ledger-state.js';
import { grantRecordOf, grants } from '../state/records.js';
import { forbidden } from './rights.js';
import type { Decided, Rule } from './turn.js';

/** Every size of segment is a multiple of this. */
const LEAST_SEGMENT = 256;

/** Two workers may both ask, and only the first is recorded. */
export function announcePruning(through: number): Rule<Decided<'LedgerPruned', true>> {
  return {
    needs: (state) => state.governance,
    authorize(_turn, by) {
      if (by.id !== PRUNER_KEY.id) throw forbidden('Only the service itself prunes the ledger.');
    },
    decide({ state, position }) {
      if (through % LEAST_SEGMENT !== 0 || through >= position)
        throw fieldError('through', 'must be the end of an earlier segment');
      if (through <= state.governance.prunedThrough) return { unchanged: true };
      return { type: 'LedgerPruned', data: { through } };
    },
  };
}

/** Gives a rule or a question a grant that was fetched beforehand, since nothing reads the archive under the lock. */
export function withGrant<Task extends Pick<Rule<unknown>, 'needs'>>(
  event: LedgerEvent<'LicenseGranted'> | undefined,
  task: Task,
): Task {
  const needs = (state: LedgerState, nowMs: number): unknown => {
    if (event && state.isPruned(event.data.license.id)) {
      state.forget(anyKind(grants), String(event.position));
      state.fill(anyKind(grants), String(event.position), [{ ...grantRecordOf(event) }]);
    }
    return task.needs(state, nowMs);
  };
  return { ...task, needs };
}
