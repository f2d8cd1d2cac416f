import { randomBytes } from 'node:crypto';
import { sql, type Selectable } from 'kysely';
import type pg from 'pg';
import { readPage, type Page, type Queryable } from '#ledger';
import { seal, unseal } from '#ledger/signing';
import type { WebhookType } from './message.js';
import { boundTerms, HEAD, NOW_MS, queriesOn, type WebhookColumns } from './table.js';

export const MOST_ENDPOINTS = 100;
/** "hooks" in ASCII. */
const CREATION_LOCK = 0x686f6f6b73;

export interface Endpoint {
  id: string;
  /** An auditor sees only its origin, since a path may hold a secret. */
  url: string;
  types: WebhookType[];
  createdAt: string;
  status: 'active' | 'paused';
  pausedBecause: 'gone' | 'failing' | null;
  /** Every event through this position was delivered, or not wanted. */
  position: number;
  /** The ledger's events after that position, of any type. */
  lag: number;
  /** Failed attempts since the last success. */
  failures: number;
  retryAt: string | null;
  lastError: { time: string; code: string; detail: string } | null;
}

type Row = Selectable<WebhookColumns> & { head: number };

const timeOf = (ms: number): string => new Date(ms).toISOString();

function endpointOf(row: Row): Endpoint {
  const { id, url, types, paused, position, failures } = row;
  return {
    id,
    url,
    types,
    createdAt: timeOf(row.created_ms),
    status: paused ? 'paused' : 'active',
    pausedBecause: paused,
    position,
    lag: Math.max(row.head - position, 0),
    failures,
    retryAt: paused || row.retry_ms === null ? null : timeOf(row.retry_ms),
    lastError: row.last_error && { time: timeOf(row.last_error_ms ?? 0), ...row.last_error },
  };
}

/** In a transaction. Its cursor starts at the ledger's end. Undefined where there are too many endpoints. */
export async function createEndpoint(
  client: pg.ClientBase,
  storageKey: Buffer,
  { url, types }: Pick<Endpoint, 'url' | 'types'>,
): Promise<Endpoint | undefined> {
  const db = queriesOn(client);
  await sql`SELECT pg_advisory_xact_lock(${CREATION_LOCK})`.execute(db);
  if ((await db.selectFrom('webhooks').select('id').execute()).length >= MOST_ENDPOINTS) return undefined;
  const terms = { id: `wh_${randomBytes(8).toString('hex')}`, url, types };
  const key = randomBytes(32);
  const row = await db
    .insertInto('webhooks')
    .values({ ...terms, sealed_secret: seal(storageKey, key, boundTerms(terms)), created_ms: NOW_MS, position: HEAD })
    .returningAll()
    .executeTakeFirstOrThrow();
  return endpointOf({ ...row, head: row.position });
}

/** Undefined where the endpoint was deleted, or its row no longer decrypts. */
export async function secretOfEndpoint(db: Queryable, storageKey: Buffer, id: string): Promise<string | undefined> {
  const row = await queriesOn(db).selectFrom('webhooks').selectAll().where('id', '=', id).executeTakeFirst();
  const key = row && unseal(storageKey, row.sealed_secret, boundTerms(row));
  return key && `whsec_${key.toString('base64')}`;
}

/** Oldest first. */
export async function listEndpoints(
  db: Queryable,
  { after = 0, limit = MOST_ENDPOINTS } = {},
): Promise<Page<Endpoint>> {
  const later = queriesOn(db).selectFrom('webhooks').selectAll().select(HEAD.as('head')).where('number', '>', after);
  const { items, next } = await readPage(limit, (rows) => later.orderBy('number').limit(rows).execute(), 'number');
  return { items: items.map(endpointOf), next };
}

/** Whether there was one. */
export async function deleteEndpoint(db: Queryable, id: string): Promise<boolean> {
  const { numDeletedRows } = await queriesOn(db).deleteFrom('webhooks').where('id', '=', id).executeTakeFirst();
  return numDeletedRows > 0;
}

/** Ends a pause, or the wait for a retry. The cursor stays, so nothing is lost. */
export async function resumeEndpoint(db: Queryable, id: string): Promise<Endpoint | undefined> {
  const row = await queriesOn(db)
    .updateTable('webhooks')
    .set({ paused: null, retry_ms: null, failures: 0, failing_since_ms: null })
    .where('id', '=', id)
    .returningAll()
    .returning(HEAD.as('head'))
    .executeTakeFirst();
  return row && endpointOf(row);
}
