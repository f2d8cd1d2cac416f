import { setTimeout as sleep } from 'node:timers/promises';
import { apiKeyOf, hashSecret, isUnavailable } from '#ledger';
import type { ApiKey } from '#licensing';
import { within } from '../operations/within.js';
import type { Database } from '../runtime.js';

/** How long a looked-up key is trusted, and so how soon a revocation reaches every process. */
const TRUST_MS = 1000;
/** How long after its last use a key may still scrape while the database is away. */
const RECALL_MS = 10 * 60_000;
const RECALL_AFTER_MS = 2000;

export class Authenticator {
  /** By secret. Only keys that exist are kept, so guesses cannot fill it. */
  private trusted = new Map<string, { key: ApiKey; untilMs: number; recalledMs?: number }>();
  private readonly lookups = new Map<string, Promise<ApiKey | undefined>>();

  constructor(private readonly database: Database) {}

  recent(secret: string): ApiKey | undefined {
    const entry = this.trusted.get(secret);
    return entry && entry.untilMs > performance.now() ? entry.key : undefined;
  }

  /** Requests that arrive together share one query. */
  lookUp(secret: string): Promise<ApiKey | undefined> {
    let lookup = this.lookups.get(secret);
    if (!lookup) this.lookups.set(secret, (lookup = this.read(secret).finally(() => this.lookups.delete(secret))));
    return lookup;
  }

  /** For metrics alone, which are needed most in an outage: a key that was good a moment ago stands until it ends. */
  async lookUpOrRecall(secret: string): Promise<ApiKey | undefined> {
    try {
      return await within(RECALL_AFTER_MS, this.lookUp(secret));
    } catch (error) {
      const entry = this.trusted.get(secret);
      if (!isUnavailable(error)) throw error;
      if (!entry || performance.now() - (entry.recalledMs ?? entry.untilMs) > RECALL_MS) throw error;
      entry.recalledMs = performance.now();
      return entry.key;
    }
  }

  /** After a revocation: resolves once no process trusts what it looked up before. */
  async outlastTrust(): Promise<void> {
    this.trusted = new Map();
    await sleep(TRUST_MS);
  }

  close(): Promise<void> {
    return this.database.pool.end();
  }

  private async read(secret: string): Promise<ApiKey | undefined> {
    // Both are taken before the query, so that an answer which a revocation overtook is not trusted afresh.
    const { trusted } = this;
    const untilMs = performance.now() + TRUST_MS;
    const row = await this.database.db
      .selectFrom('api_keys')
      .selectAll()
      .where('secret_hash', '=', hashSecret(secret))
      .where('revoked_at', 'is', null)
      .executeTakeFirst();
    const key = row && apiKeyOf(row);
    if (key) trusted.set(secret, { key, untilMs });
    else trusted.delete(secret);
    return key;
  }
}
