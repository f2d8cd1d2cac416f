import { sql } from 'kysely';
import type pg from 'pg';
import type { Agreement } from '#accpl';
import { columnsOfTerms, type AgreementRecord, type AgreementStatus, type Payment } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { logOn } from '../log/whole-log.js';
import type { AgreementRow } from '../tables.js';

/** A page of a list whose cursor is a position. */
export interface OrderedPage {
  readonly after?: number;
  readonly limit: number;
  readonly order: 'asc' | 'desc';
}

export function recordOfRow({ body, issued_position: issuedPosition, ...row }: AgreementRow): AgreementRecord {
  return { ...row, issuedPosition, agreement: JSON.parse(body) as Agreement };
}

export async function readAgreements(db: Queryable, ids: readonly string[]): Promise<AgreementRecord[]> {
  const { rows } = await db.query<AgreementRow>('SELECT * FROM projection.agreements WHERE id = ANY($1)', [ids]);
  return rows.map(recordOfRow);
}

/** An agreement as it stood once the event at `position` had happened. Its `seller` is today's. */
export async function readAgreementAt(
  db: Queryable,
  id: string,
  position: number,
): Promise<AgreementRecord | undefined> {
  // Two events, because a revocation does not repeat the terms.
  const { rows } = await db.query<Pick<AgreementRecord, 'position' | 'issuedPosition' | 'seller'>>(
    `SELECT v.position, a.issued_position AS "issuedPosition", a.seller FROM projection.agreement_versions v
     JOIN projection.agreements a ON a.id = v.agreement
     WHERE v.agreement = $1 AND v.position <= $2 ORDER BY v.position DESC LIMIT 2`,
    [id, position],
  );
  const events = (await logOn(db).withEvents(rows)).map(({ event }) => event);
  const [last] = events;
  const terms = events.find((event) => event.type === 'AgreementIssued' || event.type === 'AgreementAmended');
  if (!last || !terms || !rows[0]) return undefined;
  const { agreement, version } = terms.data;
  const { issuedPosition, seller } = rows[0];
  const status = last === terms ? 'active' : 'revoked';
  return { id, ...columnsOfTerms(agreement), status, version, issuedPosition, position: last.position, seller };
}

export interface VersionRow {
  version: number;
  status: AgreementStatus;
  position: number;
  time: string;
}

export async function listVersions(
  db: Queryable,
  id: string,
  { after, limit, order }: OrderedPage,
): Promise<VersionRow[]> {
  const [beyond, start] = order === 'asc' ? ['>', 0] : ['<', Number.MAX_SAFE_INTEGER];
  const { rows } = await db.query<{ position: number; lastVersion: number }>(
    `SELECT v.position, a.version AS "lastVersion"
     FROM projection.agreement_versions v JOIN projection.agreements a ON a.id = v.agreement
     WHERE v.agreement = $1 AND v.position ${beyond} $2 ORDER BY v.position ${order} LIMIT $3`,
    [id, after ?? start, limit],
  );
  const versions = await logOn(db).withEvents(rows, { unneeded: ['agreement'] });
  // A revocation carries no version of its own: it ends the agreement's last.
  return versions.map(({ position, lastVersion, event: { type, data, time } }) =>
    type === 'AgreementIssued' || type === 'AgreementAmended'
      ? { version: data.version, status: 'active', position, time }
      : { version: lastVersion, status: 'revoked', position, time },
  );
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
    .where((eb) => eb(eb.refTuple('subject', 'policy'), '>', eb.tuple(after.subject, after.policy)))
    .orderBy('subject')
    .orderBy('policy')
    .limit(limit)
    .execute();
}

export interface PaymentRow extends Payment {
  reversed: boolean;
  /** Who recorded it. */
  client: string;
  position: number;
  time: string;
}

/** In the order of their events, whose positions are in their ids and are the cursor. */
export async function listPayments(
  db: Queryable,
  { agreement, client }: { agreement: string; client?: string },
  { after, limit, order }: OrderedPage,
): Promise<PaymentRow[]> {
  const position = sql<number>`substring(id FROM '[0-9]+$')::bigint`;
  let select = kyselyOn(db)
    .selectFrom('projection.payments')
    .select(['id', 'agreement', 'subject', 'amount', 'currency', 'reversed', 'client', position.as('position')])
    .where('agreement', '=', agreement)
    .orderBy(sql`length(id)`, order)
    .orderBy('id', order)
    .limit(limit);
  if (client !== undefined) select = select.where('client', '=', client);
  const id = `pay_${after}`;
  if (after !== undefined)
    select = select.where(sql`(length(id), id)`, order === 'asc' ? '>' : '<', sql`(${id.length}, ${id})`);
  const payments = await logOn(db).withEvents(await select.execute());
  return payments.map(({ event, ...payment }) => ({ ...payment, time: event.time }));
}
