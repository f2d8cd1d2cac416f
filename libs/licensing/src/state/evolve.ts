import { parseAmount } from '#accpl';
import { adminKey, isBuiltInKey, RECOVERY_KEY, type Actor } from '../events/api-key.js';
import type { LedgerEvent } from '../events/events.js';
import { msOf } from '../events/times.js';
import * as catalog from './evolve-catalog.js';
import { evict, evictedTallies } from './evolve-evictions.js';
import * as licenses from './evolve-licenses.js';
import { changeTerms, needMembers } from './evolve-members.js';
import { carryUses, needCarrying, needUses, noteInStream } from './evolve-uses.js';
import { Facts } from './facts.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import * as records from './records.js';
import { issuedStatement, noteStatement } from './statements.js';

/** Applies one event to the state. It judges nothing, since an event is what happened, and nothing else changes a record. */
export function evolve(state: LedgerState, event: LedgerEvent): void {
  const { actor, position, rules, data } = event;
  const nowMs = msOf(event.time);
  const moment = { position, nowMs };
  if (rules) state.put(records.governance, { ...state.governance, rules });
  if (data.idempotency)
    state.add(records.idempotencyKeys, { client: actor.client, key: data.idempotency.key, position });
  noteFirstAdmin(state, actor);

  switch (event.type) {
    case 'AgreementIssued':
    case 'AgreementAmended':
      return catalog.saveVersion(state, event);
    case 'AgreementRevoked':
      return catalog.revokeAgreement(state, event);
    case 'MembersChanged':
    case 'TermsChanged':
      return changeTerms(state, event.data, position);
    case 'LicenseGranted':
      return licenses.grant(state, event, moment);
    case 'LicenseRefunded':
      return licenses.refund(state, event.data, moment);
    case 'LicenseRenewed':
      return licenses.renew(state, event.data.license, moment);
    case 'LeaseReleased':
      return licenses.release(state, event.data.license, moment);
    case 'ContentKeyDelivered':
      return licenses.deliver(state, event.data.license, nowMs);
    case 'UsesCarried':
      noteInStream(state, event.data.agreement, records.SHARED, position);
      return carryUses(state, event.data, nowMs);
    case 'ValueEvicted':
      return evict(state, event.data, moment);
    case 'PaymentRecorded':
    case 'PaymentReversed':
      return pay(state, event);
    case 'AttributionRecorded': {
      const { agreement, subject, to } = event.data;
      noteInStream(state, agreement, records.SHARED, position);
      return state.add(records.attributions, { agreement, subject, attributedTo: to });
    }
    case 'ApiKeyCreated': {
      const { idempotency, ...key } = event.data;
      if (key.role === 'admin') addAdmins(state, 1);
      return state.put(records.keyRights, { id: key.id, key, revoked: false });
    }
    case 'ApiKeyRevoked':
      return revokeKey(state, event.data.id);
    case 'StatementIssued':
      return noteStatement(state, event);
    case 'LedgerPruned':
      return state.put(records.governance, { ...state.governance, prunedThrough: event.data.through });
    case 'LicenseRefused':
    case 'RenewalRefused':
    case 'SubjectForgotten':
      return;
  }
}

/** Names what `evolve` reads, for a replay whose records must be fetched. */
export function needEvent(state: LedgerState, event: LedgerEvent): unknown {
  needKey(state, event.actor.key);
  switch (event.type) {
    case 'AgreementIssued':
    case 'AgreementAmended':
      return catalog.needVersion(state, event.data.agreement, event.type === 'AgreementAmended');
    case 'AgreementRevoked':
      return catalog.needAgreement(state, event.data.agreement);
    case 'MembersChanged':
    case 'TermsChanged':
      return needMembers(state, event.data);
    case 'LicenseGranted':
      if (event.data.replaced) licenses.needLicense(state, event.data.replaced.license);
      return licenses.needGrant(state, records.grantRecordOf(event));
    case 'LicenseRefunded':
      needUses(state, event.data);
      return licenses.needRefund(state, event.data.license);
    case 'LicenseRenewed':
      return licenses.needRenewal(state, event.data.license.id);
    case 'LeaseReleased':
      return licenses.needLicense(state, event.data.license);
    case 'ContentKeyDelivered':
      return licenses.needDelivery(state, event.data.license);
    case 'UsesCarried':
      return needCarrying(state, event.data);
    case 'ValueEvicted':
      return evictedTallies(state, event.data, msOf(event.time));
    case 'PaymentRecorded':
    case 'PaymentReversed':
      state.row(records.payments, event.data.id);
      return state.row(records.paidTotals, keyOf(event.data.agreement, event.data.currency));
    case 'ApiKeyCreated':
    case 'ApiKeyRevoked':
      return needKey(state, event.data.id);
    case 'StatementIssued':
      return issuedStatement(state, event.data);
    case 'AttributionRecorded':
    case 'LedgerPruned':
    case 'LicenseRefused':
    case 'RenewalRefused':
    case 'SubjectForgotten':
      return;
  }
}

export function needKey(state: LedgerState, id: string): unknown {
  return [state.governance, state.row(records.keyRights, id)];
}

function pay(
  state: LedgerState,
  { type, position, actor, data }: LedgerEvent<'PaymentRecorded' | 'PaymentReversed'>,
): void {
  const { id, agreement, subject, amount, currency } = data;
  const reversed = type === 'PaymentReversed';
  const { client } = (reversed && state.row(records.payments, id)) || actor;
  noteInStream(state, agreement, records.SHARED, position);
  state.add(records.payments, { id, agreement, subject, amount, currency, reversed, client });
  const units = new Facts(state, agreement).paidUnits(currency) + parseAmount(amount) * (reversed ? -1n : 1n);
  state.put(records.paidTotals, { agreement, currency, units: String(units) });
}

/** The first key to appear that no event created. */
function noteFirstAdmin(state: LedgerState, { key: id, client }: Actor): void {
  const { governance } = state;
  if (governance.firstAdmin !== null || isBuiltInKey(id) || state.row(records.keyRights, id)) return;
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
