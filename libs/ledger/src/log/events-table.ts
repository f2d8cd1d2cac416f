// Every statement that names the table `events`.
import type { Queryable } from '../database.js';
import { arrayValue } from '../state/array-value.js';
import { CombinedWrite } from '../state/combined-write.js';
import {
  LONG_LINE_BYTES,
  PAGE_BYTES,
  PAGE_LINES,
  type LineMatch,
  type LinesAt,
  type PageOptions,
  type Range,
  type StoredLine,
} from './pages.js';

const [POSITION_BYTES, HASH_BYTES] = [8, 32];

// A line's keys are sorted, so it ends with its time and its type, which SQL can read without parsing it.
// The type is read of every line, so the end is cut as bytes: `right` would count each character before it.
const TYPE = `split_part(encode(substring(textsend(line) FROM octet_length(line) - 39), 'escape'), '"', -2)`;
const TIME = `split_part(right(line, 100), '"', -6)`;

export function insertLines(write: CombinedWrite, after: number, lines: readonly string[]): void {
  // One string rather than an array, whose every quote would need escaping. No line holds a newline.
  write.add(
    `INSERT INTO events SELECT ${write.bind(after)}::bigint + number, line
     FROM string_to_table(${write.bind(lines.join('\n'))}, E'\\n') WITH ORDINALITY lines (line, number)`,
  );
}

/** Deletes the oldest few of the events that are marked as pruned, and says whether there were any. */
export async function deletePruned(db: Queryable): Promise<boolean> {
  const { rowCount } = await db.query(`DELETE FROM events WHERE position BETWEEN (SELECT min(position) FROM events)
    AND least((SELECT min(position) FROM events) + ${PAGE_LINES}, (SELECT coalesce(min(pruned_through), 0) FROM archive))`);
  return rowCount !== 0;
}

/** The oldest event that is still in the table. */
export async function firstRetained(db: Queryable): Promise<number> {
  return (
    (await db.query<{ first: number | null }>('SELECT min(position) AS first FROM events')).rows[0]?.first ?? Infinity
  );
}

export async function selectEnd(db: Queryable): Promise<{ last: number; head: number }> {
  const { rows } = await db.query<{ last: number; head: number }>(
    'SELECT coalesce((SELECT position FROM ledger_head), 0) AS head, coalesce(max(position), 0) AS last FROM events',
  );
  return rows[0] ?? { last: 0, head: 0 };
}

export async function selectLine(db: Queryable, position: number): Promise<string | undefined> {
  return (await db.query<StoredLine>('SELECT line FROM events WHERE position = $1', [position])).rows[0]?.line;
}

export async function selectRange(
  db: Queryable,
  { after, through }: Range,
  { only, limit = PAGE_LINES, ...options }: PageOptions,
): Promise<{ lines: StoredLine[]; isFull: boolean }> {
  const query = new CombinedWrite();
  const range = `SELECT position, line FROM events
    WHERE position > ${query.bind(after)} AND position <= ${query.bind(through)} ORDER BY position`;
  // OFFSET 0 has the lines tested in order, and so only until the page is full.
  const wanted = only
    ? `SELECT * FROM (${range} OFFSET 0) span WHERE ${only.map((match) => matchSql(query, match)).join(' OR ') || 'false'} ORDER BY position`
    : range;
  const select = `SELECT position AS place, * FROM (${wanted} LIMIT ${query.bind(limit)}) wanted`;
  const { lines, unread } = await selectPage(db, query, select, options);
  return { lines, isFull: lines.length === limit || unread.size > 0 };
}

export function selectAt(db: Queryable, positions: readonly number[], options: PageOptions): Promise<LinesAt> {
  const query = new CombinedWrite();
  const select = `SELECT place, found.*
    FROM unnest(${query.bind(arrayValue(positions))}::bigint[]) WITH ORDINALITY wanted (at, place),
    LATERAL (SELECT position, line FROM events WHERE position = at OFFSET 0) found`;
  return selectPage(db, query, select, options);
}

/** `select` gives `place`, `position` and `line`. Past the page's bound, only positions are sent. */
async function selectPage(
  db: Queryable,
  query: CombinedWrite,
  select: string,
  { bytes = PAGE_BYTES, unneeded }: PageOptions,
): Promise<LinesAt> {
  const page = unneeded
    ? `SELECT place, position, CASE WHEN octet_length(line) < ${LONG_LINE_BYTES} THEN line
         ELSE (line::jsonb ${unneeded.map((field) => `#- ${query.bind(['data', field])}`).join(' ')})::text END AS line
       FROM (${select}) whole ORDER BY place OFFSET 0`
    : select;
  const bytesBefore = 'sum(octet_length(line)) OVER (ORDER BY place ROWS UNBOUNDED PRECEDING) - octet_length(line)';
  const { rows } = await db.query<{ position: number; line: string | null }>(
    query.toQuery(
      `SELECT position, CASE WHEN ${bytesBefore} < ${bytes} THEN line END AS line FROM (${page}) page ORDER BY place`,
    ),
  );
  const lines = rows.filter((row): row is StoredLine => row.line !== null);
  return { lines, unread: new Set(rows.slice(lines.length).map(({ position }) => position)) };
}

function matchSql(query: CombinedWrite, { types, holding, lacking }: LineMatch): string {
  const tests = [
    types && `${TYPE} = ANY(${query.bind(types)})`,
    holding && `strpos(line, ${query.bind(holding)}) > 0`,
    lacking && `strpos(line, ${query.bind(lacking)}) = 0`,
  ];
  return tests.filter(Boolean).join(' AND ') || 'true';
}

/** The ledger's time never goes backwards, so a binary search finds a time, which needs no index. */
export async function searchTime(db: Queryable, timeMs: number, through: number): Promise<number> {
  const { rows } = await db.query<{ low: number }>(
    `WITH RECURSIVE search (low, high) AS (
       SELECT 1::bigint, $2::bigint + 1
       UNION ALL
       SELECT CASE WHEN early THEN middle + 1 ELSE low END, CASE WHEN early THEN high ELSE middle END
       FROM search, LATERAL (SELECT (low + high) / 2 AS middle) m, LATERAL (SELECT (
         SELECT extract(epoch FROM ${TIME}::timestamptz) * 1000 < $1::bigint
         FROM events WHERE position >= middle ORDER BY position LIMIT 1) AS early OFFSET 0) e
       WHERE low < high)
     SELECT low FROM search WHERE low = high`,
    [timeMs, through],
  );
  return rows[0]?.low ?? through + 1;
}

/** Postgres does the hashing, so the lines themselves never travel. */
export async function selectLeafHashes(db: Queryable, { after, through }: Range): Promise<(Buffer | undefined)[]> {
  const { rows } = await db.query<{ packed: Buffer | null }>(
    `SELECT string_agg(int8send(position) || sha256(decode('00', 'hex') || convert_to(line, 'UTF8')), '') AS packed
     FROM events WHERE position > $1 AND position <= $2`,
    [after, through],
  );
  const packed = rows[0]?.packed ?? Buffer.alloc(0);
  const hashes = new Array<Buffer | undefined>(through - after).fill(undefined);
  for (let offset = 0; offset < packed.length; offset += POSITION_BYTES + HASH_BYTES) {
    const position = Number(packed.readBigInt64BE(offset));
    hashes[position - after - 1] = packed.subarray(offset + POSITION_BYTES, offset + POSITION_BYTES + HASH_BYTES);
  }
  return hashes;
}
