import { kyselyOn, usedSigningKeys, type Queryable, type Tables } from '#ledger';
import { formatVerifierKey, verifierKeyOf } from '#transparency/merkle';

export type StoredCheckpoint = Readonly<Tables['checkpoints']>;

const COLUMNS = ['sequence', 'size', 'kid', 'note'] as const;

export function newestCheckpoint(db: Queryable): Promise<StoredCheckpoint | undefined> {
  return kyselyOn(db).selectFrom('checkpoints').select(COLUMNS).orderBy('sequence', 'desc').limit(1).executeTakeFirst();
}

/** The checkpoints that end on one of the positions after `after`, up to `through`. */
export function checkpointsBetween(db: Queryable, after: number, through: number): Promise<StoredCheckpoint[]> {
  return kyselyOn(db)
    .selectFrom('checkpoints')
    .select(COLUMNS)
    .where('size', '>', after)
    .where('size', '<=', through)
    .orderBy('size')
    .orderBy('sequence')
    .execute();
}

/** The keys that have signed, newest first. */
export async function readVerifierKeys(db: Queryable, origin: string): Promise<string[]> {
  const rows = await usedSigningKeys(db);
  return Promise.all(
    rows.map(async ({ checkpoint_public_key: key }) =>
      formatVerifierKey(await verifierKeyOf(origin, Buffer.from(key, 'base64url'))),
    ),
  );
}
