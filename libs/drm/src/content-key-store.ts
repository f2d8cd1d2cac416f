import type { Insertable, JSONColumnType, Kysely, Selectable } from 'kysely';
import type pg from 'pg';
import type { Prerequisite } from '#accpl';
import { durably, kyselyOn, type Tables } from '#ledger';
import type { ContentKey } from './content-key.js';
import { type SealedKey, sealKey, unsealKey } from './sealing.js';

type KeyTables = {
  content_keys: {
    asset: string;
    kid: string;
    prerequisite: JSONColumnType<Prerequisite>;
    usage_policy: JSONColumnType<Record<string, unknown> | null, string | null, string | null>;
    sealed: Buffer;
  };
};
type Table = KeyTables['content_keys'];
type Db = Kysely<Tables & KeyTables>;

/** Content keys, encrypted with the key file's storage key, so that a copy of the database holds none. */
export class ContentKeyStore {
  private readonly db: Db;

  constructor(
    private readonly pool: pg.Pool,
    private readonly storageKey: Buffer,
  ) {
    this.db = kyselyOn(pool).withTables<KeyTables>();
  }

  /** Stores a key, or replaces it and its terms. */
  async put(key: ContentKey): Promise<void> {
    await this.write((db) => this.replace(db, [key]));
  }

  /** Stores all of one asset's keys or none. One that is already there keeps its terms. */
  async add(keys: readonly ContentKey[]): Promise<void> {
    const byKid = new Map(keys.map(({ kid, key }) => [kid, key]));
    await this.write(async (db) => {
      // Updating a row to itself locks and returns it. In one order, so that two imports cannot deadlock.
      const rows = await db
        .insertInto('content_keys')
        .values(keys.toSorted((a, b) => (a.kid < b.kid ? -1 : 1)).map((key) => this.rowOf(key)))
        .onConflict((conflict) =>
          conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({ kid: row.ref('excluded.kid') })),
        )
        .returningAll()
        .execute();
      const changed = rows.flatMap((row) => {
        // Decrypted first, or terms that were edited in the database would be sealed as genuine.
        const stored = this.open(sealedKeyOf(row));
        const key = byKid.get(stored.kid) ?? stored.key;
        return key.equals(stored.key) ? [] : [{ ...stored, key }];
      });
      if (changed.length > 0) await this.replace(db, changed);
    });
  }

  /** Whether there was such a key. */
  async remove(asset: string, kid: string): Promise<boolean> {
    const { numDeletedRows } = await this.write((db) =>
      db.deleteFrom('content_keys').where('asset', '=', asset).where('kid', '=', kid).executeTakeFirstOrThrow(),
    );
    return numDeletedRows > 0n;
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

  private rowOf(key: ContentKey): Insertable<Table> {
    return {
      asset: key.asset,
      kid: key.kid,
      prerequisite: JSON.stringify(key.prerequisite),
      usage_policy: key.usagePolicy ? JSON.stringify(key.usagePolicy) : null,
      sealed: sealKey(key, this.storageKey),
    };
  }

  private async replace(db: Db, keys: readonly ContentKey[]): Promise<void> {
    await db
      .insertInto('content_keys')
      .values(keys.map((key) => this.rowOf(key)))
      .onConflict((conflict) =>
        conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({
          prerequisite: row.ref('excluded.prerequisite'),
          usage_policy: row.ref('excluded.usage_policy'),
          sealed: row.ref('excluded.sealed'),
        })),
      )
      .execute();
  }

  private write<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return durably(this.pool, (client) => work(kyselyOn(client).withTables<KeyTables>()));
  }
}

function sealedKeyOf({ usage_policy: usagePolicy, ...row }: Selectable<Table>): SealedKey {
  return usagePolicy ? { ...row, usagePolicy } : row;
}
