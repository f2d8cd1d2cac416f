import { type Queryable, usedSigningKeys } from '#ledger';
import { formatVerifierKey, verifierKeyOf } from '#merkle';

export interface StoredCheckpoint {
  readonly sequence: number;
  readonly size: number;
  readonly kid: string;
  readonly note: string;
}

export async function newestCheckpoint(db: Queryable): Promise<StoredCheckpoint | undefined> {
  const { rows } = await db.query<StoredCheckpoint>(
    'SELECT sequence, size, kid, note FROM checkpoints ORDER BY sequence DESC LIMIT 1',
  );
  return rows[0];
}

/** The checkpoints that end on one of the positions after `after`, up to `through`. */
export async function checkpointsBetween(db: Queryable, after: number, through: number): Promise<StoredCheckpoint[]> {
  const { rows } = await db.query<StoredCheckpoint>(
    'SELECT sequence, size, kid, note FROM checkpoints WHERE size > $1 AND size <= $2 ORDER BY size, sequence',
    [after, through],
  );
  return rows;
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
