import { LIMITS } from '#accpl';
import { type JsonOption, print, printLines, table } from './output.js';

export interface Listing<Item> {
  readonly headings: readonly string[];
  readonly row: (item: Item) => string[];
  /** What to say where there are no items. */
  readonly none: string;
}

/** Prints a table, or `{items, next: null}`, a page at a time: a list may have millions of items. */
export async function printList<Item>(
  { json }: JsonOption,
  items: AsyncIterable<Item> | Iterable<Item>,
  { headings, row, none }: Listing<Item>,
): Promise<void> {
  const widths: number[] = [];
  let page: Item[] = [];
  let isFirst = true;

  function flush(isLast: boolean): void {
    if (json) {
      const lines = page.map((item) => JSON.stringify(item, null, 2).replace(/\n/g, '\n    '));
      printLines(`${isFirst ? '{\n  "items": [\n' : ''}    ${lines.join(',\n    ')}${isLast ? '' : ','}`);
    } else {
      printLines(table([...(isFirst ? [headings] : []), ...page.map(row)], widths).join('\n'));
    }
    [page, isFirst] = [[], false];
  }

  for await (const item of items) {
    // A reader such as `head` has left.
    if (!process.stdout.writable) return;
    if (page.length === LIMITS.page) flush(false);
    page.push(item);
  }
  if (page.length === 0) return json ? printLines('{\n  "items": [],\n  "next": null\n}') : print(none);
  flush(true);
  if (json) printLines('  ],\n  "next": null\n}');
}
