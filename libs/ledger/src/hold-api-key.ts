import type pg from 'pg';

/** For a write that is not an event: whether the key stands. If so, its revocation waits for this transaction. */
export async function holdApiKey(client: pg.ClientBase, id: string): Promise<boolean> {
  const { rowCount } = await client.query('SELECT FROM api_keys WHERE id = $1 AND revoked_at IS NULL FOR SHARE', [id]);
  return rowCount === 1;
}
