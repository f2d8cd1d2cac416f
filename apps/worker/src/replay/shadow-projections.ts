import type { ReplayState } from '#audit';
import { indexEvents, searchTablesSql } from '#history';
import { changesOf, changesWrite, CombinedWrite, projectionTablesSql, replayIndexesSql, type Queryable } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { JobInterrupted } from '../queue/running-job.js';
import type { PageNeeds } from './page-needs.js';
import { PartialState } from './partial-state.js';

export interface ShadowLimits {
  /** The state in memory is let go past this weight: about that many small agreements, at 1 kB each. */
  readonly weight: number;
  /** Changes are gathered up to this many rows before they are written. */
  readonly unsavedRows: number;
}

const LIMITS: ShadowLimits = { weight: 250_000, unsavedRows: 40_000 };

export function shadowTablesSql(schema: string): string {
  return projectionTablesSql(schema) + replayIndexesSql(schema) + searchTablesSql(schema);
}

/**
 * Every projection, worked out again into a schema of its own: a rebuild swaps it in, and an audit compares with it.
 * It is also where the replay's state goes when memory is full. For each page, call `stateFor`, apply the events to
 * that state, and `save` them. Postgres writes one page while the next is worked on.
 */
export class ShadowProjections {
  private memory: PartialState;
  private changes = changesOf([]);
  private unsavedNames = 0;
  private writing: Promise<unknown> = Promise.resolve();

  /** `position` is that of the last event which the schema already holds. */
  constructor(
    readonly schema: string,
    public position = 0,
    private readonly limits = LIMITS,
  ) {
    this.memory = new PartialState(schema, position);
  }

  async stateFor(db: Queryable, needs: () => PageNeeds): Promise<ReplayState> {
    if (this.memory.weight > this.limits.weight) {
      await this.flush(db);
      this.close();
      this.memory = new PartialState(this.schema, this.position);
    }
    if (this.memory.storedThrough > 0) {
      const needed = needs();
      await this.writing;
      await this.memory.load(db, needed);
    }
    return this.memory.state;
  }

  async save(db: Queryable, events: readonly LedgerEvent[], through: number): Promise<void> {
    const { schema, position: after } = this;
    this.position = through;
    const keys = changesOf(events, this.changes).idempotencyKeys.splice(0);
    const names = events.reduce((sum, event) => sum + namesIn(event), 0);
    this.memory.noteNames(names);
    this.unsavedNames += names;

    await this.writing;
    const { versions, uses, payments, licenses } = this.changes;
    const unsavedRows = versions.length + uses.size + payments.size + licenses.size + this.unsavedNames;
    const write = unsavedRows > this.limits.unsavedRows ? await this.takeChanges(db) : new CombinedWrite();
    write.insert(`${schema}.idempotency_keys`, ['text', 'text', 'bigint'], keys);
    const writeAll = async (): Promise<void> => {
      if (!(await indexEvents(db, schema, { after, through }, events, write))) {
        throw new JobInterrupted(`The tables of ${schema} have lost what was written to them`);
      }
    };
    this.writing = writeAll();
    // Whichever call comes next awaits it, and throws.
    this.writing.catch(() => undefined);
  }

  /** After this, the tables hold everything up to `position`. */
  async flush(db: Queryable): Promise<void> {
    await this.writing;
    await db.query((await this.takeChanges(db)).toQuery());
  }

  close(): void {
    this.memory.state.grants.close();
  }

  private takeChanges(db: Queryable): Promise<CombinedWrite> {
    const { changes } = this;
    this.changes = changesOf([]);
    this.unsavedNames = 0;
    return changesWrite(db, this.schema, this.memory.state, changes);
  }
}

function namesIn({ type, data }: LedgerEvent): number {
  if (type === 'AgreementIssued' || type === 'AgreementAmended') {
    return data.agreement.subjects.length + data.agreement.policies.length - 1;
  }
  return type === 'AttributionRecorded' ? 1 : 0;
}
