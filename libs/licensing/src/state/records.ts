// Every kind of record that rules read or `evolve` writes.
import type { Agreement } from '#accpl';
import type { Actor, ApiKey } from '../events/api-key.js';
import type { Grant, LicenseRequest } from '../events/decision.js';
import type { LedgerEvent, Payment, RosterKind, RulesInForce, Statement } from '../events/events.js';
import { msOf } from '../events/times.js';
import { anyKind, type AnyKind, type AnyRow, type Horizon, type Kind } from './kind.js';
import type { SourceTerm } from './member-terms.js';

const declared: AnyKind[] = [];
export const KINDS: readonly AnyKind[] = declared;

function declare<Row>(kind: Kind<Row>): Kind<Readonly<Row>> {
  declared.push(anyKind(kind));
  return kind;
}

export const withItsEvent = ({ position }: Horizon): string => `candidate.position <= ${position}`;
/** No lease that matches was still open at the horizon. */
const noLiveLease = (match: string, { timeMs }: Horizon, schema: string): string =>
  `NOT EXISTS (SELECT FROM ${schema}.leases live WHERE ${match} AND live.ends_ms >= ${timeMs} OFFSET 0)`;
/** A decision lists each of these, so it could not be recorded long before. */
const MOST_AGREEMENTS = 200_000;
/** Amendments can bring ever new policies, whose counts all stay. */
const MOST_POLICIES = 100_000;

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
  most: 1,
  past: 'retired',
});

/** Finds the agreements that list a subject, revoked ones too. Here `asset` is what `targetOf` gives. */
export const agreementSubjects = declare<{ subject: string; asset: string; agreement: string }>({
  table: 'agreement_subjects',
  columns: { subject: 'name', asset: 'name', agreement: 'name' },
  key: ['subject', 'asset'],
  each: 'agreement',
  most: MOST_AGREEMENTS,
  past: 'retired',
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
  most: MOST_AGREEMENTS,
  past: 'retired',
});

/** One row: the first collections that any agreement was about. An asset that is in many is looked for in these alone. */
export const namedCollections = declare<{ id: 'ledger'; names: readonly string[] }>({
  table: 'named_collections',
  columns: { id: 'name', names: 'json' },
  key: ['id'],
  most: 1,
  past: 'unchanging',
});

/** How many active agreements give groups an action on an asset or a collection, and the first few of them. */
export const offers = declare<{
  collection: boolean;
  asset: string;
  action: string;
  count: number;
  first: readonly string[];
}>({
  table: 'offers',
  columns: { collection: 'boolean', asset: 'name', action: 'name', count: 'bigint', first: 'json' },
  key: ['asset', 'action', 'collection'],
  most: 1,
});

export const agreementVersions = declare<{ agreement: string; position: number }>({
  table: 'agreement_versions',
  columns: { agreement: 'name', position: 'bigint' },
  key: ['agreement', 'position'],
  appendOnly: true,
  writeOnly: true,
  most: 1,
});

/** An earlier version that had meters or `holds`, which its grants still answer to. */
export const formerTerms = declare<{ agreement: string; version: number; terms: Terms }>({
  table: 'former_terms',
  columns: { agreement: 'name', version: 'integer', terms: 'json' },
  key: ['agreement', 'version'],
  most: 1,
  past: 'unchanging',
});

/** A membership, or a way to find an agreement, that the event at `position` ended. Past decisions read these. */
export const formerRows = declare<{ source: string; key: string; position: number; item: string; was: AnyRow }>({
  table: 'former_rows',
  columns: { source: 'name', key: 'name', position: 'bigint', item: 'name', was: 'json' },
  key: ['source', 'key', 'position', 'item'],
  appendOnly: true,
  writeOnly: true,
  most: 1,
  // A simulation asks whether an asset was ever in a collection.
  spentWhen: (horizon) =>
    `${withItsEvent(horizon)} AND NOT (source = 'memberships' AND starts_with(key, 'collection'))`,
});

/** A member's terms, ended ones included, and remembered versions. */
export const MAX_MEMBERSHIPS: Readonly<Record<RosterKind, number>> = { group: 100, collection: 1000 };

export type MembershipRow = RowOf<typeof memberships>;

