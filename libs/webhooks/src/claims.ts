import { sql, type Selectable } from 'kysely';
import type pg from 'pg';
import { durably } from '#ledger';
import { GONE, PAUSE_AFTER_MS, retryDelayMs, type Failure } from './retries.js';
import { HEAD, NOW_MS, queriesOn, type WebhookColumns } from './table.js';

/** How long an endpoint waits for a sender that has died. */
export const CLAIM_MS = 5000;

/** The sole right to send an endpoint the events up to `through`, for as long as it is renewed. */
export type Claim = Selectable<WebhookColumns> & { through: number };

export interface Progress {
  position: number;
  part: number;
  /** Whether a message has got through in this turn, which ends a run of failures. */
  succeeded: boolean;
}

/** Claims every endpoint that is behind and due. The commit's wait shows that no failover can drop those events. */
export async function claimDueEndpoints(pool: pg.Pool): Promise<Claim[]> {
  const due = queriesOn(pool)
    .selectFrom('webhooks')
    .select('id')
    .where('paused', 'is', null)
    .where('position', '<', HEAD)
    .where(sql`greatest(claimed_until_ms, retry_ms)`, '<=', NOW_MS);
  if (!(await due.limit(1).executeTakeFirst())) return [];
  return durably(pool, (client) =>
    queriesOn(client)
      .updateTable('webhooks')
      .set({ turn: sql`turn + 1`, claimed_until_ms: sql`${NOW_MS} + ${CLAIM_MS}` })
      .where('id', 'in', due.forUpdate().skipLocked())
      .returningAll()
      .returning(HEAD.as('through'))
      .execute(),
  );
}

/** Saves the cursor, and renews the claim or gives it up. False where the endpoint is deleted or another's by now. */
export async function saveProgress(
  pool: pg.Pool,
  claim: Claim,
  { position, part, succeeded }: Progress,
  then: 'renew' | 'release' | Failure,
): Promise<boolean> {
  const { numUpdatedRows } = await queriesOn(pool)
    .updateTable('webhooks')
    .set({
      position,
      part,
      claimed_until_ms: then === 'renew' ? sql`${NOW_MS} + ${CLAIM_MS}` : 0,
      ...(succeeded && { failures: 0, failing_since_ms: null, retry_ms: null }),
      ...(typeof then === 'object' && failureColumns(then, succeeded ? 0 : claim.failures, succeeded)),
    })
    .where('id', '=', claim.id)
    .where('turn', '=', claim.turn)
    .executeTakeFirst();
  return numUpdatedRows > 0;
}

function failureColumns(failure: Failure, earlierFailures: number, isFirst: boolean): object {
  const sinceMs = isFirst ? NOW_MS : sql`coalesce(failing_since_ms, ${NOW_MS})`;
  const { code, detail } = failure;
  return {
    failures: earlierFailures + 1,
    failing_since_ms: sinceMs,
    retry_ms: sql`${NOW_MS} + ${retryDelayMs(earlierFailures, failure, Math.random())}`,
    paused: code === GONE ? 'gone' : sql`CASE WHEN ${NOW_MS} - ${sinceMs} >= ${PAUSE_AFTER_MS} THEN 'failing' END`,
    last_error: { code, detail },
    last_error_ms: NOW_MS,
  };
}
