import { apiKeyOf, hashSecret } from '#ledger';
import type { ApiKey } from '#licensing';
import type { Database } from '../runtime.js';

/** How long a looked-up key is trusted, and so how soon a revocation reaches every process. */
const TRUST_MS = 1000;

export class Authenticator {
  /** By secret. Only keys that exist are kept, so guesses cannot fill it. */
  private trusted = new Map<string, { key: ApiKey; untilMs: number }>();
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

  forget(): void {
    this.trusted = new Map();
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
