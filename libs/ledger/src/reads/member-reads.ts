import { sql, type RawBuilder } from 'kysely';
import { searchPattern } from '#accpl';
import type { records, RosterKind } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { SEARCH_WINDOW } from './agreement-lists.js';

/** A page in the byte order of names. */
export interface NamePage {
  readonly after: string;
  readonly limit: number;
}

export type TermRow = Pick<records.MembershipRow, 'fromMs' | 'untilMs' | 'position' | 'terms'>;

const TERMS = sql<TermRow['terms']>`terms::json`.as('terms');

export interface RosterFilter {
  /** Only those that it is in, each with its term. */
  readonly member?: string;
  readonly names?: readonly string[];
}

/** Nothing sorts after the last code point but a longer name. */
export function lastWithPrefix(prefix: string): string {
  return prefix + '\u{10ffff}'.repeat(128);
}

/** A range, so that it keeps to an index. */
export function startsWith(column: string, prefix: string): RawBuilder<boolean> {
  const name = sql.ref(column);
  return sql<boolean>`${name} BETWEEN ${prefix} AND ${lastWithPrefix(prefix)}`;
}

/** The groups or collections that have members. */
export function listRosters(
  db: Queryable,
  of: RosterKind,
  { member, names }: RosterFilter,
  { after, limit }: NamePage,
): Promise<({ name: string; members: number } & (TermRow | { position?: undefined }))[]> {
  let select = kyselyOn(db)
    .selectFrom('projection.rosters as r')
    .select(['r.name', 'r.members'])
    .where('r.kind', '=', of)
    .where('r.name', '>', after)
    .orderBy('r.name')
    .limit(limit);
  if (names) select = select.where(sql<boolean>`r.name = ANY(${names})`);
  if (member === undefined) return select.execute();
  return select
    .innerJoin('projection.memberships as m', (join) =>
      join.onRef('m.kind', '=', 'r.kind').onRef('m.name', '=', 'r.name'),
    )
    .select(['m.from_ms as fromMs', 'm.until_ms as untilMs', 'm.position', TERMS])
    .where('m.member', '=', member)
    .execute();
}

/** Ended and future memberships too. */
export function listMembers(
  db: Queryable,
  { of, name, prefix }: { of: RosterKind; name: string; prefix: string | null },
  { after, limit }: NamePage,
): Promise<({ member: string } & TermRow)[]> {
  const select = kyselyOn(db)
    .selectFrom('projection.memberships')
    .select(['member', 'from_ms as fromMs', 'until_ms as untilMs', 'position', TERMS])
    .where('kind', '=', of)
    .where('name', '=', name)
    .where('member', '>', after)
    .orderBy('member')
    .limit(limit);
  return (prefix === null ? select : select.where(startsWith('member', prefix))).execute();
}

/** The assets in collections whose names hold `search`. It steps from name to name, however many collections hold each. */
export async function searchTitles(
  db: Queryable,
  search: string,
  { after, limit }: NamePage,
): Promise<{ names: string[]; next?: string }> {
  const { rows } = await db.query<{ name: string; found: boolean; place: number }>(
    `WITH RECURSIVE titles (name, place) AS (
       SELECT $1::text COLLATE "C", 0 UNION ALL
       SELECT later.member, place + 1 FROM titles, LATERAL (
         SELECT member FROM projection.memberships WHERE kind = 'collection' AND member > titles.name
         ORDER BY member LIMIT 1) later
       WHERE place < $3)
     SELECT name, name ~ $2 AS found, place FROM titles WHERE place > 0 AND (name ~ $2 OR place = $3) LIMIT $4`,
    [after, searchPattern(search), SEARCH_WINDOW, limit + 1],
  );
  const taken = rows.slice(0, limit);
  const last = taken.at(-1);
  const hasMore = rows.length > limit || last?.place === SEARCH_WINDOW;
  return { names: taken.flatMap(({ name, found }) => (found ? name : [])), next: hasMore ? last?.name : undefined };
}
