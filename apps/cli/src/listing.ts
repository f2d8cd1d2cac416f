import { Option } from 'commander';
import { InputError, LIMITS, readNumber } from '#accpl';
import { type JsonOption, print, printJson, printLines, printNote, table } from './output.js';
import type { Program } from './program.js';
import { collect } from './remote.js';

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

export interface PageOptions extends JsonOption {
  order?: 'asc' | 'desc';
  limit?: string;
  all?: boolean;
}

type ReadPage<Item> = (query: { limit: number; after?: string }) => Promise<{ items: Item[]; next: string | null }>;

const FIRST_ITEMS = 100;

/** For a list whose newest items are what is mostly wanted. */
export function withPageOptions(command: Program): Program {
  return command
    .addOption(new Option('--order <order>', 'oldest or newest first').choices(['asc', 'desc']).default('desc'))
    .option('--limit <count>', 'at most this many, up to 1,000 (default: 100)')
    .addOption(new Option('--all', 'every match').conflicts('limit'));
}

/** Prints the first items, or all of them. A search's pages may be short, so it can take several to find the first. */
export async function printPage<Item>(
  options: PageOptions,
  read: ReadPage<Item>,
  listing: Listing<Item>,
): Promise<void> {
  const most = options.all ? Infinity : readNumber(options.limit ?? String(FIRST_ITEMS), '--limit');
  if (!options.all && !(Number.isInteger(most) && most >= 1 && most <= LIMITS.page)) {
    throw new InputError('invalid_argument', '--limit must be from 1 to 1,000; --all lists every match');
  }
  let next = null as string | null;
  async function* items(): AsyncGenerator<Item> {
    let left = most;
    do {
      const page = await read({ limit: Math.min(left, LIMITS.page), after: next ?? undefined });
      yield* page.items;
      [left, next] = [left - page.items.length, page.next];
    } while (next !== null && left > 0);
  }
  if (options.all) return printList(options, items(), listing);
  const first = await collect(items());
  if (options.json) return printJson({ items: first, next });
  await printList({}, first, listing);
  if (next !== null) printNote('There are more. Add --all to list them.');
}
