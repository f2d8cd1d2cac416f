import type { Dimension } from './dimensions.js';
import { compareKeys, valueOf, type GrantEvent, type Key } from './keys.js';

export const SECTION_BYTES = 48 * 2 ** 20;
/** What a row takes in memory besides its text, which it holds twice. */
const ROW_BYTES = 200;

/** Which uses are counted, and by what. */
export interface Grouping {
  readonly by: readonly Dimension[];
  readonly asset?: string | undefined;
  readonly assetPrefix?: string | undefined;
  readonly agreement?: string | undefined;
  readonly action?: string | undefined;
}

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

/** What a period's uses are fed to. */
export type Counter = Pick<Tally, 'addGrant' | 'addRefund'>;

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
    private readonly query: Grouping,
    private readonly after?: Key,
    private readonly mostBytes = SECTION_BYTES,
  ) {}

  get size(): number {
    return this.rows.size;
  }

  addGrant(grant: GrantEvent): void {
    if (this.matches(grant)) this.add(this.keyOf(grant, grant.time), grant.data.request.quantity, 0);
  }

  /** It counts when it is made, under its grant's other keys. */
  addRefund({ time, quantity }: Refund, grant: GrantEvent): void {
    if (this.matches(grant)) this.add(this.keyOf(grant, time), 0, quantity);
  }

  section(): Section {
    const rows = [...this.rows.values()].sort((a, b) => compareKeys(a.key, b.key));
    return { rows, isLast: this.ceiling === undefined, bytes: this.bytes };
  }

  add(key: Key, granted: number, refunded: number): void {
    if (this.after && compareKeys(key, this.after) <= 0) return;
    if (this.ceiling && compareKeys(key, this.ceiling) >= 0) return;
    const id = JSON.stringify(key);
    let row = this.rows.get(id);
    if (!row) {
      this.rows.set(id, (row = { key, granted: 0, refunded: 0 }));
      this.bytes += bytesOf(id);
    }
    row.granted += granted;
    row.refunded += refunded;
    if (this.bytes > this.mostBytes) this.dropLastKeys();
  }

  private keyOf(grant: GrantEvent, time: string): Key {
    return this.query.by.map((dimension) => valueOf(dimension, grant, time));
  }

  private matches({ data: { request, charged } }: GrantEvent): boolean {
    const {
      asset = request.asset,
      assetPrefix = '',
      agreement = charged.agreement,
      action = request.action,
    } = this.query;
    return (
      request.asset === asset &&
      request.asset.startsWith(assetPrefix) &&
      charged.agreement === agreement &&
      request.action === action
    );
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
