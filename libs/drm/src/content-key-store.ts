import type { Insertable, JSONColumnType, Kysely, Selectable } from 'kysely';
import type pg from 'pg';
import type { Prerequisite } from '#accpl';
import { kyselyOn, type Queryable } from '#ledger';
import { type ContentKey, replaces } from './content-key.js';
import { type SealedKey, sealKey, UnreadableKey, unsealKey } from './sealing.js';

type KeyTables = {
  content_keys: {
    asset: string;
    kid: string;
    iv: string | null;
    prerequisite: JSONColumnType<Prerequisite>;
    usage_policy: JSONColumnType<Record<string, unknown> | null, string | null, string | null>;
    sealed: Buffer;
  };
};
type Table = KeyTables['content_keys'];

const queriesOn = (db: Queryable): Kysely<KeyTables> => kyselyOn<KeyTables>(db);

/** Content keys, encrypted with the key file's storage key, so that a copy of the database holds none. */
export class ContentKeyStore {
  private readonly db: Kysely<KeyTables>;

  constructor(
    pool: pg.Pool,
    private readonly storageKey: Buffer,
  ) {
    this.db = queriesOn(pool);
  }

  /** Stores a key, or replaces it and its terms. Gives whether another value was lost. */
  async put(transaction: pg.ClientBase, key: ContentKey): Promise<boolean> {
    const stored = await this.lock(transaction, [key]);
    await this.overwrite(transaction, [key]);
    try {
      return stored.some((row) => replaces(key, this.open(row)));
    } catch (error) {
      if (error instanceof UnreadableKey) return true;
      throw error;
    }
  }

  /** Stores one asset's keys, and gives the kids whose value it replaced. A key that is there keeps its terms. */
  async add(transaction: pg.ClientBase, keys: readonly ContentKey[]): Promise<string[]> {
    const byKid = new Map(keys.map((key) => [key.kid, key]));
    const changes = (await this.lock(transaction, keys)).flatMap((row) => {
      // Decrypted first, or terms that were edited in the database would be sealed as genuine.
      const stored = this.open(row);
      const { key, iv } = byKid.get(stored.kid) ?? stored;
      const isSameKey = key.equals(stored.key);
      // An IV goes with its key, so it stays while that does.
      const next = { ...stored, key, iv: iv ?? (isSameKey ? stored.iv : undefined) };
      return isSameKey && next.iv === stored.iv ? [] : [{ stored, next }];
    });
    if (changes.length > 0)
      await this.overwrite(
        transaction,
        changes.map(({ next }) => next),
      );
    return changes.filter(({ next, stored }) => replaces(next, stored)).map(({ next }) => next.kid);
  }

  /** Whether there was such a key. */
  async remove(transaction: pg.ClientBase, asset: string, kid: string): Promise<boolean> {
    const query = queriesOn(transaction).deleteFrom('content_keys').where('asset', '=', asset).where('kid', '=', kid);
    return (await query.executeTakeFirstOrThrow()).numDeletedRows > 0n;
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
      iv: key.iv ?? null,
      prerequisite: JSON.stringify(key.prerequisite),
      usage_policy: key.usagePolicy ? JSON.stringify(key.usagePolicy) : null,
      sealed: sealKey(key, this.storageKey),
    };
  }

  /** Inserts the keys that are new, and gives the row of each key as it now stands. */
  private async lock(transaction: pg.ClientBase, keys: readonly ContentKey[]): Promise<SealedKey[]> {
    // Updating a row to itself locks and returns it. In one order, so that two imports cannot deadlock.
    const rows = await queriesOn(transaction)
      .insertInto('content_keys')
      .values(keys.toSorted((a, b) => (a.kid < b.kid ? -1 : 1)).map((key) => this.rowOf(key)))
      .onConflict((conflict) =>
        conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({ kid: row.ref('excluded.kid') })),
      )
      .returningAll()
      .execute();
    return rows.map(sealedKeyOf);
  }

  private async overwrite(transaction: pg.ClientBase, keys: readonly ContentKey[]): Promise<void> {
    await queriesOn(transaction)
      .insertInto('content_keys')
      .values(keys.map((key) => this.rowOf(key)))
      .onConflict((conflict) =>
        conflict.columns(['asset', 'kid']).doUpdateSet((row) => ({
          iv: row.ref('excluded.iv'),
          prerequisite: row.ref('excluded.prerequisite'),
          usage_policy: row.ref('excluded.usage_policy'),
          sealed: row.ref('excluded.sealed'),
        })),
      )
      .execute();
  }
}

function sealedKeyOf({ usage_policy: usagePolicy, iv, ...row }: Selectable<Table>): SealedKey {
  return { ...row, ...(usagePolicy && { usagePolicy }), ...(iv && { iv }) };
}
