import { type Command, Option } from 'commander';
import { type Agreement, printAgreement } from '#accpl';
import { readAgreementFile } from '../input.js';
import { printLines, printNote } from '../output.js';

const FORMATS = {
  text: (agreements) => agreements.map(printAgreement).join('\n'),
  json: (agreements) => JSON.stringify(agreements.length === 1 ? agreements[0] : agreements, null, 2),
  odrl: async (agreements) => {
    const { exportOdrl } = await import('#formats/odrl');
    const { document, notes } = exportOdrl(agreements);
    for (const note of notes) printNote(`note: ${note}`);
    return JSON.stringify(document, null, 2);
  },
} satisfies Record<string, (agreements: Agreement[]) => string | Promise<string>>;

export function addFmt(program: Command): void {
  program
    .command('fmt')
    .description('print the agreements of a file in normal form, without comments; the file stays as it is')
    .argument('<file>', 'agreements as text or JSON, or - for standard input')
    .addOption(new Option('--to <form>', 'the form to print').choices(Object.keys(FORMATS)).default('text'))
    .addOption(new Option('--json', 'the same as --to json').implies({ to: 'json' }))
    .action(async (file: string, options: { to: keyof typeof FORMATS }) => {
      const format: (agreements: Agreement[]) => string | Promise<string> = FORMATS[options.to];
      printLines(await format(await readAgreementFile(file)));
    });
}
