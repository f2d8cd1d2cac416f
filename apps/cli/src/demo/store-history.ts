import { apiKeyOf, appendLines, CombinedWrite, commitDurably, insertApiKey, listApiKeys } from '#ledger';
import { lockHead, NameKeys, PROJECTION_SCHEMA, rulesOf, writeChanges, writeTies } from '#ledger';
import { eventLine } from '#licensing';
import type { Settings } from '#ledger/settings';
import type { OpenLedger } from '../service/open-ledger.js';
import { API_KEYS, type DemoKeys } from './demo-keys.js';
import { DemoTies } from './demo-ties.js';
import { makeHistory } from './make-history.js';

const TIMEOUT_MS = 60_000;

/** Writes the past into a ledger that has no events yet, as one batch. The service itself only ever uses the real clock. */
export async function storeHistory(
  { pool, keyring, privateContext }: OpenLedger,
  settings: Settings,
  secrets: DemoKeys,
): Promise<void> {
  const [admin] = await listApiKeys(pool, { limit: 1, order: 'asc' });
  if (!admin) throw new Error('The demo needs an admin key.');
  const ties = new DemoTies(new NameKeys(keyring.storageKey), privateContext ?? []);
  const past = makeHistory(Date.now(), apiKeyOf(admin), rulesOf(settings, privateContext), keyring.newestKid(), ties);
  const lines = past.events.map(eventLine);
  const write = new CombinedWrite();
  writeChanges(write, PROJECTION_SCHEMA, past.state.takeChanges());
  writeTies(write, [...ties.made.values()], []);

  const client = await pool.connect();
  try {
    const head = await lockHead(client, TIMEOUT_MS);
    if (head.position > 0) throw new Error('The demo needs an empty ledger.');
    appendLines(write, head, past.nowMs, lines);
    await client.query(write.toQuery());
    for (const key of API_KEYS) await insertApiKey(client, key, secrets[key.role]);
    await commitDurably(client);
  } finally {
    // Dropping the connection rolls back whatever was not committed.
    client.release(true);
  }
}
