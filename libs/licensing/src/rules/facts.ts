// Payments and attributions.
import { subjectCoveredUntilMs } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { EventData, EventDraft, Payment } from '../events/events.js';
import { payments, type AgreementRecord } from '../state/records.js';
import { agreementNotFound, requireActive } from './agreements.js';
import { Rejection } from './rejection.js';
import { forbidden, mayReach, requireRole } from './rights.js';
import type { Turn, Unchanged } from './turn.js';

/** A payment unlocks licenses, so recording one is a right of its own. */
export function requireFactRight(by: ApiKey): void {
  requireRole(by, ['platform']);
  if (by.role === 'admin' || by.facts) return;
  throw forbidden('Only a key made with "facts": true may record payments and attributions.');
}

/** To a key with a prefix, an agreement outside it, or on a collection, looks like no agreement at all. */
export function agreementForFacts({ state }: Turn, by: ApiKey, id: string): AgreementRecord {
  requireFactRight(by);
  const record = state.agreement(id);
  if (record && (record.agreement.collection ? by.assetPrefix === null : mayReach(by, record.asset))) return record;
  throw agreementNotFound(id);
}

function requireCovered(
  turn: Turn,
  by: ApiKey,
  { agreement: id, subject }: { agreement: string; subject: string },
): void {
  const { agreement } = requireActive(agreementForFacts(turn, by, id));
  if (subjectCoveredUntilMs(agreement, turn.state.environment(id), subject, turn.nowMs) !== undefined) return;
  const detail = `subject ${JSON.stringify(subject)} is not one of the subjects of agreement ${JSON.stringify(id)}.`;
  throw new Rejection('unknown_subject', detail, { field: 'subject' });
}

export function recordPayment(turn: Turn, by: ApiKey, payment: Omit<Payment, 'id'>): EventDraft<'PaymentRecorded'> {
  requireCovered(turn, by, payment);
  return { type: 'PaymentRecorded', data: { ...payment, id: `pay_${turn.position}` } };
}

export function recordAttribution(
  turn: Turn,
  by: ApiKey,
  attribution: Omit<EventData['AttributionRecorded'], 'id'>,
): EventDraft<'AttributionRecorded'> {
  requireCovered(turn, by, attribution);
  return { type: 'AttributionRecorded', data: { ...attribution, id: `att_${turn.position}` } };
}

/** To a platform, another client's payment looks like no payment at all. */
export function reversePayment(
  turn: Turn,
  by: ApiKey,
  agreement: string,
  id: string,
): EventDraft<'PaymentReversed'> | Unchanged<true> {
  agreementForFacts(turn, by, agreement);
  const payment = turn.state.row(payments, id);
  if (payment?.agreement !== agreement || (turn.rules && by.role !== 'admin' && payment.client !== by.client)) {
    const detail = `Agreement ${JSON.stringify(agreement)} has no payment ${JSON.stringify(id)}.`;
    throw new Rejection('payment_not_found', detail);
  }
  const { reversed, client, ...data } = payment;
  return reversed ? { unchanged: true } : { type: 'PaymentReversed', data };
}
