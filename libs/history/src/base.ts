// The base is every stream's records as they stood at the last pruned event. The retained past is worked out from there.
import type pg from 'pg';
import { CombinedWrite, Cursor, eventsOf, logOn, RECORD_TABLES, recordTablesSql, tableSource } from '#ledger';
import { writeChanges, writeDurably, type Queryable } from '#ledger';
import { anyKind, evolve, LedgerState, needEvent, records, runInStages, type AnyKind } from '#licensing';

export const BASE_SCHEMA = 'projection_base';
const baseCursor = new Cursor('base');
/** Its position, in SQL. */
export const BASE_POSITION = `coalesce((SELECT position FROM cursors WHERE follower = 'base'), 0)`;

const PAGE = { limit: 1000, bytes: 1024 * 1024 };
/** A step saves what this many pages change, so that a busy record is written seldom, but no more records than this. */
const [STEP_PAGES, STEP_RECORDS] = [64, 10_000];

function isInBase(kind: AnyKind): boolean {
  return kind.past === 'stream' || kind === anyKind(records.agreements) || kind === anyKind(records.formerTerms);
}

/** Takes the base one step toward a position, and says whether more is left. Of two workers, one writes each step. */
export async function advanceBase(pool: pg.Pool, target: number): Promise<boolean> {
  const after = await baseCursor.position(pool);
  if (after >= target) return false;
  if (after === 0) await createBase(pool);
  const [state, log] = [new LedgerState(), logOn(pool)];
  let through = after;
  for (let pages = 0; through < target && pages < STEP_PAGES && state.unsavedRecords < STEP_RECORDS; pages++) {
    const page = await log.page({ after: through, through: target }, PAGE);
    const steps = eventsOf(page)
      .filter(({ type }) => type !== 'MembersChanged' && type !== 'TermsChanged' && type !== 'ContentKeyDelivered')
      .map((event) => ({ event, needs: () => needEvent(state, event) }));
    await runInStages(state, tableSource(pool, BASE_SCHEMA, log), steps, ({ event }) => evolve(state, event));
    state.takeChanges((kind) => !isInBase(kind));
    through = page.through;
  }
  const write = new CombinedWrite();
  writeChanges(write, BASE_SCHEMA, state.takeChanges());
  await writeDurably(pool, async (client) => {
    if (await baseCursor.move(client, { after, through }, [])) await client.query(write.toQuery());
  });
  return true;
}

function createBase(pool: pg.Pool): Promise<void> {
  return writeDurably(pool, async (client) => {
    const { rowCount } = await client.query(`INSERT INTO cursors VALUES ('base', 0) ON CONFLICT DO NOTHING`);
    if (rowCount === 1) await client.query(baseTablesSql(BASE_SCHEMA));
  });
}

function baseTablesSql(schema: string): string {
  return `DROP SCHEMA IF EXISTS ${schema} CASCADE; CREATE SCHEMA ${schema}; ${recordTablesSql(schema)}`;
}

/** Makes a base of a replay's tables, as they stand. */
export async function copyAsBase(db: Queryable, from: string, to: string): Promise<void> {
  const copies = [...RECORD_TABLES.keys()]
    .filter(isInBase)
    .map(({ table }) => `INSERT INTO ${to}.${table} SELECT * FROM ${from}.${table};`);
  await db.query(baseTablesSql(to) + copies.join(''));
}

/** Puts such a copy in the base's place, in the caller's transaction, and leaves the old one as `retired`. */
export async function swapBase(client: pg.ClientBase, copy: string, position: number, retired: string): Promise<void> {
  // A ledger that was never pruned has none.
  if (position === 0 && (await baseCursor.position(client)) === 0) return;
  await client.query(`
    INSERT INTO cursors VALUES ('base', ${position}) ON CONFLICT (follower) DO UPDATE SET position = excluded.position;
    CREATE SCHEMA IF NOT EXISTS ${BASE_SCHEMA};
    ALTER SCHEMA ${BASE_SCHEMA} RENAME TO ${retired}; ALTER SCHEMA ${copy} RENAME TO ${BASE_SCHEMA}`);
}
