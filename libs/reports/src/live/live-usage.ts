import type pg from 'pg';
import { LIMITS } from '#accpl';
import { headPosition } from '#ledger';
import { itemOf, type UsagePage } from '../statement/items.js';
import type { UsageQuery } from '../statement/query.js';
import { CountingThread, type ThreadOptions } from './counting-thread.js';
import { foreignCursor, parseCursor, printCursor } from './cursor.js';
import { periodOf, presentExtent } from './period.js';

export type LivePage = UsagePage & { next: string | null };

/** Statements from the ledger in Postgres. They read no projection, so they need no worker and never lag. */
export class LiveUsage {
  private readonly thread: CountingThread;

  constructor(
    private readonly pool: pg.Pool,
    options: ThreadOptions,
  ) {
    this.thread = new CountingThread(options);
  }

  async page(query: UsageQuery, after: string | undefined, limit: number): Promise<LivePage> {
    const cursor = after === undefined ? undefined : parseCursor(after);
    if (cursor && cursor.through > (await headPosition(this.pool))) throw foreignCursor();
    const { through, complete } = cursor ?? (await presentExtent(this.pool, query.toMs));
    const period = await periodOf(this.pool, query, through);
    if (cursor && (cursor.digest !== period.digest || cursor.key.length !== query.by.length)) throw foreignCursor();

    const { rows, hasMore } = await this.thread.page({ period, after: cursor?.key, limit });
    const key = hasMore ? rows.at(-1)?.key : undefined;
    const next = key ? printCursor({ through, complete, digest: period.digest, key }) : null;
    return { items: rows.map((row) => itemOf(query.by, row)), next, through, complete };
  }

  /** A page and those after it, up to `limit` items in all. */
  async *pagesFrom(query: UsageQuery, first: LivePage, limit: number): AsyncGenerator<UsagePage> {
    for (let [page, wanted] = [first, limit]; ;) {
      yield page;
      wanted -= page.items.length;
      if (page.next === null || wanted <= 0) return;
      page = await this.page(query, page.next, Math.min(wanted, LIMITS.page));
    }
  }

  close(): Promise<void> {
    return this.thread.close();
  }
}
