import type pg from 'pg';
import { LIMITS } from '#accpl';
import { records } from '#licensing';
import { arrayValue } from '../state/array-value.js';
import { alongIndexes } from './along-indexes.js';
import { lastWithPrefix } from './member-reads.js';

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
  /** In place of the prefix: one asset, and the collections that hold it. */
  readonly names?: readonly string[];
}

/**
 * The agreements that list a subject, name one of its groups or are for `*`, in order of asset and id, from `start` on.
 * Each audience is a range of an index, so other people's agreements cost nothing. Revoked ones take their turn in a
 * page but are left out of `ids`, and a page also ends by size. `next` is the first of the next page.
 */
export async function listCovering(
  pool: pg.Pool,
  { subject, groups, assetPrefix, names }: CoveringFilter,
  { start, limit }: { start: Covering; limit: number },
): Promise<{ ids: string[]; next?: Covering }> {
  const firsts = names ? [...new Set(names)] : [assetPrefix ?? ''];
  const lasts = names ? firsts : firsts.map(lastWithPrefix);
  // One start for each range, since an index scan that is given two may begin at the earlier.
  const pageOf = (table: string, isWanted: string): string => `
    SELECT found.* FROM (SELECT * FROM ranges ORDER BY last OFFSET 0) ranges, LATERAL (
      SELECT asset, agreement FROM projection.${table}
      WHERE ${isWanted} AND (asset, agreement) >= (first, first_agreement) AND asset <= last
      ORDER BY asset, agreement LIMIT $7) found
    ORDER BY last, asset, agreement LIMIT $7`;
  const text = `WITH ranges AS (
       SELECT greatest(first COLLATE "C", $5) AS first, last COLLATE "C",
              CASE WHEN first COLLATE "C" > $5 THEN '' ELSE $6 END AS first_agreement
       FROM unnest($3::text[], $4::text[]) given (first, last) WHERE last COLLATE "C" >= $5)
     SELECT *, (SELECT octet_length(body) FROM projection.agreements WHERE id = agreement AND status = 'active') AS bytes
     FROM ((${pageOf('agreement_subjects', 'subject = $1')})
           UNION SELECT plans.* FROM unnest($2::text[]) wanted,
                 LATERAL (${pageOf('agreement_audiences', 'audience = wanted AND NOT exclusive')}) plans
           ORDER BY asset, agreement LIMIT $7) page
     ORDER BY asset, agreement`;
  const values = [
    subject,
    ...[[records.EVERYONE, ...groups], firsts, lasts].map(arrayValue),
    // Guards are filed before every name.
    start.asset || ' ',
    start.agreement,
    limit + 1,
  ];
  const { rows } = await alongIndexes(pool, (db) => db.query<Covering & { bytes: number | null }>(text, values));

  const ids: string[] = [];
  let total = 0;
  for (const [index, { asset, agreement, bytes }] of rows.entries()) {
    if (index === limit || total > LIMITS.bodyBytes) return { ids, next: { asset, agreement } };
    if (bytes !== null) ids.push(agreement);
    total += bytes ?? 0;
  }
  return { ids };
}
