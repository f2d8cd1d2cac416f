import type { ComponentChildren, VNode } from 'preact';
import type { Cursor } from '../service/types.js';
import { href, type Query } from '../shell/router.js';

interface TableProps<Row> {
  rows: readonly Row[];
  /** Each column's heading, and how to draw its cell. */
  columns: Readonly<Record<string, (row: Row) => ComponentChildren>>;
}

const MOST_COLUMNS_ON_A_PHONE = 3;

export function Table<Row>({ rows, columns }: TableProps<Row>): VNode {
  const entries = Object.entries(columns);
  return (
    <table class={entries.length > MOST_COLUMNS_ON_A_PHONE ? 'folds' : undefined}>
      <thead>
        <tr>
          {entries.map(([heading]) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {entries.map(([heading, cell]) => (
              <td key={heading} data-label={heading}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const PAGE_SIZE = 25;

/** The cursor is part of the link, so a page can be shared, and Back is the previous page. */
export function Pager({ at, query, next }: { at: readonly string[]; query: Query; next: Cursor | null }): VNode | null {
  if (next === null && query.after === undefined) return null;
  return (
    <nav class="row" aria-label="Pages">
      {query.after !== undefined && (
        <a class="button" href={href(at, { ...query, after: undefined })}>
          First page
        </a>
      )}
      {next !== null && (
        <a class="button" href={href(at, { ...query, after: next })}>
          Next page
        </a>
      )}
    </nav>
  );
}

interface CardPagerProps {
  after: Cursor | undefined;
  next: Cursor | null;
  onTurn: (after: Cursor | undefined) => void;
}

/** For a second list on a screen, whose place is not part of the link. */
export function CardPager({ after, next, onTurn }: CardPagerProps): VNode | null {
  if ((after ?? next) === null) return null;
  return (
    <div>
      <button onClick={() => onTurn(next ?? undefined)}>{next === null ? 'First page' : 'Next page'}</button>
    </div>
  );
}
