import { usageCells, usageColumns, usageCsv, type Dimension, type UsagePage } from '#history/reports';
import { type JsonOption, print, printLines, printNote, table } from './output.js';

export type UsageFormat = JsonOption & { csv?: boolean };
type Pages = AsyncIterable<UsagePage>;

/** A page at a time, since a statement may have millions of items. */
export function printUsage(by: readonly Dimension[], pages: Pages, { json, csv }: UsageFormat): Promise<void> {
  return json ? printAsJson(pages) : csv ? printAsCsv(by, pages) : printAsTable(by, pages);
}

async function printAsJson(pages: Pages): Promise<void> {
  // An item is held back until it is known whether a comma follows it.
  let held: string | undefined;
  let isOpen = false;
  for await (const { items, through, complete } of pages) {
    if (!isOpen) print(`{"through": ${through}, "complete": ${complete}, "next": null, "items": [`);
    isOpen = true;
    for (const item of items) {
      if (held) print(`${held},`);
      held = `  ${JSON.stringify(item)}`;
    }
  }
  if (held) print(held);
  print(']}');
}

async function printAsCsv(by: readonly Dimension[], pages: Pages): Promise<void> {
  let extent = '';
  async function* noted(): Pages {
    for await (const page of pages) {
      extent = extentOf(page);
      yield page;
    }
  }
  // A file gets the very bytes that the service would send.
  for await (const rows of usageCsv(by, noted())) {
    if (process.stdout.isTTY) printLines(rows.replaceAll('\r\n', '\n').trimEnd());
    else process.stdout.write(rows);
  }
  printNote(extent);
}

async function printAsTable(by: readonly Dimension[], pages: Pages): Promise<void> {
  const total = { granted: 0, refunded: 0 };
  let extent: string | undefined;
  for await (const page of pages) {
    const rows = page.items.map((item) => usageCells(by, item).map((cell) => String(cell ?? '(none)')));
    for (const line of table([usageColumns(by), ...rows]).slice(extent ? 1 : 0)) print(line);
    for (const { granted, refunded } of page.items) {
      total.granted += granted;
      total.refunded += refunded;
    }
    extent = extentOf(page);
  }
  print(`In all: ${total.granted} granted, ${total.refunded} refunded, ${total.granted - total.refunded} net.`);
  print(extent ?? '');
}

function extentOf({ through, complete }: UsagePage): string {
  return complete
    ? `The period is complete, as of position ${through}.`
    : `Counted through position ${through}. More may yet fall in the period.`;
}
