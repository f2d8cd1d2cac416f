import type { Agreement } from '#accpl';
import { parseEventLine, type AgreementRecord } from '#licensing';
import type { Queryable } from './database.js';
import type { StoredLine } from './event-reads.js';
import type { AgreementRow } from './tables.js';

const RIVAL_PAGE = 500;

export function recordOf({ id, body, version, status, issued_position, position }: AgreementRow): AgreementRecord {
  return { id, agreement: JSON.parse(body) as Agreement, version, status, issuedPosition: issued_position, position };
}

export async function readAgreements(db: Queryable, ids: readonly string[]): Promise<AgreementRecord[]> {
  const { rows } = await db.query<AgreementRow>('SELECT * FROM projection.agreements WHERE id = ANY($1)', [ids]);
  return rows.map(recordOf);
}

/** An agreement as it stood once the event at `position` had happened. */
export async function readAgreementAt(
  db: Queryable,
  id: string,
  position: number,
): Promise<AgreementRecord | undefined> {
  // Two events, because a revocation does not repeat the terms.
  const { rows } = await db.query<StoredLine & { issued_position: number }>(
    `SELECT e.line, a.issued_position FROM projection.agreement_versions v
     JOIN events e USING (position) JOIN projection.agreements a ON a.id = v.agreement
     WHERE v.agreement = $1 AND v.position <= $2 ORDER BY v.position DESC LIMIT 2`,
    [id, position],
  );
  const events = rows.map((row) => parseEventLine(row.line));
  const [last] = events;
  const terms = events.find((event) => event.type === 'AgreementIssued' || event.type === 'AgreementAmended');
  if (!last || !terms || !rows[0]) return undefined;
  const { agreement, version } = terms.data;
  const status = last === terms ? 'active' : 'revoked';
  return { id, agreement, version, status, issuedPosition: rows[0].issued_position, position: last.position };
}

/** The active agreements that could conflict with one on an asset, of those last changed after a position. */
export interface RivalQuery {
  readonly asset: string;
  /** Two inclusive agreements never conflict. */
  readonly exclusiveOnly: boolean;
  readonly after: number;
}

/** Pages in order of change, so an agreement that is amended meanwhile comes round again. */
export async function* readRivals(db: Queryable, query: RivalQuery): AsyncGenerator<AgreementRecord> {
  let { after } = query;
  for (;;) {
    const { rows } = await db.query<AgreementRow>(
      `SELECT * FROM projection.agreements
       WHERE asset = $1 AND position > $2 AND status = 'active' ${query.exclusiveOnly ? 'AND exclusive' : ''}
       ORDER BY position LIMIT ${RIVAL_PAGE}`,
      [query.asset, after],
    );
    for (const row of rows) {
      after = row.position;
      yield recordOf(row);
    }
    if (rows.length < RIVAL_PAGE) return;
  }
}
