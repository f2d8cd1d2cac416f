import type pg from 'pg';
import { fieldError, LIMITS } from '#accpl';
import { ArchiveUnavailable } from '#archive/store';
import { DatabaseUnavailable, encodeCursor, headPosition, LedgerUnavailable } from '#ledger';
import { Thread } from '#ledger/threads';
import { Rejection, type StatementTerms } from '#licensing';
import { itemOf, type Figures } from '#licensing/usage';
import type { UsagePage } from '../statement/items.js';
import type { UsageQuery } from '../statement/query.js';
import type { Counted, CountingOptions, Wanted } from './counting-thread.js';
import { foreignCursor, parseCursor } from './cursor.js';
import { FairSlots } from './fair-slots.js';
import { periodOf, presentExtent, type Extent } from './period.js';
import type { RowPage } from './sections.js';
import type { CountedStatement } from './shared-count.js';

const MOST_WAITING = 100;
const IDLE_MS = 300_000;

export type LivePage = UsagePage & { next: string | null };

/** Statements from the ledger in Postgres. They read no projection, so they need no worker and never lag. */
export class LiveUsage {
  /** It counts off the event loop that grants licenses. */
  private readonly thread: Thread<Wanted, Counted>;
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

    const { rows, hasMore } = await this.count<RowPage>({ client, period, after: cursor?.key, limit });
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

  /** A statement's final figures, and its items as canonical JSON. */
  async statement(client: string, terms: StatementTerms): Promise<{ figures: Figures; json: string }> {
    const query = { by: [], fromMs: Date.parse(terms.from), toMs: Date.parse(terms.to) };
    const { through, complete } = await presentExtent(this.pool, query.toMs);
    if (!complete) throw fieldError('to', 'must be past, since a statement is final');
    const period = await periodOf(this.pool, query, through);
    const counted = await this.count<CountedStatement>({ client, period, terms });
    if (counted) return counted;
    const detail =
      'A statement holds up to 100,000 items, in 48 MiB. Group by less, or split its period or its prefix.';
    throw new Rejection('statement_too_large', detail);
  }

  private async count<Found>(wanted: Wanted): Promise<Found> {
    if (!this.waiting.hasRoomFor(wanted.client)) {
      throw new LedgerUnavailable('overloaded', 'Too many statements are being worked out. Try again shortly.');
    }
    const counted = await this.waiting.run(wanted.client, () => this.thread.run(wanted));
    if ('unavailable' in counted) throw new DatabaseUnavailable(counted.unavailable);
    if ('archiveUnavailable' in counted) throw new ArchiveUnavailable(counted.archiveUnavailable);
    return counted.found as Found;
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
