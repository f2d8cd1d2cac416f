import { sql } from 'kysely';
import type pg from 'pg';
import { LIMITS, type Agreement } from '#accpl';
import { parseEventLine, type AgreementRecord, type AgreementStatus } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import type { AgreementRow } from '../tables.js';
import type { StoredLine } from './event-reads.js';

const RIVAL_PAGE = 500;

function recordOf({ body, issued_position: issuedPosition, ...row }: AgreementRow): AgreementRecord {
  return { ...row, issuedPosition, agreement: JSON.parse(body) as Agreement };
}

export async function readAgreements(db: Queryable, ids: readonly string[]): Promise<AgreementRecord[]> {
  const { rows } = await db.query<AgreementRow>('SELECT * FROM projection.agreements WHERE id = ANY($1)', [ids]);
  return rows.map(recordOf);
}

/** An agreement as it stood once the event at `position` had happened. Its `seller` is today's. */
export async function readAgreementAt(
  db: Queryable,
  id: string,
  position: number,
): Promise<AgreementRecord | undefined> {
  // Two events, because a revocation does not repeat the terms.
  const { rows } = await db.query<StoredLine & Pick<AgreementRecord, 'issuedPosition' | 'seller'>>(
    `SELECT e.line, a.issued_position AS "issuedPosition", a.seller FROM projection.agreement_versions v
     JOIN events e USING (position) JOIN projection.agreements a ON a.id = v.agreement
     WHERE v.agreement = $1 AND v.position <= $2 ORDER BY v.position DESC LIMIT 2`,
    [id, position],
  );
  const events = rows.map((row) => parseEventLine(row.line));
  const [last] = events;
  const terms = events.find((event) => event.type === 'AgreementIssued' || event.type === 'AgreementAmended');
  if (!last || !terms || !rows[0]) return undefined;
  const { agreement, version } = terms.data;
  const [{ asset, exclusive }, { issuedPosition, seller }] = [agreement, rows[0]];
  const status = last === terms ? 'active' : 'revoked';
  return { id, asset, exclusive, status, version, issuedPosition, position: last.position, agreement, seller };
}

export interface AgreementFilter {
  readonly asset?: string | undefined;
  readonly subject?: string | undefined;
  readonly status?: AgreementStatus | undefined;
  /** The start of an id or an asset. */
  readonly q?: string | undefined;
}

/** Oldest first. One agreement can be megabytes, so a page also ends by size. */
export async function listAgreements(
  pool: pg.Pool,
  { asset, subject, status, q }: AgreementFilter,
  { after, limit }: { after: number; limit: number },
): Promise<{ records: AgreementRecord[]; hasMore: boolean }> {
  let select = kyselyOn(pool)
    .selectFrom('projection.agreements')
    .select(['id', sql<number>`octet_length(body)`.as('bytes')])
    .where('issued_position', '>', after);
  if (asset !== undefined) select = select.where('asset', '=', asset);
  if (status !== undefined) select = select.where('status', '=', status);
  if (q !== undefined) select = select.where(sql<boolean>`(starts_with(id, ${q}) OR starts_with(asset, ${q}))`);
  if (subject !== undefined) {
    select = select.where('id', 'in', (inner) =>
      inner.selectFrom('projection.agreement_subjects').select('agreement').where('subject', '=', subject),
    );
  }
  const rows = await select
    .orderBy('issued_position')
    .limit(limit + 1)
    .execute();
  let bytes = 0;
  const page = rows.slice(0, limit).filter((row) => (bytes += row.bytes) - row.bytes <= LIMITS.bodyBytes);
  const records = await readAgreements(
    pool,
    page.map(({ id }) => id),
  );
  return { records: records.sort((a, b) => a.issuedPosition - b.issuedPosition), hasMore: rows.length > page.length };
}

export interface VersionRow {
  version: number;
  status: AgreementStatus;
  position: number;
  time: string;
}

export async function listVersions(db: Queryable, id: string, after: number, limit: number): Promise<VersionRow[]> {
  // A revocation carries no version of its own: it ends the agreement's last.
  const { rows } = await db.query<VersionRow>(
    `SELECT coalesce((event -> 'data' ->> 'version')::integer, a.version) AS version,
            CASE event ->> 'type' WHEN 'AgreementRevoked' THEN 'revoked' ELSE 'active' END AS status,
            v.position, event ->> 'time' AS time
     FROM projection.agreement_versions v JOIN projection.agreements a ON a.id = v.agreement,
          LATERAL (SELECT line::json AS event FROM events WHERE position = v.position) e
     WHERE v.agreement = $1 AND v.position > $2 ORDER BY v.position LIMIT $3`,
    [id, after, limit],
  );
  return rows;
}

export interface UsageRow {
  subject: string;
  policy: string;
  count: number;
}

/** An agreement's counts above 0, from after a subject and policy, in byte order. */
export function listUsage(
  pool: pg.Pool,
  id: string,
  after: Omit<UsageRow, 'count'>,
  limit: number,
): Promise<UsageRow[]> {
  return kyselyOn(pool)
    .selectFrom('projection.usage')
    .select(['subject', 'policy', 'count'])
    .where('agreement', '=', id)
    .where('count', '>', 0)
    .where(({ eb, refTuple, tuple }) => eb(refTuple('subject', 'policy'), '>', tuple(after.subject, after.policy)))
    .orderBy('subject')
    .orderBy('policy')
    .limit(limit)
    .execute();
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
