// Every kind of record that rules read or `evolve` writes.
import type { Agreement } from '#accpl';
import type { Actor, ApiKey } from '../events/api-key.js';
import type { LicenseRequest } from '../events/decision.js';
import type { LedgerEvent, Payment, RosterKind, Rules } from '../events/events.js';
import { msOf } from '../events/times.js';
import { anyKind, type AnyKind, type AnyRow, type Kind } from './kind.js';

const declared: AnyKind[] = [];
export const KINDS: readonly AnyKind[] = declared;

function declare<Row>(kind: Kind<Row>): Kind<Readonly<Row>> {
  declared.push(anyKind(kind));
  return kind;
}

export type RowOf<Of> = Of extends Kind<infer Row> ? Row : never;
export type AgreementStatus = 'active' | 'revoked';
export type AgreementRecord = RowOf<typeof agreements>;
export type Terms = Pick<Agreement, 'prerequisite' | 'policies'>;

export const agreements = declare<{
  id: string;
  asset: string;
  exclusive: boolean;
  status: AgreementStatus;
  version: number;
  /** Its age, which decides who is charged. */
  issuedPosition: number;
  /** The last event that changed it. */
  position: number;
  agreement: Agreement;
  /** The client whose platform key wrote this version. */
  seller: string | null;
  /** `asset` names a collection. */
  collection: boolean;
  /** An exclusive agreement's term and territories, a line each, so that a query can pass over those that are apart. */
  footprint: string | null;
}>({
  table: 'agreements',
  columns: {
    ...{ id: 'name', asset: 'name', exclusive: 'boolean', status: 'text', version: 'integer' },
    ...{ issuedPosition: 'bigint', position: 'bigint', agreement: 'json', seller: 'name?', collection: 'boolean' },
    footprint: 'name?',
  },
  storedAs: { agreement: 'body' },
  key: ['id'],
  indexes: {
    exclusive_agreements: `(asset, position) WHERE exclusive AND status = 'active'`,
    exclusives_by_change: `(position) WHERE exclusive AND status = 'active'`,
    agreements_by_age: '(issued_position)',
    agreements_by_asset: '(asset, position)',
    agreements_by_seller: '(seller, issued_position) WHERE seller IS NOT NULL',
  },
});

/** Finds the agreements that list a subject, revoked ones too. Here `asset` may also be a collection's name. */
export const agreementSubjects = declare<{ subject: string; asset: string; agreement: string }>({
  table: 'agreement_subjects',
  columns: { subject: 'name', asset: 'name', agreement: 'name' },
  key: ['subject', 'asset'],
  each: 'agreement',
});

/** The audience of an agreement for `*`, and of an exclusive one. No group has this name. */
export const EVERYONE = '';

/** Finds the active agreements that bear on a group, or on everyone. */
export const audiences = declare<{ audience: string; asset: string; agreement: string; exclusive: boolean }>({
  table: 'agreement_audiences',
  columns: { audience: 'name', asset: 'name', agreement: 'name', exclusive: 'boolean' },
  key: ['audience', 'asset'],
  each: 'agreement',
  indexes: { plans_by_audience: '(audience, asset, agreement) WHERE NOT exclusive' },
  oftenEmpty: true,
});

export const agreementVersions = declare<{ agreement: string; position: number }>({
  table: 'agreement_versions',
  columns: { agreement: 'name', position: 'bigint' },
  key: ['agreement', 'position'],
  appendOnly: true,
  writeOnly: true,
});

/** An earlier version that had meters or `holds`, which its grants still answer to. */
export const formerTerms = declare<{ agreement: string; version: number; terms: Terms }>({
  table: 'former_terms',
  columns: { agreement: 'name', version: 'integer', terms: 'json' },
  key: ['agreement', 'version'],
});

/** A membership, or a way to find an agreement, that the event at `position` ended. Past decisions read these. */
export const formerRows = declare<{ source: string; key: string; position: number; item: string; was: AnyRow }>({
  table: 'former_rows',
  columns: { source: 'name', key: 'name', position: 'bigint', item: 'name', was: 'json' },
  key: ['source', 'key', 'position', 'item'],
  appendOnly: true,
  writeOnly: true,
});

