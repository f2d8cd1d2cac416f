import type pg from 'pg';
import { fieldError, LIMITS } from '#accpl';
import { ArchiveUnavailable } from '#archive/store';
import { DatabaseUnavailable, encodeCursor, headPosition, LedgerUnavailable } from '#ledger';
import { Thread } from '#ledger/threads';
import { itemOf, type UsagePage } from '../statement/items.js';
import type { UsageQuery } from '../statement/query.js';
import type { Counted, CountingOptions } from './counting-thread.js';
import { foreignCursor, parseCursor } from './cursor.js';
import { FairSlots } from './fair-slots.js';
import { periodOf, presentExtent, type Extent } from './period.js';
import type { RowPage, RowsWanted } from './sections.js';

const MOST_WAITING = 100;
const IDLE_MS = 300_000;

export type LivePage = UsagePage & { next: string | null };

/** Statements from the ledger in Postgres. They read no projection, so they need no worker and never lag. */
export class LiveUsage {
  /** It counts off the event loop that grants licenses. */
  private readonly thread: Thread<RowsWanted, Counted>;
  private readonly waiting = new FairSlots(MOST_WAITING);

  constructor(
    private readonly pool: pg.Pool,
    workerData: CountingOptions,
  ) {
    this.thread = new Thread(new URL('./counting-thread.js', import.meta.url), { workerData, idleMs: IDLE_MS });
  }

  /** With `pinned`, the figures are those of an earlier answer whose `through` it was. */
  async page(
    client: string,
    query: UsageQuery,
    after: string | undefined,
    limit: number,
    pinned?: number,
  ): Promise<LivePage> {
    const cursor = after === undefined ? undefined : parseCursor(after);
    if (cursor && cursor.through > (await headPosition(this.pool))) throw foreignCursor();
    const { through, complete } = cursor ?? (await this.extentOf(query, pinned));
    const period = await periodOf(this.pool, query, through);
    if (cursor && (cursor.digest !== period.digest || cursor.key.length !== query.by.length)) throw foreignCursor();

    const { rows, hasMore } = await this.rows({ client, period, after: cursor?.key, limit });
    const key = hasMore ? rows.at(-1)?.key : undefined;
    const next = key ? encodeCursor({ through, complete, digest: period.digest, key }) : null;
    return { items: rows.map((row) => itemOf(query.by, row)), next, through, complete };
  }

  /** A page and those after it, up to `limit` items in all. */
  async *pagesFrom(client: string, query: UsageQuery, first: LivePage, limit: number): AsyncGenerator<UsagePage> {
    for (let [page, wanted] = [first, limit]; ;) {
      yield page;
      wanted -= page.items.length;
      if (page.next === null || wanted <= 0) return;
      page = await this.page(client, query, page.next, Math.min(wanted, LIMITS.page));
    }
  }

  private async rows(wanted: RowsWanted): Promise<RowPage> {
    if (!this.waiting.hasRoomFor(wanted.client)) {
      throw new LedgerUnavailable('overloaded', 'Too many statements are being worked out. Try again shortly.');
    }
    const counted = await this.waiting.run(wanted.client, () => this.thread.run(wanted));
    if ('unavailable' in counted) throw new DatabaseUnavailable(counted.unavailable);
    if ('archiveUnavailable' in counted) throw new ArchiveUnavailable(counted.archiveUnavailable);
    return counted;
  }

  private async extentOf(query: UsageQuery, pinned: number | undefined): Promise<Extent> {
    const present = await presentExtent(this.pool, query.toMs);
    if (pinned === undefined) return present;
    if (pinned > present.through) throw fieldError('through', `is past the ledger's last position, ${present.through}`);
    const complete = present.complete && (await periodOf(this.pool, query, present.through)).last <= pinned;
    return { through: pinned, complete };
  }

  close(): Promise<void> {
    return this.thread.stop(new DatabaseUnavailable('The service is shutting down.'));
  }
}
