import { sql } from 'kysely';
import { LIMITS } from '#accpl';
import { records } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { startsWith } from './member-reads.js';

/** An agreement's place in a subject's list. `asset` may be a collection's name. */
export interface Covering {
  readonly asset: string;
  readonly agreement: string;
}

export interface CoveringFilter {
  readonly subject: string;
  /** Those of which the subject is a member in force. */
  readonly groups: readonly string[];
  readonly assetPrefix: string | null;
}

/**
 * The agreements that list a subject, name one of its groups or are for `*`, in order of asset and id, from `start` on.
 * Each audience is a range of an index, so other people's agreements cost nothing. Revoked ones take their turn in a
 * page but are left out of `ids`, and a page also ends by size. `next` is the first of the next page.
 */
export async function listCovering(
  db: Queryable,
  { subject, groups, assetPrefix }: CoveringFilter,
  { start, limit }: { start: Covering; limit: number },
): Promise<{ ids: string[]; next?: Covering }> {
  const kysely = kyselyOn(db);
  const isOnward = sql<boolean>`(asset, agreement) >= (${start.asset}, ${start.agreement})`;
  const isInRange = assetPrefix === null ? isOnward : sql<boolean>`${isOnward} AND ${startsWith('asset', assetPrefix)}`;
  const listed = kysely
    .selectFrom('projection.agreement_subjects')
    .select(['asset', 'agreement'])
    .where('subject', '=', subject)
    .where(isInRange)
    .orderBy('asset')
    .orderBy('agreement')
    .limit(limit + 1);
  const planned = kysely
    .selectFrom(
      sql<{ name: string }>`unnest(${[records.EVERYONE, ...groups]}::text[])`.as<'wanted'>(sql`wanted (name)`),
    )
    .crossJoinLateral((wanted) =>
      wanted
        .selectFrom('projection.agreement_audiences')
        .select(['asset', 'agreement'])
        .whereRef('audience', '=', 'wanted.name')
        .where(sql<boolean>`NOT exclusive`)
        .where(isInRange)
        .orderBy('asset')
        .orderBy('agreement')
        .limit(limit + 1)
        .as('plan'),
    )
    .select(['plan.asset', 'plan.agreement']);
  const page = planned
    .union(kysely.selectFrom(listed.as('listed')).selectAll())
    .orderBy('asset')
    .orderBy('agreement')
    .limit(limit + 1);
  const rows = await kysely
    .selectFrom(page.as('page'))
    .select(['page.asset', 'page.agreement'])
    .select((outer) =>
      outer
        .selectFrom('projection.agreements')
        .select(sql<number>`octet_length(body)`.as('bytes'))
        .whereRef('id', '=', 'page.agreement')
        .where('status', '=', 'active')
        .as('bytes'),
    )
    .orderBy('page.asset')
    .orderBy('page.agreement')
    .execute();

  const ids: string[] = [];
  let total = 0;
  for (const [index, { asset, agreement, bytes }] of rows.entries()) {
    if (index === limit || total > LIMITS.bodyBytes) return { ids, next: { asset, agreement } };
    if (bytes !== null) ids.push(agreement);
    total += bytes ?? 0;
  }
  return { ids };
}
