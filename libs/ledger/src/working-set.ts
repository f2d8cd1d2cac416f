import type { Agreement } from '#accpl';
import { indexKey, LedgerState, type AgreementRecord, type LedgerEvent, type Payment } from '#licensing';
import { readAgreements } from './agreement-reads.js';
import { searchCandidates, type Search } from './candidate-reads.js';
import type { Queryable } from './database.js';
import { constraintsOf, loadAttributions, loadFacts, type PolicyTotal } from './fact-reads.js';
import type { Needs } from './ledger-command.js';

/** Roughly 1 kB of memory each, which keeps the cache under about 60 MB. */
const MAX_WEIGHT = 60_000;
const NAMES_PER_WEIGHT = 8;
/** A long name weighs as several. */
const CHARACTERS_PER_NAME = 64;

/**
 * The part of the projections that recent commands needed. It is kept from one batch to the next, for as long as the
 * ledger's head vouches for it: another's append drops its facts, and another's change to an agreement drops it all.
 */
export class WorkingSet {
  readonly state = new LedgerState();
  /** The (asset, subject) pairs for which every candidate agreement is in the state. */
  private readonly searched = new Set<string>();
  /** Agreements whose stored facts are in the state, each with whether it reads attributions. */
  private readonly factsLoaded = new Map<string, boolean>();
  private agreementWeight = 0;

  get isFull(): boolean {
    const { licenses, payments } = this.state;
    return this.agreementWeight + (this.searched.size + licenses.size + payments.size) / 4 > MAX_WEIGHT;
  }

  forgetFacts(): void {
    this.factsLoaded.clear();
    this.state.facts.clear();
    this.state.payments.clear();
    this.state.licenses.clear();
  }

  /** Notes an event that this process has applied to the state. */
  appended(event: LedgerEvent): void {
    if (event.type !== 'AgreementIssued' && event.type !== 'AgreementAmended') return;
    this.weigh(event.data.agreement);
    // New terms may read facts that the old ones did not.
    this.factsLoaded.delete(event.data.agreement.id);
  }

  /** Looks up the requests that are new to this set. It changes nothing, so it may run before the set is vouched for. */
  search(db: Queryable, allNeeds: readonly Needs[]): Promise<Search> {
    const requests = allNeeds.flatMap((needs) => needs.request ?? []);
    return searchCandidates(
      db,
      requests.filter(({ asset, subject }) => !this.searched.has(indexKey(asset, subject))),
    );
  }

  /** `search` is this set's own, for the same needs, made under the lock that is still held. */
  async load(db: Queryable, allNeeds: readonly Needs[], { wanted, found }: Search): Promise<void> {
    const requests = allNeeds.flatMap((needs) => needs.request ?? []);
    const named = allNeeds.flatMap((needs) => needs.agreement ?? []);
    for (const { id, record } of found) if (!this.state.agreements.has(id)) this.keep(record());
    await this.loadAgreements(db, [...named, ...found.map(({ id }) => id)]);
    for (const { asset, subject } of wanted) this.searched.add(indexKey(asset, subject));

    const records = new Set(named.flatMap((id) => this.state.agreements.get(id) ?? []));
    const candidates = requests.map(({ asset, subject }) => ({
      subject,
      matching: this.state.candidates(asset, subject),
    }));
    for (const { matching } of candidates) for (const record of matching) records.add(record);
    await this.loadMissingFacts(db, [...records], new Map(found.map(({ id, totals }) => [id, totals])));

    const attributed = candidates.flatMap(({ subject, matching }) =>
      matching.filter(({ id }) => this.factsLoaded.get(id)).map(({ id }): [string, string] => [id, subject]),
    );
    if (attributed.length > 0) await loadAttributions(db, this.state, attributed);
    await this.loadLicenses(
      db,
      allNeeds.flatMap((needs) => needs.license ?? []),
    );
    await this.loadPayments(
      db,
      allNeeds.flatMap((needs) => needs.payment ?? []),
    );
  }

  private async loadAgreements(db: Queryable, ids: readonly string[]): Promise<void> {
    const missing = ids.filter((id) => !this.state.agreements.has(id));
    if (missing.length === 0) return;
    for (const record of await readAgreements(db, missing)) this.keep(record);
  }

  private keep(record: AgreementRecord | undefined): void {
    if (!record) return;
    this.state.put(record);
    this.weigh(record.agreement);
  }

  private async loadMissingFacts(
    db: Queryable,
    records: readonly AgreementRecord[],
    totals: ReadonlyMap<string, readonly PolicyTotal[]>,
  ): Promise<void> {
    const missing = records.filter(({ id }) => !this.factsLoaded.has(id));
    await loadFacts(db, this.state, missing, totals);
    for (const { id, agreement } of missing) {
      this.factsLoaded.set(
        id,
        constraintsOf(agreement).some((constraint) => constraint.type === 'attributed'),
      );
    }
  }

  private async loadLicenses(db: Queryable, ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const { rows } = await db.query<{ id: string; refunded: boolean; key_delivered: boolean }>(
      'SELECT * FROM projection.licenses WHERE id = ANY($1)',
      [ids],
    );
    for (const row of rows)
      this.state.licenses.set(row.id, { refunded: row.refunded, keyDelivered: row.key_delivered });
  }

  private async loadPayments(db: Queryable, ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const { rows } = await db.query<Payment & { reversed: boolean }>(
      'SELECT * FROM projection.payments WHERE id = ANY($1)',
      [ids],
    );
    for (const row of rows) this.state.payments.set(row.id, row);
  }

  private weigh(agreement: Agreement): void {
    let names = namesIn(agreement.subjects) + namesIn(agreement.policies.map(({ id, action }) => id + action));
    for (const each of constraintsOf(agreement)) {
      names += 'subjects' in each ? namesIn(each.subjects) : 'values' in each ? namesIn(each.values) : 1;
    }
    this.agreementWeight += 1 + names / NAMES_PER_WEIGHT;
  }
}

function namesIn(list: readonly unknown[]): number {
  return list.reduce<number>((sum, name) => sum + Math.ceil(String(name).length / CHARACTERS_PER_NAME), 0);
}
