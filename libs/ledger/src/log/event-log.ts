import { licensePosition, parseEventLine, type LedgerEvent } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import type { CombinedWrite } from '../state/combined-write.js';
import * as table from './events-table.js';
import type { LinePage, LinesAt, PageOptions, Range } from './pages.js';

/** How many positions one page looks at, where it may find nothing that is wanted. */
const SIFTED_SPAN = 10_000;

/** The events in Postgres, as a pool or a transaction sees them. `logOn` adds those that were pruned. */
export class EventLog {
  constructor(protected readonly db: Queryable) {}

  /** Adds lines to a write that holds the ledger's lock. */
  static append(write: CombinedWrite, after: number, lines: readonly string[]): void {
    table.insertLines(write, after, lines);
  }

  /** The position of the last event that is there. Only in a damaged ledger is it not `headPosition`. */
  end(): Promise<{ last: number; head: number }> {
    return table.selectEnd(this.db);
  }

  /** The start of a range. It may be empty though more is to come: its `through` says how far it has looked. */
  page({ after, through }: Range, options: PageOptions = {}): Promise<LinePage> {
    const end = options.only ? Math.min(through, after + SIFTED_SPAN) : through;
    return this.span({ after, through: end }, options);
  }

  protected async span(range: Range, options: PageOptions): Promise<LinePage> {
    const { lines, isFull } = await table.selectRange(this.db, range, options);
    return { lines, through: isFull ? (lines.at(-1)?.position ?? range.through) : range.through };
  }

  /** A whole range. No connection is held between pages. With `readAhead`, the next is read while one is worked on. */
  async *pages(range: Range, options: PageOptions & { readAhead?: boolean } = {}): AsyncGenerator<LinePage> {
    let ahead: Promise<LinePage> | undefined;
    for (let { after } = range; after < range.through;) {
      const page = await (ahead ?? this.page({ ...range, after }, options));
      after = page.through;
      if (options.readAhead && after < range.through) {
        ahead = this.page({ ...range, after }, options);
        // Awaited above, unless the caller stops first.
        ahead.catch(() => undefined);
        await new Promise(setImmediate);
      }
      yield page;
    }
  }

  /** The lines at some positions, in the order given, as far as a page goes. `unread` has the positions past that. */
  linesAt(positions: readonly number[], options: Pick<PageOptions, 'unneeded' | 'bytes'> = {}): Promise<LinesAt> {
    return table.selectAt(this.db, positions, options);
  }

  /** Each row with the event at its position, which must be there. The caller bounds how many, and how large. */
  async withEvents<Row extends { position: number }>(
    rows: readonly Row[],
    options: Pick<PageOptions, 'unneeded'> = {},
  ): Promise<(Row & { event: LedgerEvent })[]> {
    const events = new Map<number, LedgerEvent>();
    // In order, so that no segment of the archive is fetched twice.
    for (let wanted = new Set(rows.map(({ position }) => position).sort((a, b) => a - b)); wanted.size > 0;) {
      const { lines, unread } = await this.linesAt([...wanted], options);
      for (const { position, line } of lines) events.set(position, parseEventLine(line));
      wanted = unread;
    }
    return rows.map((row) => {
      const event = events.get(row.position);
      if (!event) throw new Error(`The ledger lacks event ${row.position}. Run "accpl audit".`);
      return { ...row, event };
    });
  }

  async event(position: number): Promise<LedgerEvent | undefined> {
    const line = await table.selectLine(this.db, position);
    return line === undefined ? undefined : parseEventLine(line);
  }

  async grant(licenseId: string): Promise<LedgerEvent<'LicenseGranted'> | undefined> {
    const position = licensePosition(licenseId);
    const event = position === undefined ? undefined : await this.event(position);
    return event?.type === 'LicenseGranted' && event.data.license.id === licenseId ? event : undefined;
  }

  /** The first position whose event is at or after a time, or `through + 1`. */
  firstPositionFrom(timeMs: number, through: number): Promise<number> {
    return table.searchTime(this.db, timeMs, through);
  }

  /** The Merkle leaf hash of each event in a range, undefined where it is missing. */
  leafHashes(range: Range): Promise<(Buffer | undefined)[]> {
    return table.selectLeafHashes(this.db, range);
  }
}

/** Here a pruned event is simply absent, so nothing waits for the archive. */
export function retainedLogOn(db: Queryable): EventLog {
  return new EventLog(db);
}

export async function headPosition(db: Queryable): Promise<number> {
  return (await kyselyOn(db).selectFrom('ledger_head').select('position').executeTakeFirst())?.position ?? 0;
}
