import type { Settings } from '#ledger/settings';
import type { ReaderOptions } from '../sequencer/reader.js';
import { Sequencer } from '../sequencer/sequencer.js';
import type { PreparedLedger } from './bootstrap.js';

/** What an API or a worker is started with. */
export interface ServedLedger extends Pick<PreparedLedger, 'origin' | 'privateContext' | 'keyring'> {
  readonly settings: Settings;
  readonly databaseUrl: string;
}

export function ledgerOptions({
  databaseUrl,
  settings,
}: Pick<ServedLedger, 'databaseUrl' | 'settings'>): ReaderOptions {
  const { queueLimit, requestTimeoutMs, tokenLifetimeMs, refundWindowMs } = settings;
  return { databaseUrl, queueLimit, timeoutMs: requestTimeoutMs, tokenLifetimeMs, refundWindowMs };
}

/** For a process that appends one event now and then. */
export function upkeepSequencer(ledger: ServedLedger): Sequencer {
  return new Sequencer({
    ...ledgerOptions(ledger),
    queueLimit: 1,
    ensureSigningKey: (kid) => ledger.keyring.require(kid),
  });
}