export const memberships = declare<{
  kind: RosterKind;
  member: string;
  name: string;
  fromMs: number | null;
  untilMs: number | null;
  position: number;
}>({
  table: 'memberships',
  columns: { kind: 'name', member: 'name', name: 'name', fromMs: 'bigint?', untilMs: 'bigint?', position: 'bigint' },
  key: ['kind', 'member'],
  each: 'name',
  indexes: { memberships_by_name: '(kind, name, member)' },
  oftenEmpty: true,
});

/** The groups and collections that have members, and how many, ended ones included. */
export const rosters = declare<{ kind: RosterKind; name: string; members: number }>({
  table: 'rosters',
  columns: { kind: 'name', name: 'name', members: 'bigint' },
  key: ['kind', 'name'],
});

export const usage = declare<{ agreement: string; subject: string; policy: string; count: number }>({
  table: 'usage',
  columns: { agreement: 'name', subject: 'name', policy: 'name', count: 'bigint' },
  key: ['agreement', 'subject'],
  each: 'policy',
  hot: true,
  fact: true,
});

/** Of every policy that ever had a use, so an amendment neither refills a pool nor restarts a clock. */
export const policyTotals = declare<{ agreement: string; policy: string; count: number; clockStartMs: number | null }>({
  table: 'policy_totals',
  columns: { agreement: 'name', policy: 'name', count: 'bigint', clockStartMs: 'bigint?' },
  key: ['agreement'],
  each: 'policy',
  hot: true,
  fact: true,
});

export const carriedUses = declare<{
  agreement: string;
  subject: string;
  policy: string;
  count: number;
  firstUsedMs: number | null;
}>({
  table: 'carried_uses',
  columns: { agreement: 'name', subject: 'name', policy: 'name', count: 'bigint', firstUsedMs: 'bigint?' },
  key: ['agreement', 'subject', 'policy'],
  fact: true,
});

/** Running totals above 0: of `quota` and `distinct` buckets, and of long lists in `P<count[n]>`. */
export const tallies = declare<{ agreement: string; name: string; count: number }>({
  table: 'tallies',
  columns: { agreement: 'name', name: 'name', count: 'bigint' },
  key: ['agreement', 'name'],
  hot: true,
  fact: true,
});

/** Seats by the time at which they come free, in order. */
export type Seats = readonly (readonly [timeMs: number, seats: number])[];

/** An `atOnce` bucket. seats.ts says how it is paged. */
export const seatPages = declare<{ agreement: string; bucket: string; startMs: number; ends: Seats; later: Seats }>({
  table: 'seat_pages',
  columns: { agreement: 'name', bucket: 'name', startMs: 'bigint', ends: 'json', later: 'json' },
  key: ['agreement', 'bucket', 'startMs'],
  hot: true,
  fact: true,
});

export type Lease = RowOf<typeof leases>;

/** Open leases, and lapsed ones until their subject's next lease on that asset. */
export const leases = declare<{
  agreement: string;
  subject: string;
  asset: string;
  /** Its grant's. */
  position: number;
  license: string;
  policy: string;
  client: string;
  endsMs: number;
  /** The time of its grant or last renewal, and when the last of its tokens expires. */
  renewedMs: number;
  tokenEndsMs: number;
}>({
  table: 'leases',
  columns: {
    ...{ agreement: 'name', subject: 'name', asset: 'name', position: 'bigint', license: 'text', policy: 'name' },
    ...{ client: 'name', endsMs: 'bigint', renewedMs: 'bigint', tokenEndsMs: 'bigint' },
  },
  key: ['agreement', 'subject', 'asset'],
  each: 'position',
  // Each goes on by the end, so that a list of open leases reads no lapsed one.
  indexes: {
    leases_by_end: '(ends_ms, position)',
    leases_by_subject: '(subject, ends_ms, position)',
    leases_by_asset: '(asset, ends_ms, position)',
    leases_by_agreement: '(agreement, ends_ms, position)',
    leases_by_client: '(client, ends_ms, position)',
  },
  fact: true,
});

export const payments = declare<Payment & { reversed: boolean; client: string }>({
  table: 'payments',
  columns: {
    ...{ id: 'name', agreement: 'name', subject: 'name', amount: 'text', currency: 'text' },
    ...{ reversed: 'boolean', client: 'name' },
  },
  key: ['id'],
  // An id ends with its event's position, so this is their order in time.
  indexes: { payments_by_agreement: '(agreement, length(id), id)' },
});

