import {
  type Compilable,
  type InsertQueryBuilder,
  type JSONColumnType,
  Kysely,
  PostgresDialect,
  type Selectable,
} from 'kysely';
import type pg from 'pg';
import type { Prerequisite } from '#accpl';
import { durably } from '#ledger';
import type { ContentKey } from './content-key.js';
import { type SealedKey, sealKey, unsealKey } from './sealing.js';

type Tables = {
  content_keys: {
    asset: string;
    kid: string;
    prerequisite: JSONColumnType<Prerequisite>;
    usage_policy: JSONColumnType<Record<string, unknown> | null, string | null, string | null>;
    sealed: Buffer;
  };
};
type Row = Selectable<Tables['content_keys']>;

/** Content keys, encrypted with the key file's storage key, so that a copy of the database holds none. */
export class ContentKeyStore {
  private readonly db: Kysely<Tables>;

  constructor(
    private readonly pool: pg.Pool,
    private readonly storageKey: Buffer,
  ) {
    this.db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  }

  /** Stores a key, or replaces it and its terms. */
  async put(key: ContentKey): Promise<void> {
    await durably(this.pool, (client) => rowsOf(client, this.replacing([key])));
  }

  /** Stores all of one asset's keys or none. One that is already there keeps its terms. */
  async add(keys: readonly ContentKey[]): Promise<void> {
    const byKid = new Map(keys.map(({ kid, key }) => [kid, key]));
    // Updating a row to itself locks and returns it. In one order, so that two imports cannot deadlock.
    const storeOrLock = this.inserting(keys.toSorted((a, b) => (a.kid < b.kid ? -1 : 1)))
      .onConflict((conflict) =>
        conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({ kid: row.ref('excluded.kid') })),
      )
      .returningAll();
    await durably(this.pool, async (client) => {
      const changed = (await rowsOf(client, storeOrLock)).flatMap((row) => {
        // Decrypted first, or terms that were edited in the database would be sealed as genuine.
        const stored = this.open(sealedKeyOf(row));
        const key = byKid.get(stored.kid) ?? stored.key;
        return key.equals(stored.key) ? [] : [{ ...stored, key }];
      });
      if (changed.length > 0) await rowsOf(client, this.replacing(changed));
    });
  }

  /** Whether there was such a key. */
  async remove(asset: string, kid: string): Promise<boolean> {
    const query = this.db.deleteFrom('content_keys').where('asset', '=', asset).where('kid', '=', kid).returningAll();
    return (await durably(this.pool, (client) => rowsOf(client, query))).length > 0;
  }

  /** Those of the kids that the asset has, in the order asked. */
  async find(asset: string, kids: readonly string[]): Promise<SealedKey[]> {
    const query = this.db.selectFrom('content_keys').selectAll().where('asset', '=', asset).where('kid', 'in', kids);
    return (await query.execute()).map(sealedKeyOf).sort((a, b) => kids.indexOf(a.kid) - kids.indexOf(b.kid));
  }

  /** In order of kid. */
  async list(asset: string, limit: number, afterKid = ''): Promise<SealedKey[]> {
    const query = this.db.selectFrom('content_keys').selectAll().where('asset', '=', asset).where('kid', '>', afterKid);
    return (await query.orderBy('kid').limit(limit).execute()).map(sealedKeyOf);
  }

  open(key: SealedKey): ContentKey {
    return unsealKey(key, this.storageKey);
  }

  private inserting(keys: readonly ContentKey[]): InsertQueryBuilder<Tables, 'content_keys', unknown> {
    return this.db.insertInto('content_keys').values(
      keys.map((key) => ({
        asset: key.asset,
        kid: key.kid,
        prerequisite: JSON.stringify(key.prerequisite),
        usage_policy: key.usagePolicy ? JSON.stringify(key.usagePolicy) : null,
        sealed: sealKey(key, this.storageKey),
      })),
    );
  }

  private replacing(keys: readonly ContentKey[]): Compilable {
    return this.inserting(keys).onConflict((conflict) =>
      conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({
        prerequisite: row.ref('excluded.prerequisite'),
        usage_policy: row.ref('excluded.usage_policy'),
        sealed: row.ref('excluded.sealed'),
      })),
    );
  }
}

async function rowsOf(client: pg.ClientBase, query: Compilable): Promise<Row[]> {
  const { sql, parameters } = query.compile();
  return (await client.query<Row>(sql, [...parameters])).rows;
}

function sealedKeyOf({ usage_policy: usagePolicy, ...row }: Row): SealedKey {
  return usagePolicy ? { ...row, usagePolicy } : row;
}
