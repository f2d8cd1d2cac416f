import type pg from 'pg';
import { evolve, LedgerState, needEvent, runInStages } from '#licensing';
import { retainedLogOn } from '../log/event-log.js';
import { eventsOf } from '../log/pages.js';
import { logOn } from '../log/whole-log.js';
import { CombinedWrite } from '../state/combined-write.js';
import { copyGrants } from '../state/grants.js';
import { tableSource } from '../state/load.js';
import { PROJECTION_SCHEMA, recordIndexesSql, recordTablesSql } from '../state/record-tables.js';
import { writeChanges } from '../state/write.js';

const SCHEMA = 'accpl_upgrading';
const CACHE_BYTES = 48 * 1024 * 1024;
const PAGE_BYTES = 1024 * 1024;

/** Tables of records that a migration has reshaped. `evolve` fills them from the events, so no rule is said again in SQL. */
export class ReplayedTables {
  private readonly state = new LedgerState();
  private position?: number;

  /** All of it happens in the client's transaction. */
  constructor(
    private readonly client: pg.ClientBase,
    private readonly tables: ReadonlySet<string>,
  ) {}

  async catchUp(): Promise<void> {
    const { client, state } = this;
    const canPrune = (await client.query(`SELECT WHERE to_regclass('archive') IS NOT NULL`)).rowCount === 1;
    const [log, isFirst] = [canPrune ? logOn(client) : retainedLogOn(client), this.position === undefined];
    if (isFirst) {
      // One large event can take a while.
      await client.query(`SET LOCAL idle_in_transaction_session_timeout = '10min'; SET LOCAL jit = off;
        CREATE SCHEMA ${SCHEMA}; ${recordTablesSql(SCHEMA)}`);
    }
    const range = { after: this.position ?? 0, through: (this.position = (await log.end()).last) };
    for await (const page of log.pages(range, { bytes: PAGE_BYTES })) {
      const steps = eventsOf(page).map((event) => ({ event, needs: () => needEvent(state, event) }));
      await runInStages(state, tableSource(client, SCHEMA, log), steps, ({ event }) => evolve(state, event));
      const write = new CombinedWrite();
      const changes = state.takeChanges().filter(({ kind }) => !kind.appendOnly || this.tables.has(kind.table));
      writeChanges(write, SCHEMA, changes);
      await client.query(write.toQuery());
      state.trim(CACHE_BYTES);
    }
    if (isFirst) await client.query(recordIndexesSql(SCHEMA));
  }

  /** The ledger's lock must be held. */
  async install(): Promise<void> {
    await this.catchUp();
    await copyGrants(this.client, SCHEMA);
    for (const table of this.tables) {
      await this.client.query(`DROP TABLE IF EXISTS ${PROJECTION_SCHEMA}.${table};
        ALTER TABLE ${SCHEMA}.${table} SET SCHEMA ${PROJECTION_SCHEMA}`);
    }
    await this.client.query(`DROP SCHEMA ${SCHEMA} CASCADE`);
  }
}
