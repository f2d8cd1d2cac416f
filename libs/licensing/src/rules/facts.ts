// Payments and attributions.
import { subjectCoveredUntilMs } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { EventData, Payment } from '../events/events.js';
import type { LedgerState } from '../state/ledger-state.js';
import { payments, type AgreementRecord, type RowOf } from '../state/records.js';
import { agreementNotFound, requireDeal } from './agreements.js';
import { Rejection } from './rejection.js';
import { forbidden, reachesSubject, mayReach, requireRole, requireSubject } from './rights.js';
import type { Decided, Rule, Turn } from './turn.js';

/** To a key with a prefix, an agreement outside it, or on a collection, looks like no agreement at all. */
export function agreementForFacts({ state }: Turn, by: ApiKey, id: string): AgreementRecord {
  requireRole(by, ['platform']);
  // A payment unlocks licenses, so recording one is a right of its own.
  if (by.role !== 'admin' && !by.facts)
    throw forbidden('Only a key made with "facts": true may record payments and attributions.');
  const record = state.agreement(id);
  if (record && (record.agreement.collection ? by.assetPrefix === null : mayReach(by, record.asset))) return record;
  throw agreementNotFound(id);
}

type Fact = { readonly agreement: string; readonly subject: string };

function requireMayRecord(turn: Turn, by: ApiKey, { agreement, subject }: Fact): void {
  agreementForFacts(turn, by, agreement);
  requireSubject(by, subject);
}

function isCovered(state: LedgerState, { agreement: id, subject }: Fact, nowMs: number): boolean {
  const terms = state.agreement(id)?.agreement;
  return terms !== undefined && subjectCoveredUntilMs(terms, state.environment(id), subject, nowMs) !== undefined;
}

function requireCovered(turn: Turn, by: ApiKey, fact: Fact): void {
  const { id } = requireDeal(agreementForFacts(turn, by, fact.agreement));
  if (isCovered(turn.state, fact, turn.nowMs)) return;
  const detail = `subject ${JSON.stringify(fact.subject)} is not one of the subjects of agreement ${JSON.stringify(id)}.`;
  throw new Rejection('unknown_subject', detail, { field: 'subject' });
}

export function recordPayment(payment: Omit<Payment, 'id'>): Rule<Decided<'PaymentRecorded'>> {
  return {
    needs: (state, nowMs) => [
      isCovered(state, payment, nowMs),
      state.environment(payment.agreement).paidUnits(payment.currency),
    ],
    authorize: (turn, by) => requireMayRecord(turn, by, payment),
    decide(turn, by) {
      requireCovered(turn, by, payment);
      return { type: 'PaymentRecorded', data: { ...payment, id: `pay_${turn.position}` } };
    },
  };
}

export function recordAttribution(
  attribution: Omit<EventData['AttributionRecorded'], 'id'>,
): Rule<Decided<'AttributionRecorded'>> {
  return {
    needs: (state, nowMs) => isCovered(state, attribution, nowMs),
    authorize: (turn, by) => requireMayRecord(turn, by, attribution),
    decide(turn, by) {
      requireCovered(turn, by, attribution);
      return { type: 'AttributionRecorded', data: { ...attribution, id: `att_${turn.position}` } };
    },
  };
}

export function reversePayment(agreement: string, id: string): Rule<Decided<'PaymentReversed', true>> {
  /** To a platform, another client's payment looks like no payment at all. */
  const visiblePayment = (turn: Turn, by: ApiKey): RowOf<typeof payments> => {
    agreementForFacts(turn, by, agreement);
    const payment = turn.state.row(payments, id);
    const isOwn = !turn.rules || by.role === 'admin' || payment?.client === by.client;
    if (payment?.agreement === agreement && isOwn && reachesSubject(by, payment.subject)) return payment;
    throw new Rejection(
      'payment_not_found',
      `Agreement ${JSON.stringify(agreement)} has no payment ${JSON.stringify(id)}.`,
    );
  };
  return {
    needs(state) {
      const payment = state.row(payments, id);
      return [state.agreement(agreement), payment && state.environment(agreement).paidUnits(payment.currency)];
    },
    authorize: visiblePayment,
    decide(turn, by) {
      const { reversed, client, ...data } = visiblePayment(turn, by);
      return reversed ? { unchanged: true } : { type: 'PaymentReversed', data };
    },
  };
}
