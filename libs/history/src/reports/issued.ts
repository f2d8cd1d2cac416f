// Reads of issued statements. Their items are kept by digest, outside the projections, so a rebuild counts nothing.
import { kyselyOn, readPage, type OrderedPage, type Page, type Queryable } from '#ledger';
import type { IssuedStatement, Reach } from '#licensing';
import { digestOf } from '#licensing/usage';
import { sql } from 'kysely';
import { mayRead } from './statement/reach.js';

interface Tables {
  'projection.statements': { asset_prefix: string; position: number; statement: string };
  statement_items: { digest: string; items: string };
}

const parsed = ({ statement }: { statement: string }): IssuedStatement => JSON.parse(statement) as IssuedStatement;

/** A page is short where it had statements by a dimension that is withheld. */
export async function listStatements(db: Queryable, reach: Reach, page: OrderedPage): Promise<Page<IssuedStatement>> {
  let query = kyselyOn<Tables>(db).selectFrom('projection.statements').select(['position', 'statement']);
  if (reach.assetPrefix !== null) query = query.where(sql<boolean>`starts_with(asset_prefix, ${reach.assetPrefix})`);
  if (page.after !== undefined) query = query.where('position', page.order === 'desc' ? '<' : '>', page.after);
  const read = await readPage(
    page.limit,
    (rows) => query.orderBy('position', page.order).limit(rows).execute(),
    'position',
  );
  return { items: read.items.map(parsed).filter((statement) => mayRead(statement, reach)), next: read.next };
}

export async function statementAt(db: Queryable, position: number): Promise<IssuedStatement | undefined> {
  const query = kyselyOn<Tables>(db).selectFrom('projection.statements').select('statement');
  const row = await query.where('position', '=', position).executeTakeFirst();
  return row && parsed(row);
}

export async function storeItems(db: Queryable, digest: string, items: string): Promise<void> {
  await kyselyOn<Tables>(db)
    .insertInto('statement_items')
    .values({ digest, items })
    .onConflict((row) => row.column('digest').doUpdateSet({ items: sql`excluded.items` }))
    .execute();
}

/** Undefined where they were lost or changed. */
export async function readItems(db: Queryable, digest: string): Promise<string | undefined> {
  const query = kyselyOn<Tables>(db).selectFrom('statement_items').select('items');
  const row = await query.where('digest', '=', digest).executeTakeFirst();
  return row && digestOf(row.items) === digest ? row.items : undefined;
}
