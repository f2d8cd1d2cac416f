import { existsSync } from 'node:fs';
import { activateSigningKeys, prepareSigningKeys } from '#ledger';
import { SetupError, type Settings } from '#settings';
import { withLedger } from './open-ledger.js';

export interface RotateOptions {
  prepare?: boolean;
  activate?: boolean;
}

export function migrateLedger(settings: Settings): Promise<{ origin: string; applied: string[] }> {
  return withLedger(settings, ({ origin, migrations }) => Promise.resolve({ origin, applied: migrations }));
}

/** Both steps at once, unless the options pick one. */
export async function rotateKeys(
  settings: Settings,
  options: RotateOptions,
): Promise<{ kid: string; active: boolean }> {
  // In the wrong folder this would otherwise start a new ledger, and report success.
  if (!existsSync(settings.keyFile)) {
    throw new SetupError(`There is no key file at ${settings.keyFile}. Run this with the service's own settings.`);
  }
  return withLedger(settings, async ({ pool, keyring }) => {
    const kid = options.activate ? keyring.newestKid() : await prepareSigningKeys(pool, keyring);
    if (!options.prepare) await activateSigningKeys(pool, keyring, kid);
    return { kid, active: !options.prepare };
  });
}
