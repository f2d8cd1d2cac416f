import { parseAmount } from '#accpl';
import type { LedgerEvent } from './events.js';
import type { LedgerState } from './ledger-state.js';

/** Applies one event to the state, in place. It judges nothing: an event is what happened. */
export function evolve(state: LedgerState, event: LedgerEvent): void {
  const { position } = event;
  switch (event.type) {
    case 'AgreementIssued':
    case 'AgreementAmended': {
      const { agreement, version } = event.data;
      const issuedPosition = state.agreements.get(agreement.id)?.issuedPosition ?? position;
      state.put({ id: agreement.id, agreement, version, status: 'active', issuedPosition, position });
      state.facts.get(agreement.id)?.forgetGroups();
      return;
    }
    case 'AgreementRevoked': {
      const record = state.agreements.get(event.data.agreement);
      if (record) state.put({ ...record, status: 'revoked', position });
      return;
    }
    case 'LicenseGranted': {
      const { charged, request } = event.data;
      state
        .factsOf(charged.agreement)
        .addUses(charged.policy, request.subject, request.quantity, Date.parse(event.time));
      return;
    }
    case 'LicenseRefunded': {
      const { license, agreement, policy, subject, quantity } = event.data;
      state.factsOf(agreement).addUses(policy, subject, -quantity, Date.parse(event.time));
      state.licenses.set(license, { ...state.marksOf(license), refunded: true });
      return;
    }
    case 'ContentKeyDelivered':
      state.licenses.set(event.data.license, { ...state.marksOf(event.data.license), keyDelivered: true });
      return;
    case 'PaymentRecorded':
    case 'PaymentReversed': {
      const { id, agreement, subject, amount, currency } = event.data;
      const reversed = event.type === 'PaymentReversed';
      state.payments.set(id, { id, agreement, subject, amount, currency, reversed });
      state.factsOf(agreement).addPayment(currency, reversed ? -parseAmount(amount) : parseAmount(amount));
      return;
    }
    case 'AttributionRecorded':
      state.factsOf(event.data.agreement).addAttribution(event.data.subject, event.data.to);
      return;
    case 'LicenseRefused':
    case 'ApiKeyCreated':
    case 'ApiKeyRevoked':
      return;
  }
}
