import { fieldError, show } from '#accpl';
import { isBuiltInKey, RECOVERY_KEY, type ApiKey, type KeyScopes, type Role } from '../events/api-key.js';
import { needKey } from '../state/evolve.js';
import { keyRights } from '../state/records.js';
import { Rejection } from './rejection.js';
import { requireRole } from './rights.js';
import type { Decided, Rule } from './turn.js';

const ROLES_OF_RIGHT: Readonly<Record<keyof KeyScopes | 'assetPrefix' | 'facts', readonly Role[]>> = {
  assetPrefix: ['platform', 'reporter'],
  subjectPrefix: ['platform'],
  facts: ['platform', 'admin'],
  issue: ['platform'],
  sells: ['platform'],
  groups: ['platform'],
  collections: ['platform'],
  entitlements: ['platform'],
  evict: ['platform'],
  dimensions: ['reporter'],
};

export function keyNotFound(id: string): Rejection {
  return new Rejection('key_not_found', `There is no API key ${show(id)}.`);
}

export function createKey(key: ApiKey): Rule<Decided<'ApiKeyCreated'>> {
  return {
    needs: (state) => needKey(state, key.id),
    authorize: (_turn, by) => requireRole(by),
    decide({ state }, by) {
      // Ignoring one would leave its maker believing in a limit, or a right, that the key lacks.
      for (const [right, roles] of Object.entries(ROLES_OF_RIGHT)) {
        if (key[right as keyof ApiKey] && !roles.includes(key.role))
          throw fieldError(right, `is not for the role ${key.role}`);
      }
      if (key.sells && !key.issue) throw fieldError('sells', 'needs "issue": true');
      if (by.id === RECOVERY_KEY.id && key.role !== 'admin') throw fieldError('role', 'must be admin in a recovery');
      if (key.id === by.id || isBuiltInKey(key.id) || state.row(keyRights, key.id)) throw fieldError('id', 'is taken');
      return { type: 'ApiKeyCreated', data: key };
    },
  };
}

/** An id that no event has named can only be the first admin's, if that is still unseen. */
export function revokeKey(id: string): Rule<Decided<'ApiKeyRevoked', true>> {
  return {
    needs: (state) => needKey(state, id),
    authorize: (_turn, by) => requireRole(by),
    decide({ state }) {
      const { firstAdmin, admins } = state.governance;
      const rights = state.row(keyRights, id);
      if (!rights && firstAdmin !== null) throw keyNotFound(id);
      if (rights?.revoked) return { unchanged: true };
      if (admins === 1 && (rights?.key.role ?? 'admin') === 'admin') {
        throw new Rejection('last_admin_key', 'This is the last admin key. Create another before revoking it.');
      }
      return { type: 'ApiKeyRevoked', data: { id } };
    },
  };
}
