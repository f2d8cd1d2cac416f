import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import { InputError } from '#accpl';
import { AccplClient, AccplError } from '#client';
import { EXIT, printError, printNote } from './output.js';

// Enough to ride out a dropped connection, and few enough that a wrong address fails in a moment.
const RETRIES = 3;
// For each of the service's addresses but the last. Node's own 250 ms is less than a distant host needs.
const HANDSHAKE_TIMEOUT_MS = 3000;
const REFUSALS = new Set(['refund_window_closed', 'content_key_delivered', 'version_mismatch']);

/** Runs a command against the service at ACCPL_URL. Where the service says no to a sound request, the status is 1. */
export async function withService(work: (client: AccplClient) => Promise<void>, timeoutMs?: number): Promise<void> {
  const { loadSettings } = await import('#ledger/settings');
  const settings = loadSettings();
  // The local service's admin key is never sent to an address that ACCPL_URL names.
  const key = settings.key ?? (process.env.ACCPL_URL?.trim() ? undefined : settings.adminKey);
  if (key === undefined) {
    throw new InputError('no_key', 'set ACCPL_KEY to an API key; `accpl serve` shows the admin key on its first start');
  }
  setDefaultAutoSelectFamilyAttemptTimeout(HANDSHAKE_TIMEOUT_MS);
  try {
    await work(new AccplClient({ url: settings.url, key, retries: RETRIES, timeoutMs }));
  } catch (error) {
    if (!(error instanceof AccplError)) throw error;
    printError(`${inFlags(error.message)} (${error.code})`);
    if (error.code === 'unreachable') printNote('Is the service running, and is ACCPL_URL its address?');
    process.exitCode = error.status === 409 || REFUSALS.has(error.code) ? EXIT.refused : EXIT.error;
  }
}

/** The service's advice names a query or a field, where a command has a flag. */
function inFlags(message: string): string {
  return message
    .replace('Add ?allowConflict=true', 'Add --allow-conflict')
    .replace('with ?kid=', 'with --kid')
    .replace('If-Match does not', '--if-version does not')
    .replace('but the path says', 'but the command says')
    .replace('send one entry with "replace": true', 'add --replace');
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
