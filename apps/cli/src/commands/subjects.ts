import type { Command } from 'commander';
import { InputError, isAlias, printName } from '#accpl';
import type { AccplClient } from '#client';
import { confirm } from '../confirm.js';
import { EXIT, jsonOption, plural, printNote, report, type JsonOption } from '../output.js';
import { withService } from '../remote.js';

type ForgetOptions = JsonOption & { from?: string; yes?: boolean };

export function addSubjectCommands(program: Command): void {
  program
    .command('forget')
    .description('forget a subject for good, in a ledger with pseudonyms')
    .argument('[subject]', 'a name or an alias')
    .option(
      '--from <folder>',
      'after a restore: forget again each alias that an export or an archive says was forgotten',
    )
    .option('--yes', 'do not ask for confirmation')
    .addOption(jsonOption())
    .action((subject: string | undefined, options: ForgetOptions) => {
      const { from } = options;
      if (subject !== undefined && from === undefined) return withService((client) => forget(client, subject, options));
      if (subject === undefined && from !== undefined)
        return withService((client) => forgetAgain(client, from, options));
      throw new InputError('invalid_argument', 'give either a subject or --from');
    });

  program
    .command('subject-export')
    .description("print every event about a subject or its licenses, as JSON lines with no one else's name")
    .argument('<subject>', 'a name or an alias')
    .action((subject: string) =>
      withService(async (client) => (await import('../subject-export.js')).exportSubject(client, subject)),
    );
}

async function forget(client: AccplClient, subject: string, options: ForgetOptions): Promise<void> {
  const name = printName(subject);
  if (!options.yes && !(await confirm(`Forget ${name}? This cannot be undone.`))) {
    printNote('Nothing changed.');
    return void (process.exitCode = EXIT.refused);
  }
  const answer = await client.forget(subject);
  const { forgotten, position, agreements = [] } = answer;
  report(options, answer, () => [
    forgotten ? `Forgot ${name}, at event ${position}.` : `The ledger knows no subject ${name}.`,
    ...agreements.map((id) => `Agreement ${printName(id)} still lists the alias. You may want to revoke it.`),
  ]);
}

async function forgetAgain(client: AccplClient, path: string, options: JsonOption): Promise<void> {
  const [{ exportLines, readEventLine }, { openFiles }] = await Promise.all([
    import('#audit/verifier'),
    import('../verifying/open-files.js'),
  ]);
  const counts = { listed: 0, forgotten: 0 };
  for await (const lines of exportLines((await openFiles(path, {})).chunks())) {
    for (const line of lines.filter((each) => each.includes('"SubjectForgotten"'))) {
      const { type, data } = readEventLine(line).event;
      if (type !== 'SubjectForgotten' || !isAlias(data.subject)) continue;
      counts.listed += 1;
      if ((await client.forget(data.subject)).forgotten) counts.forgotten += 1;
    }
  }
  report(options, counts, () => [
    `Forgot ${plural(counts.forgotten, 'subject')} again, of ${plural(counts.listed, 'alias', 'aliases')} that it lists.`,
  ]);
}
