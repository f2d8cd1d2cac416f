import { membershipsOf } from '../state/memberships.js';
import { Rejection } from './rejection.js';
import { requireRole } from './rights.js';
import type { Decided, Rule } from './turn.js';

export function namesInLedger(): Rejection {
  const detail =
    'This ledger holds names, so it can forget nobody. Only one that began with ACCPL_PSEUDONYMS=true can.';
  return new Rejection('names_in_ledger', detail);
}

/** Nothing while the subject is in a group. No record lists its open leases, so the caller must see to those. */
export function forgetSubject(alias: string): Rule<Decided<'SubjectForgotten', true>> {
  return {
    needs: (state) => membershipsOf(state, 'group', alias),
    authorize: (_turn, by) => requireRole(by),
    decide({ state, rules }) {
      if (!rules?.pseudonyms) throw namesInLedger();
      if (membershipsOf(state, 'group', alias).length > 0) return { unchanged: true };
      return { type: 'SubjectForgotten', data: { subject: alias } };
    },
  };
}