/** Unreversed payments, in the fixed units of `parseAmount`. */
export const paidTotals = declare<{ agreement: string; currency: string; units: string }>({
  table: 'paid_totals',
  columns: { agreement: 'name', currency: 'name', units: 'text' },
  key: ['agreement', 'currency'],
  fact: true,
});

export const attributions = declare<{ agreement: string; subject: string; attributedTo: string }>({
  table: 'attributions',
  columns: { agreement: 'name', subject: 'name', attributedTo: 'name' },
  key: ['agreement', 'subject', 'attributedTo'],
  fact: true,
});

export type LicenseMarks = Omit<RowOf<typeof licenses>, 'id'>;

/** Only licenses that something happened to. The grant holds the rest. */
export const licenses = declare<{
  id: string;
  refunded: boolean;
  keyDelivered: boolean;
  /** A lease that was released or replaced. */
  released: boolean;
  /** A lease on which a later grant relied through `holds`. */
  reliedOn: boolean;
  /** Where a lease that is no longer among `leases` ended otherwise than its grant says. */
  leaseEndedMs: number | null;
}>({
  table: 'licenses',
  columns: {
    ...{ id: 'name', refunded: 'boolean', keyDelivered: 'boolean' },
    ...{ released: 'boolean', reliedOn: 'boolean', leaseEndedMs: 'bigint?' },
  },
  key: ['id'],
});

export const idempotencyKeys = declare<{ client: string; key: string; position: number }>({
  table: 'idempotency_keys',
  columns: { client: 'name', key: 'name', position: 'bigint' },
  key: ['key', 'client'],
  appendOnly: true,
});

/** Each API key's rights. Its secret's hash is no projection, and is in `api_keys`. */
export const keyRights = declare<{ id: string; key: ApiKey; revoked: boolean }>({
  table: 'key_rights',
  columns: { id: 'name', key: 'json', revoked: 'boolean' },
  key: ['id'],
});

export type Governance = RowOf<typeof governance>;

/** One row. The first admin key has no event, so it is known only once it acts or is revoked. */
export const governance = declare<{ id: 'ledger'; firstAdmin: string | null; admins: number; rules: Rules | null }>({
  table: 'governance',
  columns: { id: 'name', firstAdmin: 'name?', admins: 'integer', rules: 'json?' },
  key: ['id'],
});

export interface GrantRecord {
  readonly position: number;
  readonly id: string;
  readonly timeMs: number;
  readonly actor: Actor;
  readonly request: LicenseRequest;
  readonly agreement: string;
  readonly version: number;
  readonly policy: string;
  readonly expiresMs: number;
  /** As it was granted, or null for a license that is no lease. */
  readonly leaseEndsMs: number | null;
}

/** The end of a lease that has none. */
export const FOREVER_MS = Number.MAX_SAFE_INTEGER;

export function leaseEndMs(leaseEndsAt: string | null | undefined): number {
  return typeof leaseEndsAt === 'string' ? msOf(leaseEndsAt) : FOREVER_MS;
}

export function grantRecordOf({ position, time, actor, data }: LedgerEvent<'LicenseGranted'>): GrantRecord {
  const { request, license, charged } = data;
  const { agreement, version, policy } = charged;
  const [timeMs, expiresMs] = [msOf(time), msOf(license.expiresAt)];
  const leaseEndsMs = license.leaseEndsAt === undefined ? null : leaseEndMs(license.leaseEndsAt);
  return { position, id: license.id, timeMs, actor, request, agreement, version, policy, expiresMs, leaseEndsMs };
}

export const grants = declare<GrantRecord>({
  table: 'grants',
  columns: {
    ...{ position: 'bigint', id: 'text', timeMs: 'bigint', actor: 'json', request: 'json', agreement: 'name' },
    ...{ version: 'integer', policy: 'name', expiresMs: 'bigint', leaseEndsMs: 'bigint?' },
  },
  key: ['position'],
  appendOnly: true,
  fromEvent: (event) => (event.type === 'LicenseGranted' ? grantRecordOf(event) : undefined),
});

/** Whole events, for answering a repeated request. */
export const answers = declare<{ position: number; event: LedgerEvent }>({
  table: 'answers',
  columns: { position: 'bigint', event: 'json' },
  key: ['position'],
  appendOnly: true,
  fromEvent: (event) => ({ position: event.position, event }),
});
