import { hash } from 'node:crypto';
import { parseEventLine, type LedgerEvent } from '#licensing';
import type { Queryable } from '../database.js';
import { archiveState, segmentEndFrom } from './archive-state.js';
import { EventLog } from './event-log.js';
import {
  PAGE_BYTES,
  PAGE_LINES,
  type LinePage,
  type LinesAt,
  type PageOptions,
  type Range,
  type StoredLine,
} from './pages.js';
import { matches, without, type PrunedEvents } from './pruned-events.js';

let archive: { checked: PrunedEvents; unchecked: PrunedEvents } | undefined;

/** Says where this thread finds pruned events. */
export function readPrunedEventsFrom(readers: NonNullable<typeof archive>): void {
  archive = readers;
}

/** Every event, from Postgres or the archive. Never read it under the ledger's lock. */
export function logOn(db: Queryable): EventLog {
  return new WholeLog(db, archive?.checked);
}

/** For mending the stored tree, which cannot then vouch for the archive. The caller compares a signed root. */
export function uncheckedLogOn(db: Queryable): Pick<EventLog, 'leafHashes'> {
  return new WholeLog(db, archive?.unchecked);
}

/** `prunedThrough` moves before an event goes, so it is read after the table: then it explains whatever was absent. */
class WholeLog extends EventLog {
  private prunedThrough = 0;
  private segmentEvents = 0;

  constructor(
    db: Queryable,
    private readonly pruned: PrunedEvents | undefined,
  ) {
    super(db);
  }

  override async end(): Promise<{ last: number; head: number }> {
    const { last, head } = await super.end();
    return { last: last < head ? Math.max(last, await this.boundary()) : last, head };
  }

  protected override async span({ after, through }: Range, options: PageOptions): Promise<LinePage> {
    const { only, unneeded } = options;
    let { limit = PAGE_LINES, bytes = PAGE_BYTES } = options;
    const lines: StoredLine[] = [];
    await this.boundary();
    while (after < through) {
      if (after >= this.prunedThrough) {
        const rest = await super.span({ after, through }, { ...options, limit, bytes });
        if (rest.lines.length === rest.through - after || after >= (await this.boundary())) {
          return { lines: lines.concat(rest.lines), through: rest.through };
        }
      }
      for (const stored of await this.archived({ after, through: only ? through : Math.min(through, after + limit) })) {
        after = stored.position;
        if (only && !only.some((match) => matches(stored.line, match))) continue;
        const kept = without(stored, unneeded);
        lines.push(kept);
        [limit, bytes] = [limit - 1, bytes - Buffer.byteLength(kept.line)];
        if (limit <= 0 || bytes <= 0) return { lines, through: after };
      }
    }
    return { lines, through };
  }

  override async linesAt(positions: readonly number[], options: PageOptions = {}): Promise<LinesAt> {
    const retained = await super.linesAt(positions, options);
    const found = new Map(retained.lines.map((stored) => [stored.position, stored]));
    const absent = positions.filter((position) => !found.has(position) && !retained.unread.has(position));
    if (absent.length === 0 || (await this.boundary()) === 0) return retained;

    const lines: StoredLine[] = [];
    let { bytes = PAGE_BYTES } = options;
    for (const [index, position] of positions.entries()) {
      if (bytes <= 0 || retained.unread.has(position)) return { lines, unread: new Set(positions.slice(index)) };
      const stored = found.get(position) ?? (await this.archivedAt(position, options.unneeded));
      if (!stored) continue;
      lines.push(stored);
      bytes -= Buffer.byteLength(stored.line);
    }
    return { lines, unread: new Set() };
  }

  override async event(position: number): Promise<LedgerEvent | undefined> {
    const retained = await super.event(position);
    if (retained || position > (await this.boundary())) return retained;
    const stored = await this.archivedAt(position);
    return stored && parseEventLine(stored.line);
  }

  override async firstPositionFrom(timeMs: number, through: number): Promise<number> {
    const retained = await super.firstPositionFrom(timeMs, through);
    if ((await this.boundary()) === 0 || retained > this.prunedThrough + 1) return retained;
    const end = (await segmentEndFrom(this.db, timeMs)) ?? Infinity;
    if (end > this.prunedThrough) return Math.min(this.prunedThrough, through) + 1;
    let [low, high] = [end - this.segmentEvents + 1, end];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const { line } = (await this.archivedAt(middle)) as StoredLine;
      if (Date.parse(parseEventLine(line).time) < timeMs) low = middle + 1;
      else high = middle;
    }
    return Math.min(low, through + 1);
  }

  override async leafHashes(range: Range): Promise<(Buffer | undefined)[]> {
    const hashes = await super.leafHashes(range);
    if (!hashes.includes(undefined)) return hashes;
    const through = Math.min(range.through, await this.boundary());
    for (let { after } = range; after < through;) {
      for (const { position, line } of await this.archived({ after, through })) {
        hashes[position - range.after - 1] = hash('sha256', `\0${line}`, 'buffer');
        after = position;
      }
    }
    return hashes;
  }

  private async boundary(): Promise<number> {
    const { prunedThrough, segmentEvents } = await archiveState(this.db);
    this.segmentEvents = segmentEvents ?? 0;
    return (this.prunedThrough = Math.max(this.prunedThrough, prunedThrough));
  }

  private archived({ after, through }: Range): Promise<StoredLine[]> {
    if (!this.pruned) throw new Error(`Event ${after + 1} is pruned, and this thread has opened no archive.`);
    return this.pruned.read(this.db, { after, through: Math.min(through, this.prunedThrough) }, this.segmentEvents);
  }

  private async archivedAt(position: number, unneeded?: readonly string[]): Promise<StoredLine | undefined> {
    if (position < 1 || position > this.prunedThrough) return undefined;
    const [stored] = await this.archived({ after: position - 1, through: position });
    return stored && without(stored, unneeded);
  }
}
