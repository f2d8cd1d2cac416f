import type { ColumnType } from 'kysely';
import type pg from 'pg';
import { idempotencyMismatch, type Actor, type Idempotency } from '#licensing';
import { kyselyOn } from '../database.js';

interface CreationTables {
  creations: { client: string; key: string; fingerprint: string; outcome: ColumnType<unknown, never, string> };
  'projection.idempotency_keys': { client: string; key: string; position: number };
  'projection.governance': { pruned_through: number };
}

/**
 * Idempotency for what is not an event, in a transaction. A repeat gets the first outcome, which is stored in the
 * clear, so it must hold no secret. A `create` that throws leaves the key unused.
 */
export async function createOnce<Outcome extends object>(
  transaction: pg.ClientBase,
  { client }: Actor,
  idempotency: Idempotency | undefined,
  create: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!idempotency) return create();
  const { key, fingerprint } = idempotency;
  const db = kyselyOn<CreationTables>(transaction);
  // A request under way with the same key makes this wait for its end.
  const claimed = await db
    .insertInto('creations')
    .values({ client, key, fingerprint })
    .onConflict((conflict) => conflict.doNothing())
    .returning('key')
    .executeTakeFirst();
  if (!claimed) {
    const first = await db
      .selectFrom('creations')
      .selectAll()
      .where((row) => row.and({ client, key }))
      .executeTakeFirstOrThrow();
    if (first.fingerprint !== fingerprint) throw idempotencyMismatch();
    return first.outcome as Outcome;
  }
  const ofEvents = db
    .selectFrom('projection.idempotency_keys')
    .select('key')
    .where('position', '>', db.selectFrom('projection.governance').select('pruned_through'));
  if (await ofEvents.where((row) => row.and({ client, key })).executeTakeFirst()) throw idempotencyMismatch();

  const outcome = await create();
  await db
    .updateTable('creations')
    .set({ outcome: JSON.stringify(outcome) })
    .where((row) => row.and({ client, key }))
    .execute();
  return outcome;
}
