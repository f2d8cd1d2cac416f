import type { SelectQueryBuilder } from 'kysely';
import type { RosterKind } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import type { Tables } from '../tables.js';
import { listRosters, startsWith, type NamePage, type RosterFilter } from './member-reads.js';
import type { Page } from './paging.js';

/** No stored count goes by prefix, so members are counted one by one: this many of a roster, and of a page. */
const MOST_COUNTED = 10_000;
const MOST_COUNTED_IN_A_PAGE = 100_000;

type Roster = Awaited<ReturnType<typeof listRosters>>[number];

/** A key's groups or collections, as though they held nothing outside its prefix. */
export async function listRostersInPrefix(
  db: Queryable,
  of: RosterKind,
  { prefix, isOwn, member, names = [] }: RosterFilter & { readonly prefix: string; isOwn?: (alias: string) => boolean },
  { after, limit }: NamePage,
): Promise<Page<Roster>> {
  const items: Roster[] = [];
  let counted = 0;
  for (const roster of await listRosters(db, of, { member, names }, { after, limit: names.length })) {
    // Aliases lie in no order, so a key's own are counted among the first few of all.
    const aliases = isOwn && (await firstInPrefix(db, of, roster.name, '').execute());
    const members =
      aliases?.filter((row) => isOwn?.(row.member)).length ?? (await countInPrefix(db, of, roster.name, prefix));
    if (members === 0 && aliases?.length !== MOST_COUNTED) continue;
    if (items.length === limit || counted >= MOST_COUNTED_IN_A_PAGE) return { items, next: items.at(-1)?.name ?? null };
    items.push({ ...roster, members });
    counted += aliases?.length ?? members;
  }
  return { items, next: null };
}

function firstInPrefix(
  db: Queryable,
  of: RosterKind,
  name: string,
  prefix: string,
): SelectQueryBuilder<Tables, 'projection.memberships', { member: string }> {
  return kyselyOn(db)
    .selectFrom('projection.memberships')
    .select('member')
    .where('kind', '=', of)
    .where('name', '=', name)
    .where(startsWith('member', prefix))
    .orderBy('member')
    .limit(MOST_COUNTED);
}

async function countInPrefix(db: Queryable, of: RosterKind, name: string, prefix: string): Promise<number> {
  const members = firstInPrefix(db, of, name, prefix);
  const counting = kyselyOn(db)
    .selectFrom(members.as('members'))
    .select(({ fn }) => fn.countAll<number>().as('count'));
  return (await counting.executeTakeFirstOrThrow()).count;
}
