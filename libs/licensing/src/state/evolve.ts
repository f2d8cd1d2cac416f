import { parseAmount } from '#accpl';
import { adminKey, RECOVERY_KEY, type Actor } from '../events/api-key.js';
import type { LedgerEvent } from '../events/events.js';
import { msOf } from '../events/times.js';
import { changeMembers, revokeAgreement, saveVersion } from './evolve-catalog.js';
import { deliver, grant, refund, release, renew } from './evolve-licenses.js';
import { carryUses } from './evolve-uses.js';
import { Facts } from './facts.js';
import type { LedgerState } from './ledger-state.js';
import * as records from './records.js';

/** Applies one event to the state. It judges nothing, since an event is what happened, and nothing else changes a record. */
export function evolve(state: LedgerState, event: LedgerEvent): void {
  const { actor, position, rules, data } = event;
  const nowMs = msOf(event.time);
  if (rules) state.put(records.governance, { ...state.governance, rules });
  if (data.idempotency)
    state.put(records.idempotencyKeys, { client: actor.client, key: data.idempotency.key, position });
  noteFirstAdmin(state, actor);

  switch (event.type) {
    case 'AgreementIssued':
    case 'AgreementAmended':
      return saveVersion(state, event);
    case 'AgreementRevoked':
      return revokeAgreement(state, event);
    case 'MembersChanged':
      return changeMembers(state, event);
    case 'LicenseGranted':
      return grant(state, event);
    case 'LicenseRefunded':
      return refund(state, event.data, nowMs);
    case 'LicenseRenewed':
      return renew(state, event.data.license, nowMs);
    case 'LeaseReleased':
      return release(state, event.data.license, nowMs);
    case 'ContentKeyDelivered':
      return deliver(state, event.data.license, nowMs);
    case 'UsesCarried':
      return carryUses(state, event.data, nowMs);
    case 'PaymentRecorded':
    case 'PaymentReversed':
      return pay(state, event);
    case 'AttributionRecorded': {
      const { agreement, subject, to } = event.data;
      return state.put(records.attributions, { agreement, subject, attributedTo: to });
    }
    case 'ApiKeyCreated': {
      const { idempotency, ...key } = event.data;
      if (key.role === 'admin') addAdmins(state, 1);
      return state.put(records.keyRights, { id: key.id, key, revoked: false });
    }
    case 'ApiKeyRevoked':
      return revokeKey(state, event.data.id);
    case 'LicenseRefused':
    case 'RenewalRefused':
      return;
  }
}

function pay(state: LedgerState, { type, actor, data }: LedgerEvent<'PaymentRecorded' | 'PaymentReversed'>): void {
  const { id, agreement, subject, amount, currency } = data;
  const reversed = type === 'PaymentReversed';
  const { client } = state.row(records.payments, id) ?? actor;
  state.put(records.payments, { id, agreement, subject, amount, currency, reversed, client });
  const units = new Facts(state, agreement).paidUnits(currency) + parseAmount(amount) * (reversed ? -1n : 1n);
  state.put(records.paidTotals, { agreement, currency, units: String(units) });
}

/** The first key to appear that no event created. */
function noteFirstAdmin(state: LedgerState, { key: id, client }: Actor): void {
  const { governance } = state;
  if (governance.firstAdmin !== null || id === RECOVERY_KEY.id || state.row(records.keyRights, id)) return;
  state.put(records.governance, { ...governance, firstAdmin: id });
  state.put(records.keyRights, { id, key: adminKey(id, client), revoked: false });
}

function revokeKey(state: LedgerState, id: string): void {
  noteFirstAdmin(state, { key: id, client: RECOVERY_KEY.client });
  const rights = state.row(records.keyRights, id);
  if (!rights || rights.revoked) return;
  state.put(records.keyRights, { ...rights, revoked: true });
  if (rights.key.role === 'admin') addAdmins(state, -1);
}

function addAdmins(state: LedgerState, count: number): void {
  const { governance } = state;
  state.put(records.governance, { ...governance, admins: governance.admins + count });
}
