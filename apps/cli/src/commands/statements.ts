import { writeFile } from 'node:fs/promises';
import { InputError, readNumber } from '#accpl';
import type { Schemas } from '#client';
import { fileProblem } from '../input.js';
import { printPage, withPageOptions, type PageOptions } from '../listing.js';
import { plural, print, report, type JsonOption } from '../output.js';
import type { Program } from '../program.js';
import { withService } from '../remote.js';
import { PAGE_TIMEOUT_MS } from './report.js';

const LISTING = {
  headings: ['POSITION', 'PREFIX', 'FROM', 'TO', 'BY', 'ACTION', 'ITEMS', 'NET', 'TOTAL'],
  row: ({ position, assetPrefix, from, to, by, action, items, net, total }: Schemas['Statement']): string[] =>
    [position, assetPrefix, from, to, by.join(), action, items, net, total].map((cell) => String(cell ?? '')),
  none: 'No statement has been issued.',
};

export function addStatements(program: Program): void {
  const statements = program
    .command('statements')
    .description("issue, list and fetch rights holders' final statements");

  withPageOptions(statements.command('list', { isDefault: true }).description('list the issued statements')).remote(
    (client, options: PageOptions) =>
      printPage(
        options,
        (page) => client.call('get', '/v1/statements', { query: { ...page, order: options.order } }),
        LISTING,
      ),
  );

  statements
    .command('issue')
    .description("record one holder's figures for a past period in the ledger; a repeat gives the same statement")
    .requiredOption('--from <time>', 'the first moment included; a bare date is the start of that UTC day')
    .requiredOption('--to <time>', 'the first moment left out; a bare date includes that whole UTC day')
    .requiredOption('--asset-prefix <prefix>', "what the holder's assets start with")
    .option(
      '--by <names>',
      'what to group by, between commas, as for `accpl report`',
      (names: string, earlier?: string) => (earlier === undefined ? names : `${earlier},${names}`),
    )
    .option('--action <action>', 'only this action')
    .option('--with-total', 'also state the net of all assets, for a share of a pool')
    .remote(async (client, { json, ...request }: JsonOption & Schemas['NewStatement']) => {
      const statement = await client.issueStatement(request);
      const { position, by, items, net, total } = statement;
      const pool = total === undefined ? '' : ` of ${total} for all assets`;
      const withheld = by.filter((name) => name === 'agreement' || name.startsWith('context.'));
      report({ json }, statement, () => [
        `Statement ${position}: ${plural(items, 'item')}, ${net} net${pool}.`,
        ...(withheld.length > 0 ? [`A reporter sees it only if its key has --dimensions ${withheld.join()}.`] : []),
      ]);
    }, PAGE_TIMEOUT_MS);

  statements
    .command('fetch')
    .description("get a statement's file, which `accpl verify` checks")
    .argument('<position>', "the statement's position")
    .argument('[file]', 'where to write it, never over another file (default: standard output)')
    .action((position: string, path: string | undefined) =>
      withService(async (client) => {
        const json = JSON.stringify(await client.statementFile(readNumber(position, 'position')));
        if (path === undefined || path === '-') return print(json);
        await writeFile(path, `${json}\n`, { flag: 'wx' }).catch((error: unknown) => {
          throw new InputError('unwritable_file', `cannot write ${path}: ${fileProblem(error)}`);
        });
        print(`Wrote ${path}. "accpl verify" checks it, with --key.`);
      }, PAGE_TIMEOUT_MS),
    );
}
