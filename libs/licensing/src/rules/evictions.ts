import { show } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { EventData } from '../events/events.js';
import { evictedTallies } from '../state/evolve-evictions.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { AgreementRecord } from '../state/records.js';
import { agreementNotFound } from './agreements.js';
import { Rejection } from './rejection.js';
import { forbidden, requireRole, requireSubject } from './rights.js';
import type { Decided, Rule } from './turn.js';

export type Eviction = Omit<EventData['ValueEvicted'], 'version'>;

/** Whether a platform's key may evict there, and so read the limits. */
export function evictsFrom({ evict, groups = [], assetPrefix }: ApiKey, { agreement }: AgreementRecord): boolean {
  if (!evict) return false;
  if (agreement.guard && agreement.anyone) return assetPrefix === null;
  return groups.some((group) => agreement.groups?.includes(group));
}

export function isContextKey(key: string): boolean {
  return key !== 'subject' && key !== 'asset';
}

function requireEvictor(state: LedgerState, by: ApiKey, { agreement, subject, key }: Eviction): void {
  requireRole(by, ['platform']);
  const record = state.agreement(agreement);
  if (by.role !== 'admin') {
    if (!by.evict) throw forbidden('Only a key made with "evict": true may do this.');
    // Evicting an asset would hand out more of a metered catalogue.
    if (!isContextKey(key)) throw forbidden(`A platform may evict a value of the context, but no ${key}.`);
    requireSubject(by, subject);
  }
  if (!record || (by.role !== 'admin' && !evictsFrom(by, record))) throw agreementNotFound(agreement);
}

/** Frees a slot in a subject's `distinct` meters, such as a lost device's. */
export function evictValue({ agreement, subject, key, value }: Eviction): Rule<Decided<'ValueEvicted', true>> {
  const dataIn = (state: LedgerState): EventData['ValueEvicted'] => {
    return { agreement, key, subject, value, version: state.agreement(agreement)?.version ?? 0 };
  };
  return {
    needs: (state, nowMs) => evictedTallies(state, dataIn(state), nowMs),
    authorize: ({ state }, by) => requireEvictor(state, by, dataIn(state)),
    decide({ state, nowMs }) {
      const data = dataIn(state);
      const meters = evictedTallies(state, data, nowMs);
      if (meters.length === 0) {
        const detail = `Agreement ${show(agreement)} has no distinct meter of ${show(key)} that is per subject alone.`;
        throw new Rejection('no_such_meter', detail);
      }
      return meters.some(({ entries }) => entries) ? { type: 'ValueEvicted', data } : { unchanged: true };
    },
  };
}
