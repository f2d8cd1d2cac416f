import { licensePosition, parseEventLine, type LedgerEvent } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { arrayValue } from '../state/array-value.js';

export interface StoredLine {
  readonly position: number;
  readonly line: string;
}

/** One event can be larger, so a page ends with the line that passes this. */
const PAGE_BYTES = 16 * 1024 * 1024;
const SIFTED_SPAN = 20_000;
const SIFTED_PAGE = 2000;

/** Selects `place`, `position` and `line`, which is null past the page's bound. */
function withinPage(select: string, pageBytes = PAGE_BYTES): string {
  const bytes = 'sum(octet_length(line)) OVER (ORDER BY place ROWS UNBOUNDED PRECEDING) - octet_length(line)';
  return `SELECT position, CASE WHEN ${bytes} < ${pageBytes} THEN line END AS line FROM (${select}) page ORDER BY place`;
}

function isRead(row: { position: number; line: string | null }): row is StoredLine {
  return row.line !== null;
}

export async function headPosition(db: Queryable): Promise<number> {
  return (await kyselyOn(db).selectFrom('ledger_head').select('position').executeTakeFirst())?.position ?? 0;
}

/** Lets through the lines that hold any of some texts, or lack another. Postgres drops the rest, unsent and unparsed. */
export interface Sieve {
  readonly holding: readonly string[];
  readonly orLacking?: string;
}

/** Up to `limit` lines after a position, in order. A page also ends by size: only an empty one means that there is no more. */
export async function readLines(
  db: Queryable,
  after: number,
  limit: number,
  through = Number.MAX_SAFE_INTEGER,
  { sieve, pageBytes }: { sieve?: Sieve; pageBytes?: number } = {},
): Promise<StoredLine[]> {
  const texts = sieve ? [sieve.orLacking ?? '', ...sieve.holding] : [];
  const passes = texts.map((_, index) => `strpos(line, $${index + 4}) ${index === 0 ? '=' : '>'} 0`).join(' OR ');
  const { rows } = await db.query<StoredLine>(
    withinPage(
      `SELECT position AS place, position, line FROM events
      WHERE position > $1 AND position <= $3 AND (${passes || 'true'}) ORDER BY position LIMIT $2`,
      pageBytes,
    ),
    [after, limit, through, ...texts],
  );
  return rows.filter(isRead);
}

/** The events in a span that pass a sieve, in pages. `through` says how far it has looked. */
export async function* siftEvents(
  db: Queryable,
  span: { after: number; through: number },
  sieve?: Sieve,
): AsyncGenerator<{ events: LedgerEvent[]; through: number; bytes: number }> {
  for (let { after } = span; after < span.through;) {
    const end = Math.min(after + SIFTED_SPAN, span.through);
    const lines = await readLines(db, after, SIFTED_PAGE, end, { sieve });
    const bytes = lines.reduce((sum, { line }) => sum + line.length, 0);
    after = lines.at(-1)?.position ?? end;
    yield { events: lines.map(({ line }) => parseEventLine(line)), through: after, bytes };
  }
}

/** The lines at some positions, in the order given, as far as a page goes. `unread` has the positions past that. */
export async function readLinesAt(
  db: Queryable,
  positions: readonly number[],
): Promise<{ lines: StoredLine[]; unread: Set<number> }> {
  const { rows } = await db.query<StoredLine>(
    withinPage(`SELECT place, found.* FROM unnest($1::bigint[]) WITH ORDINALITY wanted (at, place),
      LATERAL (SELECT position, line FROM events WHERE position = at OFFSET 0) found`),
    [arrayValue(positions)],
  );
  const lines = rows.filter(isRead);
  return { lines, unread: new Set(rows.slice(lines.length).map(({ position }) => position)) };
}

export async function readEvent(db: Queryable, position: number): Promise<LedgerEvent | undefined> {
  const [row] = await kyselyOn(db).selectFrom('events').select('line').where('position', '=', position).execute();
  return row && parseEventLine(row.line);
}

export async function readGrant(db: Queryable, licenseId: string): Promise<LedgerEvent<'LicenseGranted'> | undefined> {
  const position = licensePosition(licenseId);
  const event = position === undefined ? undefined : await readEvent(db, position);
  return event?.type === 'LicenseGranted' && event.data.license.id === licenseId ? event : undefined;
}
