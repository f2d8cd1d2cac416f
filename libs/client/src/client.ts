import { AccplError } from './errors.js';
import { type Call, type CallOptions, type ClientOptions, Transport } from './transport.js';
import type {
  DrmVendor,
  Grant,
  InputOf,
  ItemOf,
  LicenseRequest,
  ListPath,
  Method,
  PathFor,
  Problem,
  QueryOf,
  Refusal,
  ResultOf,
  RosterName,
  Schemas,
} from './types.js';

/** The service checks a prerequisite, so a caller need not have typed it. */
type ContentKeyToStore = Omit<Schemas['NewContentKey'], 'prerequisite'> & { prerequisite?: string | unknown[] };

export interface SaveOptions extends CallOptions {
  allowConflict?: boolean;
  /** Gives the answer, with the `position` 0, and records nothing. An auditor may ask. */
  dryRun?: boolean;
}

type Filter<P extends ListPath> = Omit<QueryOf<'get', P>, 'after'>;

/** The service's API. Whatever appends an event or creates something carries an idempotency key, so a retry never counts twice. */
export class AccplClient {
  private readonly transport: Transport;

  constructor(options: ClientOptions) {
    this.transport = new Transport(options);
  }

  /** Any route, with its types from the OpenAPI document: `call('get', '/v1/licenses/{id}', { params: { id } })`. */
  call<M extends Method, P extends PathFor<M>>(
    method: M,
    path: P,
    input: InputOf<M, P> & CallOptions & { headers?: Record<string, string> } = {},
  ): Promise<ResultOf<M, P>> {
    return this.transport.send(method, path, input as Call) as Promise<ResultOf<M, P>>;
  }

  /** A GET whose body is left unread, for a long download. */
  stream<P extends PathFor<'get'>>(
    path: P,
    input: InputOf<'get', P> & { signal?: AbortSignal } = {},
  ): Promise<Response> {
    return this.transport.open(path, input as Call);
  }

  /** Every item of a list. A page is fetched only once the one before it is used up. */
  async *list<P extends ListPath>(
    path: P,
    input: InputOf<'get', P> & { signal?: AbortSignal } = {},
  ): AsyncGenerator<ItemOf<P>> {
    let call = input as Call;
    for (;;) {
      const page = (await this.transport.send('get', path, call)) as { items: ItemOf<P>[]; next: string | null };
      yield* page.items;
      if (page.next === null) return;
      call = { ...call, query: { ...call.query, after: page.next } };
    }
  }

  /** Look at `granted`: a refusal is returned, not thrown. */
  async requestLicense(request: LicenseRequest, options?: CallOptions): Promise<Grant | Refusal> {
    try {
      return (await this.call('post', '/v1/licenses', { ...options, body: request })) as Grant;
    } catch (error) {
      return refusalIn(error, 'license_refused') as Refusal;
    }
  }

  /** Decided in order. An item is a problem where that one request failed. */
  async requestLicenses(
    requests: Schemas['BatchRequest']['requests'],
    options?: CallOptions,
  ): Promise<(Grant | Refusal | (Problem & { granted?: undefined }))[]> {
    const { items } = await this.call('post', '/v1/licenses/batch', { ...options, body: { requests } });
    return items as (Grant | Refusal | Problem)[];
  }

  check(request: LicenseRequest, options?: Pick<CallOptions, 'signal'>): Promise<Schemas['Check']> {
    return this.call('post', '/v1/check', { ...options, body: request });
  }

  refund(licenseId: string, options?: CallOptions): Promise<Schemas['Refund']> {
    return this.call('post', '/v1/licenses/{id}/refund', { ...options, params: { id: licenseId } });
  }

  /** Each is judged alone. An item is a problem where that one request was bad. */
  async checkMany(
    requests: LicenseRequest[],
    options?: Pick<CallOptions, 'signal'>,
  ): Promise<(Schemas['Check'] | (Problem & { granted?: undefined }))[]> {
    return (await this.call('post', '/v1/check/batch', { ...options, body: { requests } })).items;
  }

  /** Look at `granted`: a refusal is returned, not thrown. In a page, use `keepLease`, which needs no API key. */
  async renew(licenseId: string, options?: CallOptions): Promise<Schemas['Renewal'] | Schemas['RefusedRenewal']> {
    try {
      return await this.call('post', '/v1/licenses/{id}/renew', { ...options, params: { id: licenseId } });
    } catch (error) {
      return refusalIn(error, 'renewal_refused') as Schemas['RefusedRenewal'];
    }
  }

