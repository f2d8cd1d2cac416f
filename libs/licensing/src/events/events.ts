import type { Agreement } from '#accpl';
import type { Dimension } from '../usage/dimensions.js';
import type { Actor, ApiKey } from './api-key.js';
import type { Grant, LicenseRequest, Refusal, RenewalRefusalReason } from './decision.js';

export const EVENT_FORMAT = 1;
export const RULES_VERSION = 3;

/** The version from which each later rule binds. An event is judged by the rules of its day. */
const BINDS_FROM = {
  /** A renewal or a key delivery relies on the leases behind its `holds`, as a grant does. */
  everyUseRelies: 3,
  deliveryNeedsCoverage: 3,
  gapFollowsToken: 3,
  renewalSaysExtended: 3,
  limitsAreAudited: 3,
} as const;

export function binds(rule: keyof typeof BINDS_FROM, rules: RulesInForce | null): boolean {
  return rules !== null && rules.version >= BINDS_FROM[rule];
}

/**
 * The first release's rules bind from position 1, and later ones from the first event that carries their version.
 * An event carries this whenever it differs from the last one recorded.
 */
export interface RulesInForce {
  readonly version: number;
  readonly tokenLifetimeMs: number;
  readonly refundWindowMs: number;
  /** The ledger holds aliases for subjects, and for the values of these attributes. Neither ever changes. */
  readonly pseudonyms?: true;
  readonly privateContext?: readonly string[];
}

export interface Idempotency {
  readonly key: string;
  /** A digest of the request, which tells a repeat from another request under the same key. */
  readonly fingerprint: string;
}

/** What it takes to sign the same token again. The token itself is never recorded. */
export interface LicenseTerms {
  readonly id: string;
  readonly expiresAt: string;
  readonly kid: string;
  /** Only a lease has it. Null is no end. */
  readonly leaseEndsAt?: string | null;
  /** A device may keep its content keys. */
  readonly offline?: true;
}

export interface Warning {
  readonly type: string;
  readonly detail: string;
  readonly agreement?: string;
  readonly policy?: string;
}

export type IdentifiedAgreement = Agreement & { readonly id: string };

export interface AgreementVersion {
  readonly agreement: IdentifiedAgreement;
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

/** A group holds subjects, and a collection assets. */
export type RosterKind = 'group' | 'collection';

export interface Membership {
  readonly member: string;
  readonly from: string | null;
  readonly until: string | null;
}

/** One source's term, or with no source every term. It is ignored unless its version, if any, is the source's highest. */
export interface Leave {
  readonly member: string;
  readonly source?: string | null;
  readonly version?: number | null;
}

export interface Join extends Membership, Leave {
  /** It changes nothing unless it is new or ends later than its source's term. */
  readonly ifLater?: boolean;
}

export interface MemberChange {
  readonly of: RosterKind;
  readonly name: string;
  readonly add: readonly Join[];
  readonly remove: readonly (string | Leave)[];
}

export interface CarriedUse {
  readonly subject: string;
  readonly policy: string;
  readonly count: number;
  readonly firstUsedAt?: string;
}

/** One rights holder's uses in a period that is over. */
export interface Statement {
  readonly from: string;
  readonly to: string;
  readonly by: readonly Dimension[];
  readonly assetPrefix: string;
  readonly action?: string;
  readonly items: number;
  /** The base64 SHA-256 of the list of items as canonical JSON (RFC 8785). */
  readonly digest: string;
  readonly net: number;
  /** The net of all assets, for a share of a pool. */
  readonly total?: number;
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
  LicenseRenewed: {
    readonly license: LicenseTerms;
    readonly request: LicenseRequest;
    readonly agreement: string;
    readonly policy: string;
    readonly endsAt: string | null;
    /** Whether the lease's end moved. Renewals from before rules version 3 lack it. */
    readonly extended?: boolean;
    /** The lease's own token asked, and so the actor is the grant's. */
    readonly byToken?: true;
  };
  RenewalRefused: {
    readonly license: string;
    readonly reason: RenewalRefusalReason;
    readonly why: string;
    /** The guard that refused. */
    readonly guard?: string;
  };
  LeaseReleased: { readonly license: string; readonly agreement: string; readonly byToken?: true };
  /** Only what changed. */
  MembersChanged: {
    readonly of: RosterKind;
    readonly name: string;
    readonly add: readonly Membership[];
    readonly remove: readonly string[];
  };
  /** The same, where a source is involved. So `remove` in MembersChanged always means "left altogether". */
  TermsChanged: {
    readonly of: RosterKind;
    readonly name: string;
    readonly add: readonly (Membership & Required<Leave>)[];
    readonly remove: readonly Required<Leave>[];
    /** Ended or removed sources that were forgotten, to keep a member within its limit. */
    readonly dropped: readonly { readonly member: string; readonly source: string }[];
  };
  /** Each count takes the place of any that was carried before for its subject and policy. */
  UsesCarried: {
    readonly agreement: string;
    readonly items: readonly CarriedUse[];
    readonly warnings: readonly Warning[];
  };
  /** Takes a subject's entries with one value out of that version's `distinct` meters of `key`. */
  ValueEvicted: {
    readonly agreement: string;
    readonly version: number;
    readonly subject: string;
    readonly key: string;
    readonly value: string;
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
  /** The events through this position are in the archive, and the rules go on as though only it had them. */
  LedgerPruned: { readonly through: number };
  /** Its hash is in other holders' proofs. Without the nonce, they could test guesses at its figures. */
  StatementIssued: Statement & { readonly nonce?: string };
  /** From here on, nothing ties this alias to a name. */
  SubjectForgotten: { readonly subject: string };
}

export type EventType = keyof EventData;

export const EVENT_TYPES = Object.keys({
  AgreementIssued: 0,
  AgreementAmended: 0,
  AgreementRevoked: 0,
  LicenseGranted: 0,
  LicenseRefused: 0,
  LicenseRefunded: 0,
  LicenseRenewed: 0,
  RenewalRefused: 0,
  LeaseReleased: 0,
  MembersChanged: 0,
  TermsChanged: 0,
  UsesCarried: 0,
  ValueEvicted: 0,
  PaymentRecorded: 0,
  PaymentReversed: 0,
  AttributionRecorded: 0,
  ContentKeyDelivered: 0,
  ApiKeyCreated: 0,
  ApiKeyRevoked: 0,
  LedgerPruned: 0,
  StatementIssued: 0,
  SubjectForgotten: 0,
} satisfies Record<EventType, 0>) as readonly EventType[];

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
    readonly rules?: RulesInForce;
  };
}[Type];

export type DecisionEvent = LedgerEvent<'LicenseGranted' | 'LicenseRefused'>;
/** An event for which a token is signed. */
export type TokenEvent = LedgerEvent<'LicenseGranted' | 'LicenseRenewed'>;

export function isDecisionEvent(event: LedgerEvent): event is DecisionEvent {
  return event.type === 'LicenseGranted' || event.type === 'LicenseRefused';
}

export function isTokenEvent(event: LedgerEvent): event is TokenEvent {
  return event.type === 'LicenseGranted' || event.type === 'LicenseRenewed';
}
