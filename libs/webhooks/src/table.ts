import { sql, type Generated, type Kysely } from 'kysely';
import { kyselyOn, type Queryable, type Tables } from '#ledger';
import type { WebhookType } from './message.js';

export interface WebhookColumns {
  id: string;
  number: Generated<number>;
  url: string;
  types: WebhookType[];
  sealed_secret: Buffer;
  created_ms: number;
  position: number;
  part: Generated<number>;
  turn: Generated<number>;
  claimed_until_ms: Generated<number>;
  retry_ms: number | null;
  paused: 'gone' | 'failing' | null;
  failures: Generated<number>;
  failing_since_ms: number | null;
  last_error: { code: string; detail: string } | null;
  last_error_ms: number | null;
}

/** The database's clock, which every worker shares. */
export const NOW_MS = sql<number>`floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint`;
export const HEAD = sql<number>`(SELECT position FROM ledger_head)`;

export function queriesOn(db: Queryable): Kysely<Tables & { webhooks: WebhookColumns }> {
  return kyselyOn(db).withTables<{ webhooks: WebhookColumns }>();
}

/** A secret is bound to these, so that a row whose address was changed in the database signs nothing. */
export function boundTerms({ id, url, types }: Pick<WebhookColumns, 'id' | 'url' | 'types'>): string {
  return JSON.stringify(['webhook', id, url, types]);
}
