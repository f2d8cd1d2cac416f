import { ReplayState, type ReplayLimits } from '#audit/verifier';
import { searchCursor, searchRows, searchTablesSql } from '#history';
import { CombinedWrite, recordTablesSql, tableSource, writeChanges, type Queryable, type StoredLine } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { JobInterrupted } from '../running-job.js';

export function shadowTablesSql(schema: string): string {
  return `CREATE SCHEMA ${schema}; ${recordTablesSql(schema)} ${searchTablesSql(schema)}`;
}

/**
 * Every projection, worked out again into a schema of its own: a rebuild swaps it in, and an audit compares with it.
 * For each page, apply the events to `memory` and `save` them. Postgres writes one page while the next is worked on.
 */
export class ShadowProjections {
  readonly memory: ReplayState;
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
      position === 0 ? undefined : (needs) => this.writing.then(() => tableSource(this.db, schema)(needs)),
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
