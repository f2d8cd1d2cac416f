// Every holder's statement for a period is cut from one count of all assets, so a hundred take one pass.
import { figuresOf, itemOf, MOST_STATEMENT_ITEMS, netOf, statementTally } from '#licensing/usage';
import type { Dimension, Figures, Key, Row } from '#licensing/usage';
import type { StatementTerms } from '#licensing';
import type { Period } from './period.js';
import type { RowPage, Sections } from './sections.js';

const PAGE = 10_000;
const MOST_JSON_BYTES = 48 * 2 ** 20;

export interface StatementWanted {
  readonly client: string;
  /** With no filter. */
  readonly period: Period;
  readonly terms: StatementTerms;
}

/** Null for a statement that is too large. */
export type CountedStatement = { readonly figures: Figures; readonly json: string } | null;

export async function countStatement(sections: Sections, wanted: StatementWanted): Promise<CountedStatement> {
  const { by, action, withTotal } = wanted.terms;
  const shared = [...new Set<Dimension>(['asset', 'action', ...by.toSorted()])];
  const columns = by.map((dimension) => shared.indexOf(dimension));
  const tally = statementTally({ by });
  for await (const rows of holdersRows(sections, wanted, shared)) {
    for (const { key, granted, refunded } of rows) {
      if (key[1] === (action ?? key[1]))
        tally.add(
          columns.map((column) => key[column] ?? null),
          granted,
          refunded,
        );
    }
    if (tally.size > MOST_STATEMENT_ITEMS) return null;
  }
  const { rows, isLast } = tally.section();
  const { figures, json } = figuresOf(rows.map((row) => itemOf(by, row)));
  if (!isLast || Buffer.byteLength(json) > MOST_JSON_BYTES) return null;
  if (!withTotal) return { figures, json };
  const all = await sections.page({ client: wanted.client, period: regrouped(wanted, [], action), limit: 1 });
  return { figures: { ...figures, total: netOf(all.rows) }, json };
}

/** The asset comes first in each key, so a prefix's rows lie together. */
async function* holdersRows(sections: Sections, wanted: StatementWanted, by: Dimension[]): AsyncGenerator<Row[]> {
  const { client, terms } = wanted;
  const page = (after: Key | undefined, limit: number): Promise<RowPage> =>
    sections.page({ client, period: regrouped(wanted, by), after, limit });
  // A count from this prefix on would not serve the holders before it.
  await page(undefined, 0);
  for (let after: Key | undefined = [terms.assetPrefix, null]; after;) {
    const { rows, hasMore }: RowPage = await page(after, PAGE);
    const end = rows.findIndex(({ key }) => !String(key[0]).startsWith(terms.assetPrefix));
    yield end === -1 ? rows : rows.slice(0, end);
    after = end === -1 && hasMore ? rows.at(-1)?.key : undefined;
  }
}

function regrouped({ period }: StatementWanted, by: Dimension[], action?: string): Period {
  return { ...period, query: { by, action }, digest: JSON.stringify([period.digest, by, action]) };
}
