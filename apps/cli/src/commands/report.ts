import { type Command, Option } from 'commander';
import { InputError, LIMITS } from '#accpl';
import type { AccplClient } from '#client';
import type { UsagePage, UsageQueryText } from '#history/reports';
import { withEventsFile } from '../events-file.js';
import { EXIT, jsonOption, printNote } from '../output.js';
import { withService } from '../remote.js';
import type { UsageFormat } from '../usage-lines.js';
import { isArchive, isFolder } from '../verifying/ledger-files.js';
import { verify, reportLines } from './verify.js';

/** A long period's first page takes as long as counting the whole of it. */
export const PAGE_TIMEOUT_MS = 300_000;

type ReportOptions = UsageQueryText & UsageFormat & { events?: string; key?: string };

export function addReport(program: Command): void {
  program
    .command('report')
    .description('print the uses in a period, net of refunds, from the service or from an export')
    .option('--from <time>', 'the first moment included; a bare date is the start of that UTC day')
    .option('--to <time>', 'the first moment left out; a bare date includes that whole UTC day')
    .option(
      '--by <names>',
      'up to four of asset, action, agreement, client, day, month and context.NAME, between commas',
      (names: string, earlier?: string) => (earlier === undefined ? names : `${earlier},${names}`),
    )
    .option('--asset <asset>', 'only this asset')
    .option('--asset-prefix <prefix>', 'only the assets that start with this')
    .option('--agreement <id>', 'only what was charged to this agreement')
    .option('--action <action>', 'only this action')
    .option(
      '--events <export>',
      'work it out from an export folder or an archive, which is verified first, or from a file of events',
    )
    .option('--key <key>', "the verifier key for that folder, or a file of them (default: the folder's)")
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .addOption(jsonOption())
    .action(runReport);
}

async function runReport({ events, key, json, csv, ...text }: ReportOptions): Promise<void> {
  const [reports, { printUsage }] = await Promise.all([import('#history/reports'), import('../usage-lines.js')]);
  const query = reports.parseUsageQuery(text);
  const show = (pages: AsyncIterable<UsagePage>): Promise<void> => printUsage(query.by, pages, { json, csv });
  const isWholeExport = events !== undefined && (isFolder(events) || isArchive(events));
  if (key !== undefined && !isWholeExport) {
    throw new InputError(
      'invalid_argument',
      '--key needs --events with a folder that "accpl export" wrote, or an archive',
    );
  }
  if (events === undefined) return withService((client) => show(servicePages(client, text)), PAGE_TIMEOUT_MS);

  const { exportedUsage } = await import('#audit');
  if (isWholeExport) {
    const { files, result } = await verify(events, { key });
    for (const line of reportLines(result, files, { key })) printNote(line);
    if (!result.ok) return void (process.exitCode = EXIT.refused);
    if (files.archived) return show(exportedUsage(() => files.chunks(), query));
  }
  await withEventsFile(events, (open) => show(exportedUsage(open, query)));
  if (!isWholeExport) printNote('These events were not verified. Give --events the whole export folder for that.');
}

async function* servicePages(client: AccplClient, text: UsageQueryText): AsyncGenerator<UsagePage> {
  let after: string | undefined;
  do {
    const page = await client.usageReport({ ...text, after, limit: LIMITS.page });
    yield page;
    after = page.next ?? undefined;
  } while (after !== undefined);
}