/** memberships.ts says how one member's are sharded. */
export const memberships = declare<{
  kind: RosterKind;
  member: string;
  shard: number;
  name: string;
  fromMs: number | null;
  untilMs: number | null;
  position: number;
  /** Null unless one has a source. `fromMs` and `untilMs` then span them all, gaps included. */
  terms: readonly SourceTerm[] | null;
}>({
  table: 'memberships',
  columns: {
    ...{ kind: 'name', member: 'name', shard: 'integer', name: 'name' },
    ...{ fromMs: 'bigint?', untilMs: 'bigint?', position: 'bigint', terms: 'json?' },
  },
  key: ['kind', 'member', 'shard'],
  each: 'name',
  indexes: { memberships_by_name: '(kind, name, member)' },
  most: MAX_MEMBERSHIPS.collection,
  past: 'retired',
});

/** The versions that are remembered of sources with no term. They are kept apart, since no decision reads them. */
export const removedSources = declare<{
  kind: RosterKind;
  member: string;
  name: string;
  sources: readonly SourceTerm[];
}>({
  table: 'removed_sources',
  columns: { kind: 'name', member: 'name', name: 'name', sources: 'json' },
  key: ['kind', 'member', 'name'],
  most: 1,
});

/** How many of a member's terms and removed sources lie outside its first shard, and a bit for each shard that it has ever used. */
export const shardLists = declare<{ kind: RosterKind; member: string; count: number; shards: readonly number[] }>({
  table: 'shard_lists',
  columns: { kind: 'name', member: 'name', count: 'integer', shards: 'json' },
  key: ['kind', 'member'],
  hot: true,
  most: 1,
  past: 'unchanging',
});

/** The groups and collections that have members, and how many, ended ones included. */
export const rosters = declare<{ kind: RosterKind; name: string; members: number }>({
  table: 'rosters',
  columns: { kind: 'name', name: 'name', members: 'bigint' },
  key: ['kind', 'name'],
  most: 1,
});

export const usage = declare<{ agreement: string; subject: string; policy: string; count: number }>({
  table: 'usage',
  columns: { agreement: 'name', subject: 'name', policy: 'name', count: 'bigint' },
  key: ['agreement', 'subject'],
  each: 'policy',
  hot: true,
  most: MOST_POLICIES,
  past: 'stream',
});

/** Of every policy that ever had a use, so an amendment neither refills a pool nor restarts a clock. */
export const policyTotals = declare<{ agreement: string; policy: string; count: number; clockStartMs: number | null }>({
  table: 'policy_totals',
  columns: { agreement: 'name', policy: 'name', count: 'bigint', clockStartMs: 'bigint?' },
  key: ['agreement'],
  each: 'policy',
  hot: true,
  most: MOST_POLICIES,
  past: 'stream',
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
  most: 1,
  past: 'stream',
});

/** The `owner` of what is not one subject's own. No subject has this name. */
export const SHARED = '';

/** Running totals above 0: of `quota` and `distinct` buckets, and of long lists in `P<count[n]>`. */
export const tallies = declare<{
  agreement: string;
  owner: string;
  name: string;
  count: number;
  endsMs: number | null;
  /** Of one value of a `distinct`: the grant with which it came in. Earlier ones were evicted or refunded. */
  since: number | null;
}>({
  table: 'tallies',
  columns: { agreement: 'name', owner: 'name', name: 'name', count: 'bigint', endsMs: 'bigint?', since: 'bigint?' },
  key: ['agreement', 'owner', 'name'],
  hot: true,
  most: 1,
  spentWhen: ({ timeMs }) => `ends_ms <= ${timeMs}`,
  past: 'stream',
});

/** Seats by the time at which they come free, in order. */
export type Seats = readonly (readonly [timeMs: number, seats: number])[];

export type SeatPage = RowOf<typeof seatPages>;

/** Some open leases: an `atOnce` bucket's, or those that a `holds` asks for. seats.ts says how they are paged. */
export const seatPages = declare<{
  agreement: string;
  owner: string;
  bucket: string;
  startMs: number;
  /** The positions of a few leases, whose own rows say when they end. */
  leases: readonly number[];
  ends: Seats;
  later: Seats;
  /** The newest lease that went into `ends`, and the newest of those on which something relied. */
  lastPaged: number;
  reliedThrough: number;
}>({
  table: 'seat_pages',
  columns: {
    ...{ agreement: 'name', owner: 'name', bucket: 'name', startMs: 'bigint', leases: 'json' },
    ...{ ends: 'json', later: 'json', lastPaged: 'bigint', reliedThrough: 'bigint' },
  },
  key: ['agreement', 'owner', 'bucket', 'startMs'],
  hot: true,
  most: 4096,
  count: ({ later }) => later.length,
  // A bucket that was ever paged stays, since it says which leases were relied on. Its next use clears its lapsed pages.
  spentWhen: (horizon, schema) => {
    const listed = `string_to_array(btrim(candidate.leases, '[]'), ',')::bigint[]`;
    return `start_ms = 0 AND last_paged = 0 AND ${horizon.position} >= ALL(${listed})
      AND ${noLiveLease(`live.position = ANY(${listed})`, horizon, schema)}`;
  },
  past: 'stream',
});

