import type { ComponentChildren, VNode } from 'preact';
import type { Resource } from '../service/hooks.js';
import type { Cursor } from '../service/types.js';
import { href, type Query } from '../shell/router.js';
import { Loaded } from './states.js';

interface TableProps<Row> {
  rows: readonly Row[];
  /** Each column's heading, and how to draw its cell. */
  columns: Readonly<Record<string, (row: Row) => ComponentChildren>>;
  /** A column to leave out. */
  without?: string;
  /** How many of the last columns hold numbers, which line up on the right. */
  figures?: number;
  /** A row's buttons. */
  actions?: (row: Row) => ComponentChildren;
}

const MOST_COLUMNS_ON_A_PHONE = 3;

export function Table<Row>({ rows, columns, without, figures = 0, actions }: TableProps<Row>): VNode {
  const entries = Object.entries(columns).filter(([heading]) => heading !== without);
  const classOf = (index: number): string | undefined => (index >= entries.length - figures ? 'figure' : undefined);
  // Two numbers take about the room of one column of text.
  const width = entries.length - figures + Math.ceil(figures / 2);
  return (
    <table class={width > MOST_COLUMNS_ON_A_PHONE ? 'folds' : undefined}>
      <thead>
        <tr>
          {entries.map(([heading], index) => (
            <th key={heading} scope="col" class={classOf(index)}>
              {heading}
            </th>
          ))}
          {actions && <th scope="col" aria-label="Buttons" />}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, rowIndex) => (
          <tr key={rowIndex}>
            {entries.map(([heading, cell], index) => (
              <td key={heading} data-label={heading} class={classOf(index)}>
                {cell(row)}
              </td>
            ))}
            {actions && <td class="actions">{actions(row)}</td>}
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

interface ListedProps<Row> extends Omit<TableProps<Row>, 'rows'> {
  from: Resource<{ items: readonly Row[]; next: Cursor | null }>;
  at: readonly string[];
  query: Query;
  /** Shown in place of a table with no rows. */
  empty?: VNode;
}

/** A screen's own list: one page as a table, and the links to the others. */
export function Listed<Row>({ from, at, query, empty, ...table }: ListedProps<Row>): VNode {
  return (
    <Loaded from={from}>
      {({ items, next }) => (
        <>
          {items.length === 0 && empty ? empty : <Table rows={items} {...table} />}
          <Pager at={at} query={query} next={next} />
        </>
      )}
    </Loaded>
  );
}