  release(licenseId: string, options?: CallOptions): Promise<Schemas['Release']> {
    return this.call('post', '/v1/licenses/{id}/release', { ...options, params: { id: licenseId } });
  }

  /** Up to 1,000, in order. An item is a problem where that one failed. */
  async renewMany(licenses: string[], options?: CallOptions): Promise<Schemas['RenewalBatch']['items']> {
    return (await this.call('post', '/v1/licenses/renew', { ...options, body: { licenses } })).items;
  }

  async releaseMany(licenses: string[], options?: CallOptions): Promise<Schemas['ReleaseBatch']['items']> {
    return (await this.call('post', '/v1/licenses/release', { ...options, body: { licenses } })).items;
  }

  /** Open leases, each once, though a renewal moves one to a later page. */
  async *leases(query?: Filter<'/v1/leases'>): AsyncGenerator<Schemas['Lease']> {
    const seen = new Set<string>();
    for await (const lease of this.list('/v1/leases', { query })) {
      if (!seen.has(lease.id)) yield lease;
      seen.add(lease.id);
    }
  }

  /** Takes a name or an alias, and gives both. */
  subject(subject: string, options?: CallOptions): Promise<Schemas['Subject']> {
    return this.call('get', '/v1/subjects/{subject}', { ...options, params: { subject } });
  }

  /** For good, and only in a ledger with pseudonyms. */
  forget(subject: string, options?: CallOptions): Promise<Schemas['Forgetting']> {
    return this.call('post', '/v1/subjects/{subject}/forget', { ...options, params: { subject } });
  }

  entitlements(
    subject: string,
    query?: Filter<'/v1/subjects/{subject}/entitlements'>,
  ): AsyncGenerator<Schemas['Entitlement']> {
    return this.list('/v1/subjects/{subject}/entitlements', { params: { subject }, query });
  }

  /** As in `join({ group: 'premium' }, 'Alice', { until })`. It replaces its source's term, and gives what stands. */
  join(
    roster: RosterName,
    member: string,
    term: Schemas['MembershipTerm'] = {},
    options?: CallOptions,
  ): Promise<Schemas['Joined']> {
    const { one, params } = rosterRoutes(roster, member);
    return this.call('put', one, { ...options, params, body: term });
  }

  /** The member's terms, ended ones too. Undefined for one who is not a member. */
  async membership(roster: RosterName, member: string): Promise<Schemas['Membership'] | undefined> {
    const { one, params } = rosterRoutes(roster, member);
    try {
      return await this.call('get', one, { params });
    } catch (error) {
      if (error instanceof AccplError && error.code === 'member_not_found') return undefined;
      throw error;
    }
  }

  /** With a `source`, it removes only that term. */
  async leave(
    roster: RosterName,
    member: string,
    { source, version, ...options }: CallOptions & { source?: string; version?: number } = {},
  ): Promise<void> {
    const { one, params } = rosterRoutes(roster, member);
    await this.call('delete', one, { ...options, params, query: { source, version } });
  }

  /** Up to 10,000 in all, as one event. */
  changeMembers(
    roster: RosterName,
    change: Schemas['MemberChange'],
    options?: CallOptions,
  ): Promise<Schemas['ChangedMembers']> {
    const { all, params } = rosterRoutes(roster);
    return this.call('post', all, { ...options, params, body: change });
  }

  members(roster: RosterName, query?: Filter<'/v1/groups/{group}/members'>): AsyncGenerator<Schemas['Membership']> {
    const { all, params } = rosterRoutes(roster);
    return this.list(all, { params, query });
  }

  groups(query?: Filter<'/v1/groups'>): AsyncGenerator<Schemas['Roster']> {
    return this.list('/v1/groups', { query });
  }

  collections(query?: Filter<'/v1/collections'>): AsyncGenerator<Schemas['Roster']> {
    return this.list('/v1/collections', { query });
  }

  /** Takes the JSON form or the text form. */
  issue(agreement: Schemas['NewAgreement'] | string, options: SaveOptions = {}): Promise<Schemas['SavedAgreement']> {
    return this.call('post', '/v1/agreements', { ...options, query: saveQuery(options), body: agreement });
  }

  /** Up to 1,000, all or none. A problem's `field` names the item. */
  async issueMany(
    agreements: Schemas['AgreementBatch']['agreements'],
    options: SaveOptions = {},
  ): Promise<Schemas['IssuedAgreement'][]> {
    const input = { ...options, query: saveQuery(options), body: { agreements } };
    return (await this.call('post', '/v1/agreements/batch', input)).items;
  }