export type GuardCharge = Pick<GrantRecord, 'agreement' | 'version' | 'policy'>;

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
  /** The policies of guards whose meters it entered. */
  readonly guards: readonly GuardCharge[] | null;
}

const GRANT_COLUMNS: Kind<GrantRecord>['columns'] = {
  ...{ position: 'bigint', id: 'text', timeMs: 'bigint', actor: 'json', request: 'json', agreement: 'name' },
  ...{ version: 'integer', policy: 'name', expiresMs: 'bigint', leaseEndsMs: 'bigint?', guards: 'json?' },
};

export interface Lease extends GrantRecord {
  readonly subject: string;
  readonly asset: string;
  readonly client: string;
  /** When it lapses, or when it was ended. */
  readonly endsMs: number;
  /** The end, rounded up. Only this is indexed, so that most renewals leave the indexes alone. */
  readonly endsHour: number;
  /** Its grant's or last renewal's event, and when the last of its tokens expires. */
  readonly renewedPosition: number;
  readonly renewedMs: number;
  readonly tokenEndsMs: number;
  /** It was released or replaced. */
  readonly released: boolean;
  /** Something relied on it through `holds`. */
  readonly reliedOn: boolean;
  /** As its grant or last renewal says. */
  readonly offline: boolean;
  /** It has a seat that subjects share. */
  readonly pooled: boolean;
  /** The buckets that hold its end, and so must hear of each change. */
  readonly paged: readonly (readonly [owner: string, bucket: string, guard?: string])[];
  /** The streams of the guards in which it has a seat. */
  readonly guardSeats: readonly (readonly [guard: string, owner: string])[] | null;
}

export function hourOf(endsMs: number): number {
  return Math.ceil(endsMs / 3_600_000);
}

/** One row has all that renewing, releasing, replacing and delivering keys need. */
export const leases = declare<Lease>({
  table: 'leases',
  columns: {
    ...GRANT_COLUMNS,
    ...{ subject: 'name', asset: 'name', client: 'name', endsMs: 'bigint', endsHour: 'bigint' },
    ...{ renewedPosition: 'bigint', renewedMs: 'bigint', tokenEndsMs: 'bigint' },
    ...{ released: 'boolean', reliedOn: 'boolean', pooled: 'boolean', paged: 'json', guardSeats: 'json?' },
    offline: 'boolean',
  },
  key: ['position'],
  indexes: {
    leases_by_subject: '(subject, ends_hour)',
    leases_by_asset: '(asset, ends_hour)',
    leases_by_agreement: '(agreement, ends_hour)',
    leases_by_client: '(client, ends_hour)',
  },
  hot: true,
  most: 1,
  spentWhen: (horizon) => `${withItsEvent(horizon)} AND ends_ms < ${horizon.timeMs}`,
  past: 'stream',
});

/**
 * The events that change an agreement's shared facts, or one subject's own: a stream each. An event that gives a lease
 * a new end also says that, which puts the open leases in order.
 */
export const streamEvents = declare<{
  agreement: string;
  owner: string;
  position: number;
  lease: number | null;
  endsMs: number | null;
}>({
  table: 'stream_events',
  columns: { agreement: 'name', owner: 'name', position: 'bigint', lease: 'bigint?', endsMs: 'bigint?' },
  key: ['agreement', 'owner', 'position'],
  indexes: { lease_ends: '(ends_ms, lease) WHERE lease IS NOT NULL' },
  appendOnly: true,
  writeOnly: true,
  most: 1,
  spentWhen: (horizon, schema) => `${withItsEvent(horizon)} AND (lease IS NULL OR ends_ms < ${horizon.timeMs}
    OR ${noLiveLease('live.position = candidate.lease AND live.ends_ms = candidate.ends_ms', horizon, schema)})`,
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
  most: 1,
});

