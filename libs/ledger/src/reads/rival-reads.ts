// The agreements that new ones could conflict with. Two inclusive agreements never do.
import { placeLines, type AgreementRecord, type Footprint } from '#licensing';
import type { Queryable } from '../database.js';
import { arrayValue } from '../state/array-value.js';
import type { AgreementRow } from '../tables.js';
import { readAgreements, recordOfRow } from './agreement-reads.js';

const PAGE = 500;
/** A larger agreement is read alone, so that a page stays small. */
const SMALL_BYTES = 16 * 1024;
const ACTIVE_EXCLUSIVE = `exclusive AND status = 'active'`;

export interface Collected {
  readonly collection: string;
  readonly asset: string;
}

/** The collections that hold some assets, whatever the terms of those memberships. */
export async function collectionsHolding(db: Queryable, assets: readonly string[]): Promise<Collected[]> {
  if (assets.length === 0) return [];
  const { rows } = await db.query<Collected>(
    `SELECT name AS collection, member AS asset FROM unnest($1::text[]) wanted (asset),
     LATERAL (SELECT name, member FROM projection.memberships WHERE kind = 'collection' AND member = asset OFFSET 0) m`,
    [arrayValue(assets)],
  );
  return rows;
}

/** The members of some collections that have an exclusive agreement which was last changed after a position. */
export async function exclusiveMembers(
  db: Queryable,
  collections: readonly string[],
  after: number,
): Promise<Collected[]> {
  if (collections.length === 0) return [];
  const names = arrayValue(collections);
  // The smaller side leads, whatever the statistics say. Recent changes are few.
  const { rows } =
    after === 0 && (await hasMoreExclusives(db, names))
      ? await db.query<Collected>(
          `SELECT name AS collection, member AS asset FROM projection.memberships,
           LATERAL (SELECT FROM projection.agreements WHERE asset = member AND ${ACTIVE_EXCLUSIVE} LIMIT 1) deal
           WHERE kind = 'collection' AND name = ANY($1)`,
          [names],
        )
      : await db.query<Collected>(
          `SELECT name AS collection, asset
           FROM (SELECT DISTINCT asset FROM projection.agreements WHERE ${ACTIVE_EXCLUSIVE} AND position > $2) deals,
           LATERAL (SELECT name FROM projection.memberships WHERE kind = 'collection' AND member = asset AND name = ANY($1) OFFSET 0) m`,
          [names, after],
        );
  return rows;
}

/** Whether there are more exclusive agreements than these collections have members. It counts no further. */
async function hasMoreExclusives(db: Queryable, collections: unknown): Promise<boolean> {
  const { rowCount } = await db.query(
    `SELECT FROM projection.agreements WHERE ${ACTIVE_EXCLUSIVE} ORDER BY position LIMIT 1
     OFFSET (SELECT sum(members) FROM projection.rosters WHERE kind = 'collection' AND name = ANY($1))`,
    [collections],
  );
  return rowCount === 1;
}

/** Which of the active agreements about some names are wanted. */
export type RivalKind = 'exclusive' | 'any' | 'collection';

const CONDITIONS: Record<RivalKind, string> = {
  exclusive: ACTIVE_EXCLUSIVE,
  any: `NOT collection AND status = 'active'`,
  collection: `collection AND status = 'active'`,
};

/** Leaves out the exclusive agreements whose term, or whose values of some attribute, lie outside a footprint. */
function overlapping({ from, until, places }: Footprint, values: unknown[]): string {
  const given = (value: unknown): string => `$${values.push(value)}`;
  const conditions = [
    `split_part(footprint, chr(10), 1) < ${given(until)}`,
    `split_part(footprint, chr(10), 2) > ${given(from)}`,
    ...places.map(
      (place) => `(strpos(footprint, ${given(`\n${place.attribute}\t`)}) = 0
                   OR string_to_array(footprint, chr(10)) && ${given(arrayValue(placeLines(place)))}::text[])`,
    ),
  ];
  return `(footprint IS NULL OR ${conditions.join(' AND ')})`;
}

/** Those that were last changed after a position, name by name. With `near`, some that cannot overlap it are left out. */
export async function* readRivals(
  db: Queryable,
  kind: RivalKind,
  names: readonly string[],
  after: number,
  near?: Footprint,
): AsyncGenerator<AgreementRecord> {
  for (let [left, firstAfter] = [names, after]; left.length > 0;) {
    const values: unknown[] = [arrayValue(left), firstAfter, after];
    const wanted = near ? `${CONDITIONS[kind]} AND ${overlapping(near, values)}` : CONDITIONS[kind];
    const { rows } = await db.query<Omit<AgreementRow, 'body'> & { place: number; body: string | null }>(
      `SELECT place, rival.* FROM unnest($1::text[]) WITH ORDINALITY wanted (name, place),
       LATERAL (SELECT id, asset, collection, exclusive, status, version, issued_position, position, seller, footprint,
                       CASE WHEN octet_length(body) <= ${SMALL_BYTES} THEN body END AS body
                FROM projection.agreements
                WHERE asset = name AND ${wanted} AND position > CASE place WHEN 1 THEN $2::bigint ELSE $3 END
                ORDER BY position LIMIT ${PAGE}) rival
       ORDER BY place, position LIMIT ${PAGE}`,
      values,
    );
    for (const { place, body, ...row } of rows) {
      if (body === null) yield* await readAgreements(db, [row.id]);
      else yield recordOfRow({ ...row, body });
    }
    const last = rows[PAGE - 1];
    if (!last) return;
    [left, firstAfter] = [left.slice(last.place - 1), last.position];
  }
}
