import { licensePosition, parseEventLine, type LedgerEvent } from '#licensing';
import type { Queryable } from './database.js';

export interface StoredLine {
  readonly position: number;
  readonly line: string;
}

const PAGE_BYTES = 16 * 1024 * 1024;

export async function headPosition(db: Queryable): Promise<number> {
  const { rows } = await db.query<{ position: number }>('SELECT position FROM ledger_head');
  return rows[0]?.position ?? 0;
}

/**
 * Up to `limit` lines after a position, in order. A page also ends at about 16 MiB, since one event can
 * be larger: only an empty page means that there is no more.
 */
export async function readLines(
  db: Queryable,
  after: number,
  limit: number,
  through = Number.MAX_SAFE_INTEGER,
): Promise<StoredLine[]> {
  const { rows } = await db.query<StoredLine>(
    `SELECT position, line FROM (
       SELECT position, line, sum(octet_length(line)) OVER (ORDER BY position ROWS UNBOUNDED PRECEDING) AS bytes
       FROM events WHERE position > $1 AND position <= $3 ORDER BY position LIMIT $2) page
     WHERE bytes - octet_length(line) < ${PAGE_BYTES} ORDER BY position`,
    [after, limit, through],
  );
  return rows;
}

export async function readEvent(db: Queryable, position: number): Promise<LedgerEvent | undefined> {
  const { rows } = await db.query<StoredLine>('SELECT line FROM events WHERE position = $1', [position]);
  return rows[0] && parseEventLine(rows[0].line);
}

export async function readGrant(db: Queryable, licenseId: string): Promise<LedgerEvent<'LicenseGranted'> | undefined> {
  const position = licensePosition(licenseId);
  const event = position === undefined ? undefined : await readEvent(db, position);
  return event?.type === 'LicenseGranted' && event.data.license.id === licenseId ? event : undefined;
}