  /** What was used in an old system, up to 10,000 items. `dryRun` checks them, and records nothing. */
  carryUses(
    id: string,
    uses: Schemas['CarriedUses'],
    { dryRun, ...options }: CallOptions & { dryRun?: boolean } = {},
  ): Promise<Schemas['Carried']> {
    const query = dryRun ? ({ dryRun: 'true' } as const) : {};
    return this.call('post', '/v1/agreements/{id}/carried-uses', { ...options, params: { id }, query, body: uses });
  }

  /** With `ifVersion`, it fails with `version_mismatch` where someone else has amended it since. */
  amend(
    id: string,
    agreement: Schemas['NewAgreement'] | string,
    options: SaveOptions & { ifVersion?: number } = {},
  ): Promise<Schemas['SavedAgreement']> {
    const headers = options.ifVersion === undefined ? undefined : { 'if-match': `"${options.ifVersion}"` };
    return this.call('put', '/v1/agreements/{id}', {
      ...options,
      params: { id },
      query: saveQuery(options),
      headers,
      body: agreement,
    });
  }

  revoke(id: string, options?: CallOptions): Promise<Schemas['Agreement']> {
    return this.call('post', '/v1/agreements/{id}/revoke', { ...options, params: { id } });
  }

  agreement(id: string, query?: QueryOf<'get', '/v1/agreements/{id}'>): Promise<Schemas['Agreement']> {
    return this.call('get', '/v1/agreements/{id}', { params: { id }, query });
  }

  agreements(query?: Filter<'/v1/agreements'>): AsyncGenerator<Schemas['Agreement']> {
    return this.list('/v1/agreements', { query });
  }

  usage(id: string, query?: Filter<'/v1/agreements/{id}/usage'>): AsyncGenerator<Schemas['Usage']> {
    return this.list('/v1/agreements/{id}/usage', { params: { id }, query });
  }

  limits(id: string, query?: Filter<'/v1/agreements/{id}/limits'>): AsyncGenerator<Schemas['Limit']> {
    return this.list('/v1/agreements/{id}/limits', { params: { id }, query });
  }

  /** Frees a device slot, as in `evict('plan', { subject, key: 'device', value })`. */
  evict(id: string, eviction: Schemas['Eviction'], options?: CallOptions): Promise<Schemas['Evicted']> {
    return this.call('post', '/v1/agreements/{id}/evictions', { ...options, params: { id }, body: eviction });
  }

  versions(id: string, query?: Filter<'/v1/agreements/{id}/versions'>): AsyncGenerator<Schemas['AgreementVersion']> {
    return this.list('/v1/agreements/{id}/versions', { params: { id }, query });
  }

  /** One page of a usage statement. `list('/v1/reports/usage', { query })` gives every item. */
  usageReport(query?: Omit<QueryOf<'get', '/v1/reports/usage'>, 'format'>): Promise<Schemas['UsageReport']> {
    return this.call('get', '/v1/reports/usage', { query });
  }

  /** Final, so `to` must be past. The same request again gives the same statement. */
  issueStatement(statement: Schemas['NewStatement'], options?: CallOptions): Promise<Schemas['Statement']> {
    return this.call('post', '/v1/statements', { ...options, body: statement });
  }

  statements(query?: Filter<'/v1/statements'>): AsyncGenerator<Schemas['Statement']> {
    return this.list('/v1/statements', { query });
  }

  /** Saved as JSON, it is what `accpl verify` checks. */
  statementFile(position: number): Promise<Schemas['StatementFile']> {
    return this.call('get', '/v1/statements/{position}', { params: { position } });
  }

  witnesses(): Promise<Schemas['LedgerWitnesses']> {
    return this.call('get', '/v1/ledger/witnesses');
  }

  /** How far the ledger is archived and pruned, and any error that has stopped that. */
  archive(): Promise<Schemas['Archive']> {
    return this.call('get', '/v1/ledger/archive');
  }

  /** The answer holds the secret, which no list shows. */
  createWebhook(webhook: Schemas['NewWebhook'], options?: CallOptions): Promise<Schemas['CreatedWebhook']> {
    return this.call('post', '/v1/webhooks', { ...options, body: webhook });
  }

  webhooks(): AsyncGenerator<Schemas['Webhook']> {
    return this.list('/v1/webhooks');
  }

  resumeWebhook(id: string): Promise<Schemas['Webhook']> {
    return this.call('post', '/v1/webhooks/{id}/resume', { params: { id } });
  }

