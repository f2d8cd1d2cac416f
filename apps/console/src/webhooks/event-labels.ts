import type { Schemas } from '../service/types.js';

export type EventType = Schemas['NewWebhook']['types'][number];

/** A record, so that the compiler notices a type that the service gains. */
export const EVENT_LABELS: Readonly<Record<EventType, string>> = {
  LimitReached: 'Limit reached',
  LicenseGranted: 'License granted',
  LicenseRefused: 'License refused',
  LicenseRefunded: 'License refunded',
  LicenseRenewed: 'License renewed',
  RenewalRefused: 'Renewal refused',
  LeaseReleased: 'Lease released',
  ContentKeyDelivered: 'Key delivered',
  MembersChanged: 'Members changed',
  TermsChanged: "Members' terms changed",
  AgreementIssued: 'Agreement issued',
  AgreementAmended: 'Agreement amended',
  AgreementRevoked: 'Agreement revoked',
  UsesCarried: 'Uses carried over',
  ValueEvicted: 'Device or other value evicted',
  PaymentRecorded: 'Payment recorded',
  PaymentReversed: 'Payment reversed',
  AttributionRecorded: 'Attribution recorded',
  ApiKeyCreated: 'API key created',
  ApiKeyRevoked: 'API key revoked',
  StatementIssued: 'Statement issued',
  LedgerPruned: 'Ledger pruned',
  SubjectForgotten: 'Subject forgotten',
};