/** Unreversed payments, in the fixed units of `parseAmount`. */
export const paidTotals = declare<{ agreement: string; currency: string; units: string }>({
  table: 'paid_totals',
  columns: { agreement: 'name', currency: 'name', units: 'text' },
  key: ['agreement', 'currency'],
  most: 1,
  past: 'stream',
});

export const attributions = declare<{ agreement: string; subject: string; attributedTo: string }>({
  table: 'attributions',
  columns: { agreement: 'name', subject: 'name', attributedTo: 'name' },
  key: ['agreement', 'subject', 'attributedTo'],
  most: 1,
  past: 'stream',
});

/** Only the licenses that one of these happened to. */
export const licenses = declare<{ id: string; refunded: boolean; keyDelivered: boolean }>({
  table: 'licenses',
  columns: { id: 'name', refunded: 'boolean', keyDelivered: 'boolean' },
  key: ['id'],
  most: 1,
  spentWhen: (horizon, schema) => {
    const position = `substring(candidate.id FROM '^lic_([0-9]{1,15})_')::bigint`;
    return `NOT refunded AND ${position} <= ${horizon.position} AND ${noLiveLease(`live.position = ${position}`, horizon, schema)}`;
  },
});

/** A key is free again once its event is pruned, which may be before that row is deleted. */
export const idempotencyKeys = declare<{ client: string; key: string; position: number }>({
  table: 'idempotency_keys',
  columns: { client: 'name', key: 'name', position: 'bigint' },
  key: ['key', 'client'],
  each: 'position',
  appendOnly: true,
  most: 100_000,
  spentWhen: withItsEvent,
});

/** Each API key's rights. Its secret's hash is no projection, and is in `api_keys`. */
export const keyRights = declare<{ id: string; key: ApiKey; revoked: boolean }>({
  table: 'key_rights',
  columns: { id: 'name', key: 'json', revoked: 'boolean' },
  key: ['id'],
  most: 1,
});

export type IssuedStatement = Statement & { readonly position: number; readonly time: string };

export const statements = declare<{ assetPrefix: string; toMs: number; position: number; statement: IssuedStatement }>({
  table: 'statements',
  columns: { assetPrefix: 'name', toMs: 'bigint', position: 'bigint', statement: 'json' },
  key: ['assetPrefix', 'toMs'],
  each: 'position',
  indexes: { statements_by_age: '(position)' },
  most: 1000,
});

export type Governance = RowOf<typeof governance>;

/** One row. The first admin key has no event, so it is known only once it acts or is revoked. */
export const governance = declare<{
  id: 'ledger';
  firstAdmin: string | null;
  admins: number;
  rules: RulesInForce | null;
  /** The tables that have ever had a row, and the kinds of terms ever issued: a request need not look for others. */
  usedTables: readonly string[];
  /** As the last `LedgerPruned` says. */
  prunedThrough: number;
}>({
  table: 'governance',
  columns: {
    id: 'name',
    firstAdmin: 'name?',
    admins: 'integer',
    rules: 'json?',
    usedTables: 'json',
    prunedThrough: 'bigint',
  },
  key: ['id'],
  most: 1,
});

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
  const [{ id }, guards] = [license, guardChargesOf(data)];
  return { position, id, timeMs, actor, request, agreement, version, policy, expiresMs, leaseEndsMs, guards };
}

function guardChargesOf({ guards, limits }: Grant): GuardCharge[] | null {
  if (!guards || !limits) return null;
  const metered = new Set(limits.map(({ agreement }) => agreement));
  const charges = guards.filter(({ agreement, answer }) => answer === 'Permitted' && metered.has(agreement));
  return charges.length === 0
    ? null
    : charges.map(({ agreement, policy, version }) => ({ agreement, policy, version }));
}

/** A license that has no row among the leases. */
export const grants = declare<GrantRecord>({
  table: 'grants',
  columns: GRANT_COLUMNS,
  key: ['position'],
  appendOnly: true,
  fromEvent: (event) => (event.type === 'LicenseGranted' ? grantRecordOf(event) : undefined),
  most: 1,
  past: 'unchanging',
});

/** Whole events, for answering a repeated request. */
export const answers = declare<{ position: number; event: LedgerEvent }>({
  table: 'answers',
  columns: { position: 'bigint', event: 'json' },
  key: ['position'],
  appendOnly: true,
  fromEvent: (event) => ({ position: event.position, event }),
  most: 1,
});
