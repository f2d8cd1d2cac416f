import { hasSubject } from '#accpl';
import { activeAgreement } from './agreement-rules.js';
import type { EventDraft, LedgerEvent, Payment } from './events.js';
import type { LedgerState } from './ledger-state.js';
import { Rejection } from './rejection.js';

/** Payments and attributions are recorded only for a subject of an active agreement. */
export function requireSubject(state: LedgerState, agreementId: string, subject: string): void {
  if (hasSubject(activeAgreement(state, agreementId).agreement.subjects, subject)) return;
  throw new Rejection(
    'unknown_subject',
    `subject ${JSON.stringify(subject)} is not one of the subjects of agreement ${JSON.stringify(agreementId)}.`,
    { field: 'subject' },
  );
}

export function existingPayment(state: LedgerState, agreementId: string, id: string): Payment & { reversed: boolean } {
  const payment = state.payments.get(id);
  if (payment?.agreement === agreementId) return payment;
  throw new Rejection(
    'payment_not_found',
    `Agreement ${JSON.stringify(agreementId)} has no payment ${JSON.stringify(id)}.`,
  );
}

/**
 * The refund of a grant, or nothing where it was already refunded.
 * `windowMs` is a platform's time to ask; an admin has no window, and may refund a delivered key too.
 */
export function refund(
  state: LedgerState,
  grant: LedgerEvent<'LicenseGranted'>,
  nowMs: number,
  windowMs?: number,
): EventDraft<'LicenseRefunded'> | undefined {
  const { license, charged, request } = grant.data;
  const marks = state.marksOf(license.id);
  if (marks.refunded) return undefined;
  if (windowMs !== undefined) {
    if (marks.keyDelivered) {
      throw new Rejection('content_key_delivered', 'A content key was delivered, so only an admin can refund this.');
    }
    const closedMs = Date.parse(grant.time) + windowMs;
    if (nowMs >= closedMs) {
      const closed = new Date(closedMs).toISOString();
      throw new Rejection('refund_window_closed', `The time for a refund ended at ${closed}. An admin still can.`);
    }
  }
  const { subject, quantity } = request;
  return {
    type: 'LicenseRefunded',
    data: { license: license.id, agreement: charged.agreement, policy: charged.policy, subject, quantity },
  };
}
