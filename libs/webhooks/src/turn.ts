import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { aliasesIn } from '#accpl';
import { selectNames, type NameKeys } from '#ledger';
import { unseal } from '#ledger/signing';
import { CLAIM_MS, saveProgress, type Claim, type Progress } from './claims.js';
import { Connection } from './connection.js';
import { messagesOf, signedHeaders, type WantedEvent } from './message.js';
import type { Failure } from './retries.js';
import { boundTerms } from './table.js';
import { readWantedEvents } from './wanted-events.js';

const RENEW_EVERY_MS = 1000;
/** A sender stops this long before another may start. */
const MARGIN_MS = 500;

const BAD_SECRET = { code: 'bad_secret', detail: 'The row was changed in the database. Create the endpoint again.' };

export interface SenderOptions {
  readonly pool: pg.Pool;
  readonly storageKey: Buffer;
  readonly allowPrivate: boolean;
  /** Only in a ledger with pseudonyms. */
  readonly nameKeys?: NameKeys;
}

/** One sender's turn at one endpoint: it sends in order until it has caught up, a message fails, or its claim ends. */
export class Turn {
  private readonly progress: Progress;
  private readonly connection: Connection;
  private readonly ending = new AbortController();
  private deadlineMs = 0;
  private expiry?: NodeJS.Timeout;

  /** `askedMs` is `performance.now()` from before the claim was asked for. */
  constructor(
    private readonly options: SenderOptions,
    readonly claim: Claim,
    askedMs: number,
  ) {
    this.progress = { position: claim.position, part: claim.part, succeeded: false };
    this.connection = new Connection(new URL(claim.url), options.allowPrivate);
    this.holdFrom(askedMs);
  }

  async run(): Promise<Failure | undefined> {
    const renewing = this.keepClaim();
    let failure: Failure | undefined;
    try {
      failure = await this.send();
      return failure;
    } finally {
      this.end();
      await renewing;
      await saveProgress(this.options.pool, this.claim, this.progress, failure ?? 'release');
    }
  }

  end(): void {
    clearTimeout(this.expiry);
    this.ending.abort();
    this.connection.close();
  }

  /** The clock is read too, since a process that wakes from a pause may come here before its timer has fired. */
  private isOver(): boolean {
    return this.ending.signal.aborted || performance.now() >= this.deadlineMs;
  }

  private holdFrom(askedMs: number): void {
    clearTimeout(this.expiry);
    this.deadlineMs = askedMs + CLAIM_MS - MARGIN_MS;
    this.expiry = setTimeout(() => this.end(), Math.max(this.deadlineMs - performance.now(), 0));
  }

  private async keepClaim(): Promise<void> {
    while (await sleep(RENEW_EVERY_MS, true, { signal: this.ending.signal }).catch(() => false)) {
      const askedMs = performance.now();
      const isHeld = await saveProgress(this.options.pool, this.claim, this.progress, 'renew').catch(() => false);
      if (isHeld && !this.isOver()) this.holdFrom(askedMs);
      else this.end();
    }
  }

  /** Looked up just before each sending, so that a retry has no name that was forgotten meanwhile. */
  private async namesIn({ line }: WantedEvent): Promise<Record<string, string> | undefined> {
    const { pool, nameKeys } = this.options;
    if (!nameKeys) return undefined;
    const rows = await selectNames(pool, aliasesIn(line ?? ''));
    return Object.fromEntries(rows.map((row) => [row.alias, nameKeys.open(row)]));
  }

  private async send(): Promise<Failure | undefined> {
    const { claim, progress } = this;
    const key = unseal(this.options.storageKey, claim.sealed_secret, boundTerms(claim));
    if (!key) return BAD_SECRET;
    while (progress.position < claim.through && !this.isOver()) {
      const range = { after: progress.position, through: claim.through };
      const { events, through } = await readWantedEvents(this.options.pool, claim.types, range);
      for (const event of events) {
        progress.position = event.position - 1;
        for (const message of messagesOf(claim, event, await this.namesIn(event)).slice(progress.part)) {
          if (this.isOver()) return undefined;
          const failure = await this.connection.post(message.body, signedHeaders(message, key, Date.now()));
          // A request that this side cut is not the endpoint's failure.
          if (failure) return this.isOver() ? undefined : failure;
          progress.part += 1;
          progress.succeeded = true;
        }
        [progress.position, progress.part] = [event.position, 0];
      }
      progress.position = through;
    }
    return undefined;
  }
}
