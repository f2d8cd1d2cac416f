import type { Agreement, Answer, Request } from '#accpl';

export const EVENT_FORMAT = 1;

export type Role = 'admin' | 'platform' | 'auditor';

/** Who caused an event: the client, and the id (never the secret) of the API key that it used. */
export interface Actor {
  readonly client: string;
  readonly key: string;
}

export interface Idempotency {
  readonly key: string;
  /** A digest of the request, which tells a repeat from another request under the same key. */
  readonly fingerprint: string;
}

export interface LicenseRequest extends Request {
  readonly quantity: number;
  /** The only agreement that may be charged. */
  readonly agreement?: string;
}

export type Reason = 'permitted' | 'exclusive' | 'no_agreement' | 'limit_reached' | 'prerequisite_failed';

export interface Charge {
  readonly agreement: string;
  readonly version: number;
  readonly policy: string;
  readonly remaining: number | null;
}

export interface DecisionResult {
  readonly agreement: string;
  readonly version: number;
  readonly policy: string;
  readonly answer: Answer;
  readonly why?: string;
}

interface Verdict {
  readonly answer: Answer;
  readonly reason: Reason;
  readonly request: LicenseRequest;
  readonly results: readonly DecisionResult[];
}

export interface Grant extends Verdict {
  readonly granted: true;
  readonly charged: Charge;
}

export interface Refusal extends Verdict {
  readonly granted: false;
  readonly charged: null;
}

export type Decision = Grant | Refusal;

/** What it takes to sign the same token again. The token itself is never recorded. */
export interface LicenseTerms {
  readonly id: string;
  readonly expiresAt: string;
  readonly kid: string;
}

export interface Warning {
  readonly type: string;
  readonly detail: string;
  readonly agreement?: string;
  readonly policy?: string;
}

export interface AgreementVersion {
  readonly agreement: Agreement & { readonly id: string };
  readonly version: number;
  readonly warnings: readonly Warning[];
}

export interface Payment {
  readonly id: string;
  readonly agreement: string;
  readonly subject: string;
  readonly amount: string;
  readonly currency: string;
}

export interface ApiKey {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly client: string;
  readonly assetPrefix: string | null;
  readonly facts: boolean;
}

/** Each event type's `data`. These shapes are stored for ever: add to them, never change them. */
export interface EventData {
  AgreementIssued: AgreementVersion;
  AgreementAmended: AgreementVersion;
  AgreementRevoked: { readonly agreement: string };
  LicenseGranted: Grant & { readonly license: LicenseTerms };
  LicenseRefused: Refusal;
  LicenseRefunded: {
    readonly license: string;
    readonly agreement: string;
    readonly policy: string;
    readonly subject: string;
    readonly quantity: number;
  };
  PaymentRecorded: Payment;
  PaymentReversed: Payment;
  AttributionRecorded: {
    readonly id: string;
    readonly agreement: string;
    readonly subject: string;
    readonly to: string;
  };
  ContentKeyDelivered: { readonly license: string; readonly kids: readonly string[] };
  ApiKeyCreated: ApiKey;
  ApiKeyRevoked: { readonly id: string };
}

export type EventType = keyof EventData;

/** An event before the ledger gives it a place. */
export type EventDraft<Type extends EventType = EventType> = {
  [T in Type]: { readonly type: T; readonly data: EventData[T] };
}[Type];

export type LedgerEvent<Type extends EventType = EventType> = {
  [T in Type]: {
    readonly format: typeof EVENT_FORMAT;
    readonly position: number;
    readonly time: string;
    readonly type: T;
    readonly actor: Actor;
    readonly data: EventData[T] & { readonly idempotency?: Idempotency };
  };
}[Type];

export type DecisionEvent = LedgerEvent<'LicenseGranted' | 'LicenseRefused'>;

export function isDecisionEvent(event: LedgerEvent): event is DecisionEvent {
  return event.type === 'LicenseGranted' || event.type === 'LicenseRefused';
}
