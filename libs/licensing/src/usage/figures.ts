import { hash } from 'node:crypto';
import { canonicalJson } from '../events/canonical-json.js';
import type { Statement } from '../events/events.js';
import type { Dimension } from './dimensions.js';
import type { KeyValue } from './keys.js';
import { SECTION_BYTES, Tally, type Grouping, type Row } from './tally.js';

export const MOST_STATEMENT_ITEMS = 100_000;

export interface UsageItem {
  key: Record<string, KeyValue>;
  granted: number;
  refunded: number;
  net: number;
}

export type Figures = Pick<Statement, 'items' | 'digest' | 'net' | 'total'>;

export function itemOf(by: readonly Dimension[], { key, granted, refunded }: Row): UsageItem {
  const named = Object.fromEntries(by.map((dimension, index) => [dimension, key[index] ?? null]));
  return { key: named, granted, refunded, net: granted - refunded };
}

/** It has room for every row of a statement that may be issued. */
export function statementTally(grouping: Grouping): Tally {
  return new Tally(grouping, undefined, 2 * SECTION_BYTES);
}

export function netOf(rows: readonly Pick<Row, 'granted' | 'refunded'>[]): number {
  return rows.reduce((net, { granted, refunded }) => net + granted - refunded, 0);
}

export function digestOf(itemsJson: string): string {
  return hash('sha256', itemsJson, 'base64');
}

/** What a statement's event says of its items, and the text that was hashed. */
export function figuresOf(items: readonly UsageItem[]): { figures: Figures; json: string } {
  const json = canonicalJson(items);
  return { figures: { items: items.length, digest: digestOf(json), net: netOf(items) }, json };
}
