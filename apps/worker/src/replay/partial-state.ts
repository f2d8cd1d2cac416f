import { parseAmount } from '#accpl';
import { MalformedEvent, readEventLine, ReplayState } from '#audit';
import { recordOf, type AgreementRow, type Queryable, putTotals, type PolicyTotal } from '#ledger';
import { licensePosition, type LedgerEvent, type Payment } from '#licensing';
import type { PageNeeds } from './page-needs.js';

/** A unit is about what a small agreement with its facts takes in memory: 1 kB. */
const NAMES_PER_WEIGHT = 6;

/**
 * The part of a replay's state that is in memory. The rest is in the replay's own tables, and never in the live ones.
 * An agreement is here whole, with all its facts, or not at all.
 */
export class PartialState {
  readonly state = new ReplayState();
  private names = 0;
  private readonly searched = new Set<string>();
  private readonly searchedAssets = new Set<string>();

  /** The tables hold the effect of every event up to `storedThrough`. At 0 there is never anything to load. */
  constructor(
    private readonly schema: string,
    readonly storedThrough: number,
  ) {}

  get weight(): number {
    const { agreements, payments } = this.state;
    return agreements.size + (this.names + this.searched.size + payments.size * 2) / NAMES_PER_WEIGHT;
  }

  noteNames(count: number): void {
    this.names += count;
  }

  async load(db: Queryable, needs: PageNeeds): Promise<void> {
    const granted = await this.loadLicenses(db, needs.licenses);
    const wanted = new Set([...needs.agreements, ...granted, ...(await this.search(db, needs))]);
    await this.loadAgreements(
      db,
      [...wanted].filter((id) => !this.state.agreements.has(id)),
    );
  }

  /** The rows with one of the values in a column. OFFSET 0 keeps to the index, as the tables have no statistics. */
  private async rowsWith<Row>(
    db: Queryable,
    table: string,
    column: string,
    values: readonly string[],
    also = 'true',
  ): Promise<Row[]> {
    if (values.length === 0) return [];
    const { rows } = await db.query(
      `SELECT found.* FROM unnest($1::text[]) wanted (value),
       LATERAL (SELECT * FROM ${this.schema}.${table} WHERE ${column} = wanted.value AND ${also} OFFSET 0) found`,
      [values],
    );
    return rows as Row[];
  }

  private async search(db: Queryable, { requests }: PageNeeds): Promise<string[]> {
    const fresh = [...requests].flatMap(([key, request]) => (addNew(this.searched, key) ? request : []));
    if (fresh.length === 0) return [];
    const { rows } = await db.query<{ id: string }>(
      `SELECT id FROM unnest($1::text[], $2::text[]) wanted (asset, subject),
       LATERAL (SELECT agreement AS id FROM ${this.schema}.agreement_subjects
                WHERE subject = wanted.subject AND asset = wanted.asset OFFSET 0) found`,
      [fresh.map(({ asset }) => asset), fresh.map(({ subject }) => subject)],
    );
    const assets = fresh.map(({ asset }) => asset).filter((asset) => addNew(this.searchedAssets, asset));
    const exclusive = await this.rowsWith<AgreementRow>(
      db,
      'agreements',
      'asset',
      assets,
      `exclusive AND status = 'active'`,
    );
    return [...rows, ...exclusive].map(({ id }) => id);
  }

  private async loadAgreements(db: Queryable, wanted: readonly string[]): Promise<void> {
    const { state } = this;
    const records = (await this.rowsWith<AgreementRow>(db, 'agreements', 'id', wanted)).map(recordOf);
    const ids = records.map(({ id }) => id);
    for (const record of records) {
      state.put(record);
      this.names += record.agreement.subjects.length;
    }
    const facts = <Row>(table: string, of = ids): Promise<(Row & { agreement: string })[]> =>
      this.rowsWith(db, table, 'agreement', of);

    const totals = await facts<PolicyTotal>('policy_totals');
    putTotals(state, totals);
    const used = [...new Set(totals.map(({ agreement }) => agreement))];
    for (const row of await facts<{ policy: string; subject: string; count: number }>('usage', used)) {
      state.factsOf(row.agreement).policy(row.policy).usesBySubject.set(row.subject, row.count);
    }
    for (const row of await facts<Payment & { reversed: boolean }>('payments')) {
      state.payments.set(row.id, row);
      if (!row.reversed) state.factsOf(row.agreement).addPayment(row.currency, parseAmount(row.amount));
    }
    for (const row of await facts<{ subject: string; attributed_to: string }>('attributions')) {
      state.factsOf(row.agreement).addAttribution(row.subject, row.attributed_to);
    }
  }

  /** Loads the licenses that were granted before this state began, and gives the agreements that they charged. */
  private async loadLicenses(db: Queryable, licenses: ReadonlySet<string>): Promise<string[]> {
    const { grants } = this.state;
    const ids = new Set(
      [...licenses].filter((id) => (licensePosition(id) ?? Infinity) <= this.storedThrough && !grants.find(id)),
    );
    if (ids.size === 0) return [];
    const { rows } = await db.query<{ line: string }>('SELECT line FROM events WHERE position = ANY($1)', [
      [...ids].map(licensePosition),
    ]);
    const granted = rows.flatMap(({ line }) => grantIn(line) ?? []).filter(({ data }) => ids.has(data.license.id));
    for (const grant of granted) grants.add(grant);
    const marks = await this.rowsWith<{ id: string; refunded: boolean; key_delivered: boolean }>(db, 'licenses', 'id', [
      ...ids,
    ]);
    for (const row of marks) grants.mark(row.id, { refunded: row.refunded, keyDelivered: row.key_delivered });
    return granted.map(({ data }) => data.charged.agreement);
  }
}

function addNew(set: Set<string>, value: string): boolean {
  return set.size < set.add(value).size;
}

function grantIn(line: string): LedgerEvent<'LicenseGranted'> | undefined {
  try {
    const { event } = readEventLine(line);
    return event.type === 'LicenseGranted' ? event : undefined;
  } catch (error) {
    if (error instanceof MalformedEvent) return undefined;
    throw error;
  }
}
