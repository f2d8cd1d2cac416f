import { sql, type RawBuilder } from 'kysely';
import { LIMITS, searchPattern } from '#accpl';
import type { AgreementRecord, AgreementStatus, Reach, RosterKind } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { readAgreements, type OrderedPage } from './agreement-reads.js';

/** No index finds a part of a name, so one page of a search looks at no more names than this. */
export const SEARCH_WINDOW = 20_000;

export interface AgreementFilter {
  readonly asset?: string;
  readonly collection?: string;
  readonly subject?: string;
  readonly group?: string;
  /** About it, or about a collection that it is in now. */
  readonly forAsset?: string;
  /** For them by name, or for a group that they are in now. */
  readonly forSubject?: string;
  readonly status?: AgreementStatus;
  /** The start of an id or an asset. */
  readonly q?: string;
  /** Any part of one, in any letter case and with any accents. */
  readonly search?: string;
  readonly reach: Reach;
}

/** By age. One agreement can be megabytes, so a page also ends by size. `next` is the next page's `after`. */
export async function listAgreements(
  db: Queryable,
  filter: AgreementFilter,
  { after, limit, order }: OrderedPage,
): Promise<{ records: AgreementRecord[]; next?: number }> {
  const { search } = filter;
  const kysely = kyselyOn(db);
  let inOrder = kysely
    .selectFrom('projection.agreements')
    .select(['id', 'issued_position as age', sql<number>`octet_length(body)`.as('bytes')])
    .select(isFound(search).as('found'))
    .select(sql<number>`row_number() OVER (ORDER BY issued_position ${sql.raw(order)})`.as('place'))
    .where(sql<boolean>`${sql.join([sql`true`, ...conditionsOf(filter)], sql` AND `)}`)
    .orderBy('issued_position', order)
    .limit(search === undefined ? limit + 1 : SEARCH_WINDOW);
  if (after !== undefined) inOrder = inOrder.where('issued_position', order === 'asc' ? '>' : '<', after);
  const rows = await kysely
    .selectFrom(inOrder.as('seen'))
    .selectAll()
    .where(sql<boolean>`found OR place = ${SEARCH_WINDOW}`)
    .orderBy('age', order)
    .limit(limit + 1)
    .execute();

  let bytes = 0;
  const taken = rows.slice(0, limit).filter((row) => (bytes += row.bytes) - row.bytes <= LIMITS.bodyBytes);
  const last = taken.at(-1);
  const ids = taken.flatMap(({ id, found }) => (found ? id : []));
  const records = (await readAgreements(db, ids)).sort((a, b) => a.issuedPosition - b.issuedPosition);
  const hasMore = rows.length > taken.length || last?.place === SEARCH_WINDOW;
  return { records: order === 'asc' ? records : records.reverse(), next: hasMore ? last?.age : undefined };
}

function conditionsOf({
  asset,
  collection,
  subject,
  group,
  forAsset,
  forSubject,
  status,
  q,
  reach,
}: AgreementFilter): RawBuilder<unknown>[] {
  return [
    asset && sql`asset = ${asset}`,
    collection && sql`collection AND asset = ${collection}`,
    subject && sql`id IN (SELECT agreement FROM projection.agreement_subjects WHERE subject = ${subject})`,
    group && sql`id IN (SELECT agreement FROM projection.agreement_audiences WHERE audience = ${group})`,
    forAsset &&
      sql`(NOT collection AND asset = ${forAsset} OR collection AND asset = ANY(${rostersOf('collection', forAsset)})
          OR asset = '*' AND strpos(body, '"anyAsset":true') > 0)`,
    forSubject &&
      sql`id IN (SELECT agreement FROM projection.agreement_subjects WHERE subject = ${forSubject} UNION
          SELECT agreement FROM projection.agreement_audiences WHERE audience = ANY(${rostersOf('group', forSubject)}))`,
    status && sql`status = ${status}`,
    q && sql`(starts_with(id, ${q}) OR starts_with(asset, ${q}))`,
    reach.client &&
      sql`seller = ${reach.client} AND CASE WHEN collection THEN asset = ANY(${reach.sells ?? []})
          ELSE starts_with(asset, ${reach.assetPrefix ?? ''}) END`,
  ].filter((condition) => typeof condition === 'object');
}

/** The groups or collections in which a membership is in force, as an array. */
function rostersOf(kind: RosterKind, member: string): RawBuilder<string[]> {
  const nowMs = sql`extract(epoch FROM now()) * 1000`;
  return sql`ARRAY(SELECT name FROM projection.memberships WHERE kind = ${kind} AND member = ${member}
    AND coalesce(from_ms <= ${nowMs}, true) AND coalesce(${nowMs} < until_ms, true)
    AND (terms IS NULL OR EXISTS (SELECT FROM json_to_recordset(terms::json) term ("fromMs" bigint, "untilMs" bigint)
      WHERE coalesce("fromMs" <= ${nowMs}, true) AND coalesce(${nowMs} < "untilMs", true))))`;
}

/** By a pattern, since names are in the "C" collation, whose `ILIKE` knows only ASCII. */
function isFound(search: string | undefined): RawBuilder<boolean> {
  if (search === undefined) return sql`true`;
  const pattern = searchPattern(search);
  return sql`(id ~ ${pattern} OR asset ~ ${pattern})`;
}
