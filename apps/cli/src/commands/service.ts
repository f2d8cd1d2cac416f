import { type Command, Option } from 'commander';
import { loadSettings } from '#ledger/settings';
import { type JsonOption, jsonOption, print, report } from '../output.js';
import type { RotateOptions } from '../service/maintenance.js';
import { adminKeyNotice } from '../service/welcome.js';

const SETTINGS_HELP = `
Settings come from the environment:
  HOST, PORT       where the API listens (127.0.0.1, 8080)
  DATABASE_URL     a Postgres, 15 or later (an embedded one)
  REDIS_URL        a Redis for the job queues (they run on Postgres)
  ACCPL_DATA_DIR   the embedded database and the key file (.accpl)
  ACCPL_ADMIN_KEY  the first admin key (made and shown on the first start)
The rest are in docs/operations.md.`;

export function addServiceCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).addHelpText('after', SETTINGS_HELP);

  command('serve', 'run the API and the workers').action(async () => {
    const { runApi } = await import('../service/run-service.js');
    await runApi(loadSettings(), { workers: true });
  });

  command('api', 'run the API alone').action(async () => {
    const { runApi } = await import('../service/run-service.js');
    await runApi(loadSettings(), { workers: false });
  });

  command('worker', 'run the workers alone').action(async () => {
    const { runWorker } = await import('../service/run-service.js');
    await runWorker(loadSettings(), () => print('accpl worker is running'));
  });

  command('migrate', 'set the database up, or bring its schema up to date')
    .addOption(jsonOption())
    .action(async (options: JsonOption) => {
      const { migrateLedger } = await import('../service/maintenance.js');
      const result = await migrateLedger(loadSettings());
      report(options, result, () => [
        ...result.applied.map((name) => `Applied ${name}`),
        `The ledger ${result.origin} is up to date.`,
      ]);
    });

  command('rotate', 'sign with new keys from now on; old tokens and checkpoints still verify')
    .option('--prepare', 'only publish the keys and add them to the key file, to be copied to the other machines')
    .addOption(new Option('--activate', 'start signing with the prepared keys').conflicts('prepare'))
    .addOption(new Option('--now', 'do not wait for verifiers to learn the keys').conflicts('prepare'))
    .addOption(jsonOption())
    .action(async (options: JsonOption & RotateOptions) => {
      const { rotateKeys } = await import('../service/maintenance.js');
      const settings = loadSettings();
      const result = await rotateKeys(settings, options);
      report(options, result, () =>
        result.active
          ? [`The signing key is now ${result.kid}. Back up ${settings.keyFile} again.`]
          : [
              `Published ${result.kid}, and added it to ${settings.keyFile}.`,
              'Copy that file to every machine, then run: accpl rotate --activate',
            ],
      );
    });

  command('recover-admin', 'make a new admin key, given the database and the key file')
    .addOption(jsonOption())
    .action(async (options: JsonOption) => {
      const { recoverAdminKey } = await import('../service/maintenance.js');
      const key = await recoverAdminKey(loadSettings());
      report(options, key, () => adminKeyNotice(key.secret).split('\n'));
    });
}
