import { type Command, Option } from 'commander';
import { loadSettings, VARIABLES } from '#ledger/settings';
import { type JsonOption, jsonOption, print, report } from '../output.js';
import type { RotateOptions } from '../service/maintenance.js';
import { adminKeyNotice } from '../service/welcome.js';

const FIRST_SETTINGS = ['HOST', 'PORT', 'DATABASE_URL', 'REDIS_URL', 'ACCPL_DATA_DIR', 'ACCPL_ADMIN_KEY'] as const;
const SETTINGS_HELP = [
  '\nSettings come from the environment:',
  ...FIRST_SETTINGS.map((name) => {
    const { meaning, default: value, unset } = VARIABLES[name];
    return `  ${name.padEnd(17)}${meaning.split(/\.(?: |$)/)[0]} (default: ${value ?? unset})`;
  }),
  'The rest are in docs/reference/settings.md.',
].join('\n');

export function addServiceCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).addHelpText('after', SETTINGS_HELP);

  command('serve', 'run the API, and the workers in a child process').action(async () => {
    const { runApi } = await import('../service/run-service.js');
    await runApi(loadSettings(), { workers: true });
  });

  command('api', 'run the API alone; any number may share a database').action(async () => {
    const { runApi } = await import('../service/run-service.js');
    await runApi(loadSettings(), { workers: false });
  });

  command('worker', 'run the workers alone: checkpoints, search, webhooks, jobs and the archive').action(async () => {
    const { runWorker } = await import('../service/run-service.js');
    await runWorker(loadSettings(), () => print('accpl worker is running'));
  });

  command('migrate', 'set the database up, or bring its schema up to date, as every start does')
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
          ? [
              `The signing key is now ${result.kid}. Back up ${settings.keyFile} again.`,
              'The verifier key is new too. Give witnesses, auditors and rights holders the first line of: accpl verifier-key',
            ]
          : [
              `Published ${result.kid}, and added it to ${settings.keyFile}.`,
              'Copy that file to every machine, then run: accpl rotate --activate',
            ],
      );
    });

  command('recover-admin', 'make a new admin key when the old one is lost, given the database and the key file')
    .addOption(jsonOption())
    .action(async (options: JsonOption) => {
      const { recoverAdminKey } = await import('../service/maintenance.js');
      const key = await recoverAdminKey(loadSettings());
      report(options, key, () => adminKeyNotice(key.secret).split('\n'));
    });
}
