import type { Kysely } from 'kysely';
import type pg from 'pg';
import { createPool, kyselyOn, type Directory, type Tables } from '#ledger';
import type { Logger, Settings } from '#ledger/settings';
import type { Keyring } from '#ledger/signing';

/** What this process was started with. */
export class Runtime {
  constructor(
    readonly settings: Settings,
    readonly databaseUrl: string,
    readonly origin: string,
    readonly keyring: Keyring,
    readonly logger: Logger,
    /** Only a ledger with pseudonyms has one. */
    readonly directory?: Directory,
  ) {}
}

/** Connections for reading. Whatever appends goes through the sequencer instead. */
export class Database {
  readonly pool: pg.Pool;
  readonly db: Kysely<Tables>;

  constructor({ databaseUrl, settings }: Runtime, connections = 8) {
    // One connection stays open, by which `accpl rotate` sees that a service runs.
    this.pool = createPool(databaseUrl, { min: 1, max: connections, query_timeout: settings.requestTimeoutMs });
    this.db = kyselyOn(this.pool);
  }
}
