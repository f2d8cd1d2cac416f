import pg from 'pg';
import type { TableDifference } from '#audit/jobs';
import type { Finding } from '#audit/verifier';
import { indexedThrough } from '#history';
import { isUnavailable, namesOf, PROJECTION_SCHEMA, readHorizon, RECORD_TABLES, withClient } from '#ledger';
import { JobInterrupted, type RunningJob } from '../running-job.js';
import { SWEPT_TABLES, type ShadowProjections } from './shadow-projections.js';

const EXAMPLES = 10;
const SHOWN_CHARACTERS = 300;

interface Table {
  readonly name: string;
  readonly key: string;
  /** Workers fill it, so it is compared only as far as they have come. */
  readonly follows?: true;
}

export const COMPARED_TABLES: readonly Table[] = [
  ...Array.from(RECORD_TABLES.values(), ({ name, primary }) => ({ name, key: namesOf(primary) })),
  { name: 'decisions', key: 'position', follows: true },
  { name: 'refunds', key: 'position', follows: true },
];

/** Runs work on one snapshot of the database, in which the ledger and the live tables stand still together. */
export function inSnapshot<Result>(job: RunningJob, work: (client: pg.ClientBase) => Promise<Result>): Promise<Result> {
  return withClient(job.db, async (client) => {
    await client.query(`
      BEGIN ISOLATION LEVEL REPEATABLE READ;
      SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL work_mem = '64MB'; SET LOCAL jit = off`);
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  });
}

/** The live tables that differ from the shadow's. The shadow must have reached the end of the snapshot's ledger. */
export async function findDrift(
  client: pg.ClientBase,
  shadow: ShadowProjections,
  onProgress: (fraction: number) => Promise<void>,
): Promise<TableDifference[]> {
  const { schema, position } = shadow;
  shadow.db = client;
  await shadow.flush();
  if ((await indexedThrough(client, schema)) !== position)
    throw new JobInterrupted(`The tables of ${schema} were emptied`);

  let indexed = position;
  const differences = [
    await readable(client, 'cursors', position, async () => {
      const { rows } = await client.query<{ position: number }>(
        `SELECT position FROM ${PROJECTION_SCHEMA}.cursors WHERE follower = 'search'`,
      );
      const cursor = rows.length === 1 ? rows[0]?.position : undefined;
      if (cursor !== undefined && cursor >= 0 && cursor <= position) return void (indexed = cursor);
      const detail = `cursors should have a row for the search, at no more than ${position}, and has ${shown(rows)}.`;
      const counts = { missing: Number(rows.length === 0), extra: 0, changed: rows.length };
      return { table: 'cursors', unreadable: false, ...counts, examples: [drift(position, detail)] };
    }),
  ];
  const horizon = await readHorizon(client);
  for (const [index, table] of COMPARED_TABLES.entries()) {
    // Either side may or may not have deleted a spent row yet.
    const swept = horizon.position > 0 ? SWEPT_TABLES.find((each) => each.table === table.name) : undefined;
    const rowsIn = (of: string, where = 'true'): string =>
      `(SELECT * FROM ${of}.${table.name} candidate WHERE ${where} AND (${swept?.spentWhen(horizon, of) ?? 'false'}) IS NOT TRUE)`;
    const [expected, live] = [rowsIn(schema, table.follows && `position <= ${indexed}`), rowsIn(PROJECTION_SCHEMA)];
    differences.push(
      await readable(client, table.name, position, () => compare(client, table, expected, live, position)),
    );
    await onProgress((index + 1) / COMPARED_TABLES.length);
  }
  return differences.filter((difference) => difference !== undefined);
}

async function readable(
  client: pg.ClientBase,
  table: string,
  position: number,
  read: () => Promise<TableDifference | undefined>,
): Promise<TableDifference | undefined> {
  await client.query('SAVEPOINT comparing');
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof pg.DatabaseError) || isUnavailable(error)) throw error;
    await client.query('ROLLBACK TO comparing');
    const examples = [drift(position, `${table} cannot be read: ${error.message}.`)];
    return { table, unreadable: true, missing: 0, extra: 0, changed: 0, examples };
  }
}

type Row = Record<string, unknown> & { position?: number };

async function compare(
  client: pg.ClientBase,
  { name, key }: Table,
  expected: string,
  live: string,
  position: number,
): Promise<TableDifference | undefined> {
  const [column] = key.split(',');
  const differing = `
    FROM ${expected} expected FULL JOIN ${live} live USING (${key})
    WHERE ROW(expected.*) IS DISTINCT FROM ROW(live.*)`;
  const counted = await client.query<{ rows: number; missing: number; extra: number }>(
    `SELECT count(*) AS rows, count(*) - count(live.${column}) AS missing, count(*) - count(expected.${column}) AS extra ${differing}`,
  );
  const { rows = 0, missing = 0, extra = 0 } = counted.rows[0] ?? {};
  if (rows === 0) return undefined;
  const first = await client.query<{ expected: Row | null; live: Row | null }>(
    `SELECT to_json(expected) AS expected, to_json(live) AS live
     FROM (SELECT expected, live ${differing} ORDER BY ${key} LIMIT ${EXAMPLES}) first`,
  );
  // A row that belongs to no one event, such as a count, is placed at the position that was compared.
  const examples = first.rows.map(({ expected, live }) =>
    drift((expected ?? live)?.position ?? position, `${name} ${describe(key, expected, live)}.`),
  );
  return { table: name, unreadable: false, missing, extra, changed: rows - missing - extra, examples };
}

function describe(key: string, expected: Row | null, live: Row | null): string {
  if (!live) return `lacks the row ${shown(expected)}`;
  if (!expected) return `has a row that no event gives: ${shown(live)}`;
  const changed = Object.keys(expected).filter((column) => expected[column] !== live[column]);
  const only = (row: Row, columns: string[]): string =>
    columns.map((column) => `${column} ${shown(row[column])}`).join(', ');
  return `has ${only(live, changed)} for ${only(live, key.split(', '))}, where the events give ${only(expected, changed)}`;
}

function shown(value: unknown): string {
  const json = JSON.stringify(value ?? null);
  return json.length > SHOWN_CHARACTERS ? `${json.slice(0, SHOWN_CHARACTERS).toWellFormed()}…` : json;
}

function drift(position: number, detail: string): Finding {
  return { type: 'projection_drift', position, detail };
}
