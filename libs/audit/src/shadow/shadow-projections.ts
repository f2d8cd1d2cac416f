import { ReplayState, type ReplayLimits } from '#audit/verifier';
import { searchCursor, searchRows, searchTablesSql, SWEPT_SEARCH } from '#history';
import { CombinedWrite, logOn, readHorizon, recordTablesSql, sweep, SWEPT_RECORDS, tableSource } from '#ledger';
import { writeChanges, type Queryable, type StoredLine } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { JobInterrupted } from '../running-job.js';

export const SWEPT_TABLES = [...SWEPT_RECORDS, ...SWEPT_SEARCH];
/** A sweep reads every table, so one is due only when this many events are pruned, and as many as are retained. */
const LEAST_SWEPT_EVENTS = 100_000;

export function shadowTablesSql(schema: string): string {
  return `CREATE SCHEMA ${schema}; ${recordTablesSql(schema)} ${searchTablesSql(schema)}`;
}

/**
 * Every projection, worked out again into a schema of its own: a rebuild swaps it in, and an audit compares with it.
 * For each page, apply the events to `memory` and `save` them. Postgres writes one page while the next is worked on.
 */
export class ShadowProjections {
  readonly memory: ReplayState;
  /** No row is dropped that was kept for a later event than this. */
  sweepLimit = Infinity;
  private announced = 0;
  private swept = 0;
  private writing: Promise<unknown> = Promise.resolve();

  /** `position` is that of the last event which the schema already holds. After any, its tables are the replay's source. */
  constructor(
    /** The connection in use, which a caller may change between pages. */
    public db: Queryable,
    readonly schema: string,
    public position = 0,
    limits?: ReplayLimits,
  ) {
    this.memory = new ReplayState(
      position === 0
        ? undefined
        : (needs) => this.writing.then(() => tableSource(this.db, schema, logOn(this.db))(needs)),
      limits,
    );
  }

  async save(lines: readonly StoredLine[], events: readonly LedgerEvent[]): Promise<void> {
    const { db, schema, position: after } = this;
    const through = (this.position = lines.at(-1)?.position ?? after);
    const write = this.takeChanges(lines.reduce((bytes, { line }) => bytes + line.length, 0));
    await this.writing;
    this.writing = searchCursor(schema)
      .move(db, { after, through }, searchRows(schema, events), write)
      .then((moved) => {
        if (!moved) throw new JobInterrupted(`The tables of ${schema} have lost what was written to them`);
      });
    // Whichever call comes next awaits it, and throws.
    this.writing.catch(() => undefined);

    for (const event of events) if (event.type === 'LedgerPruned') this.announced = event.data.through;
    const spent = Math.min(this.announced, this.sweepLimit) - this.swept;
    if (spent >= Math.max(LEAST_SWEPT_EVENTS, through - this.announced)) await this.sweep();
  }

  /** Drops the rows that were spent by the prunes so far, so that the tables grow no larger than the live ones did. */
  async sweep(): Promise<void> {
    await this.flush();
    const { rows } = await this.db.query<{ through: number }>(
      `SELECT pruned_through AS through FROM ${this.schema}.governance`,
    );
    const through = Math.min(rows[0]?.through ?? 0, this.sweepLimit);
    const steps = sweep(this.db, this.schema, SWEPT_TABLES, await readHorizon(this.db, through));
    while (!(await steps.next()).done);
    this.swept = through;
  }

  /** After this, the tables hold everything up to `position`. */
  async flush(): Promise<void> {
    await this.writing;
    await this.db.query(this.takeChanges(Infinity).toQuery());
  }

  private takeChanges(bytesRead: number): CombinedWrite {
    const write = new CombinedWrite();
    writeChanges(write, this.schema, this.memory.settle(bytesRead));
    return write;
  }
}
