import { csvHeader, csvRow } from '#history';
import type { Dimension, KeyValue, UsageItem } from '#licensing/usage';

export interface UsagePage {
  items: UsageItem[];
  /** The ledger position that the figures reach. */
  through: number;
  /** Whether the period is over and every event of it is counted. */
  complete: boolean;
}

export function usageColumns(by: readonly Dimension[]): string[] {
  return [...by, 'granted', 'refunded', 'net'];
}

export function usageCells(by: readonly Dimension[], { key, granted, refunded, net }: UsageItem): KeyValue[] {
  return [...by.map((dimension) => key[dimension] ?? null), granted, refunded, net];
}

export async function* usageCsv(by: readonly Dimension[], pages: AsyncIterable<UsagePage>): AsyncGenerator<string> {
  let header = csvHeader(usageColumns(by));
  for await (const { items } of pages) {
    yield header + items.map((item) => csvRow(usageCells(by, item))).join('');
    header = '';
  }
}
