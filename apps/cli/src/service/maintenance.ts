import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  activateSigningKeys,
  confirmDurable,
  insertApiKey,
  mayBeServing,
  newAdminKey,
  newApiKeySecret,
  prepareSigningKeys,
  upkeepSequencer,
} from '#ledger';
import { createKey, RECOVERY_KEY } from '#licensing';
import { SetupError, type Settings } from '#ledger/settings';
import { JWKS_MAX_AGE_SECONDS } from '#ledger/signing';
import { printNote } from '../output.js';
import { withLedger, type OpenLedger } from './open-ledger.js';

export interface RotateOptions {
  prepare?: boolean;
  activate?: boolean;
  now?: boolean;
}

export function migrateLedger(settings: Settings): Promise<{ origin: string; applied: string[] }> {
  return withLedger(settings, async ({ origin, migrations, pool, isNew, embedded }) => {
    const place = embedded ? settings.dataDir : 'the database at DATABASE_URL';
    if (isNew)
      printNote(`Started a new ledger in ${place}. Its private keys are in ${settings.keyFile}: back that up.`);
    // An earlier run may have applied them with no standby to hear of it.
    await confirmDurable(pool);
    return { origin, applied: migrations };
  });
}

/** In the wrong folder, a command would otherwise start a new ledger and report success. */
function withExistingLedger<T>(settings: Settings, work: (ledger: OpenLedger) => Promise<T>): Promise<T> {
  if (existsSync(settings.keyFile)) return withLedger(settings, work);
  throw new SetupError(`There is no key file at ${settings.keyFile}. Run this with the service's own settings.`);
}

/** Both steps at once, unless the options pick one. */
export function rotateKeys(settings: Settings, options: RotateOptions): Promise<{ kid: string; active: boolean }> {
  return withExistingLedger(settings, async ({ pool, keyring }) => {
    const kid = options.activate ? keyring.newestKid() : await prepareSigningKeys(pool, keyring);
    if (options.prepare) return { kid, active: false };
    const hasVerifiers = !options.now && (await mayBeServing(pool));
    if (hasVerifiers && !options.activate) {
      printNote(`Published ${kid}. Waiting ${JWKS_MAX_AGE_SECONDS} s for verifiers to learn it; --now skips this.`);
      // A set that was read just before the key was published is cached a moment later.
      await sleep((JWKS_MAX_AGE_SECONDS + 1) * 1000);
    }
    const { publishedMs } = await activateSigningKeys(pool, keyring, kid);
    const seconds = Math.ceil(JWKS_MAX_AGE_SECONDS - publishedMs / 1000);
    if (hasVerifiers && seconds > 0)
      printNote(`A verifier that cached the old keys may refuse new tokens for ${seconds} s.`);
    return { kid, active: true };
  });
}

/** The database and the key file stand in for an API key. Auditors see the event, as for any new key. */
export function recoverAdminKey(settings: Settings): Promise<{ id: string; secret: string }> {
  return withExistingLedger(settings, async (ledger) => {
    const [data, secret] = [newAdminKey(), newApiKeySecret()];
    const sequencer = upkeepSequencer({ ...ledger, settings });
    await sequencer
      .submit<'ApiKeyCreated'>({
        by: RECOVERY_KEY,
        rule: createKey(data),
        after: (db) => insertApiKey(db, data, secret),
      })
      .finally(() => sequencer.close());
    return { id: data.id, secret };
  });
}
