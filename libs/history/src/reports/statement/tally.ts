import { compareKeys, valueOf, type GrantEvent, type Key } from './keys.js';
import type { UsageQuery } from './query.js';

export const SECTION_BYTES = 48 * 2 ** 20;
/** What a row takes in memory besides its text, which it holds twice. */
const ROW_BYTES = 200;

export interface Row {
  readonly key: Key;
  granted: number;
  refunded: number;
}

/** A run of a statement's rows in key order, with none left out. */
export interface Section {
  readonly rows: readonly Row[];
  readonly isLast: boolean;
  readonly bytes: number;
}

export interface Refund {
  readonly time: string;
  readonly quantity: number;
}

/**
 * Sums uses by key, in any order and in bounded memory. It keeps the first keys after `after`, as many as fit, so a
 * statement with more takes another pass over its period for each further section.
 */
export class Tally {
  private readonly rows = new Map<string, Row>();
  private bytes = 0;
  /** The first key that was dropped. */
  private ceiling?: Key;

  constructor(
    private readonly query: UsageQuery,
    private readonly after?: Key,
    private readonly mostBytes = SECTION_BYTES,
  ) {}

  addGrant(grant: GrantEvent): void {
    this.add(grant, grant.time, 'granted', grant.data.request.quantity);
  }

  /** It counts when it is made, under its grant's other keys. */
  addRefund({ time, quantity }: Refund, grant: GrantEvent): void {
    this.add(grant, time, 'refunded', quantity);
  }

  section(): Section {
    const rows = [...this.rows.values()].sort((a, b) => compareKeys(a.key, b.key));
    return { rows, isLast: this.ceiling === undefined, bytes: this.bytes };
  }

  private add(grant: GrantEvent, time: string, column: 'granted' | 'refunded', quantity: number): void {
    if (!this.matches(grant)) return;
    const key = this.query.by.map((dimension) => valueOf(dimension, grant, time));
    if (this.after && compareKeys(key, this.after) <= 0) return;
    if (this.ceiling && compareKeys(key, this.ceiling) >= 0) return;
    const id = JSON.stringify(key);
    let row = this.rows.get(id);
    if (!row) {
      this.rows.set(id, (row = { key, granted: 0, refunded: 0 }));
      this.bytes += bytesOf(id);
    }
    row[column] += quantity;
    if (this.bytes > this.mostBytes) this.dropLastKeys();
  }

  private matches({ data: { request, charged } }: GrantEvent): boolean {
    const { asset = request.asset, assetPrefix = '', agreement = charged.agreement } = this.query;
    return request.asset === asset && request.asset.startsWith(assetPrefix) && charged.agreement === agreement;
  }

  /** A quarter at a time, so that sorting is rare. */
  private dropLastKeys(): void {
    for (const [id, { key }] of [...this.rows].sort(([, a], [, b]) => compareKeys(b.key, a.key))) {
      if (this.bytes <= this.mostBytes * 0.75 || this.rows.size === 1) return;
      this.rows.delete(id);
      this.bytes -= bytesOf(id);
      this.ceiling = key;
    }
  }
}

function bytesOf(id: string): number {
  return ROW_BYTES + 3 * id.length;
}