  deleteWebhook(id: string): Promise<Schemas['DeletedWebhook']> {
    return this.call('delete', '/v1/webhooks/{id}', { params: { id } });
  }

  recordPayment(id: string, payment: Schemas['NewPayment'], options?: CallOptions): Promise<Schemas['RecordedFact']> {
    return this.call('post', '/v1/agreements/{id}/payments', { ...options, params: { id }, body: payment });
  }

  payments(id: string, query?: Filter<'/v1/agreements/{id}/payments'>): AsyncGenerator<Schemas['Payment']> {
    return this.list('/v1/agreements/{id}/payments', { params: { id }, query });
  }

  reversePayment(id: string, payment: string, options?: CallOptions): Promise<Schemas['ReversedPayment']> {
    return this.call('post', '/v1/agreements/{id}/payments/{payment}/reverse', { ...options, params: { id, payment } });
  }

  recordAttribution(
    id: string,
    attribution: Schemas['NewAttribution'],
    options?: CallOptions,
  ): Promise<Schemas['RecordedFact']> {
    return this.call('post', '/v1/agreements/{id}/attributions', { ...options, params: { id }, body: attribution });
  }

  /** Stores or replaces one key, with its terms. */
  storeContentKey(asset: string, kid: string, key: ContentKeyToStore): Promise<Schemas['ContentKey']> {
    const body = key as Schemas['NewContentKey'];
    return this.call('put', '/v1/assets/{asset}/content-keys/{kid}', { params: { asset, kid }, body });
  }

  /** Takes a CPIX document, as text or as a file's bytes. Look at `replaced` and `warnings`. */
  importContentKeys(
    asset: string,
    cpix: string | Uint8Array,
    query?: QueryOf<'post', '/v1/assets/{asset}/content-keys'>,
    options?: CallOptions,
  ): Promise<Schemas['ImportedContentKeys']> {
    return this.call('post', '/v1/assets/{asset}/content-keys', { ...options, params: { asset }, query, body: cpix });
  }

  contentKeys(asset: string, query?: Filter<'/v1/assets/{asset}/content-keys'>): AsyncGenerator<Schemas['ContentKey']> {
    return this.list('/v1/assets/{asset}/content-keys', { params: { asset }, query });
  }

  async removeContentKey(asset: string, kid: string): Promise<void> {
    await this.call('delete', '/v1/assets/{asset}/content-keys/{kid}', { params: { asset, kid } });
  }

  /** Trades a `play` license's token for a content key's 16 bytes, as an HLS player does. It needs no API key. */
  async hlsKey(kid: string, token: string, options?: Pick<CallOptions, 'signal'>): Promise<Uint8Array> {
    const call = { ...options, params: { kid }, headers: { authorization: `Bearer ${token}` } };
    return new Uint8Array(await (await this.transport.open('/v1/hls/{kid}', call)).arrayBuffer());
  }

  /** Trades a `play` license's token for a DRM vendor's. It needs no API key, so a page may call it. */
  drmToken(vendor: DrmVendor, token: string, options?: Pick<CallOptions, 'signal'>): Promise<Schemas['VendorToken']> {
    return this.call('post', `/v1/drm/${vendor}`, { ...options, headers: { authorization: `Bearer ${token}` } });
  }
}

/** A refusal's own fields. Any other error is thrown again. */
function refusalIn(error: unknown, refusalCode: string): object {
  if (!(error instanceof AccplError && error.problem?.code === refusalCode)) throw error;
  const { type, title, status, code, detail, ...refusal } = error.problem;
  return refusal;
}

interface RosterRoutes {
  all: '/v1/groups/{group}/members' | '/v1/collections/{collection}/members';
  one: '/v1/groups/{group}/members/{subject}' | '/v1/collections/{collection}/members/{asset}';
  params: { group: string; subject: string } | { collection: string; asset: string };
}

function rosterRoutes(roster: RosterName, member = ''): RosterRoutes {
  if ('group' in roster) {
    const all = '/v1/groups/{group}/members';
    return { all, one: `${all}/{subject}`, params: { group: roster.group, subject: member } };
  }
  const all = '/v1/collections/{collection}/members';
  return { all, one: `${all}/{asset}`, params: { collection: roster.collection, asset: member } };
}

function saveQuery({ allowConflict, dryRun }: SaveOptions): QueryOf<'post', '/v1/agreements'> {
  return { allowConflict: allowConflict ? 'true' : undefined, dryRun: dryRun ? 'true' : undefined };
}
