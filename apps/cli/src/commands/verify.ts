import type { Command } from 'commander';
import type { ExportReport } from '#audit/verifier';
import { findingLines } from '../finding-lines.js';
import { keepHeapLean } from '../lean-heap.js';
import { EXIT, jsonOption, plural, repeated, report, type JsonOption } from '../output.js';
import { isArchive, isFolder, type LedgerFiles } from '../verifying/ledger-files.js';

export interface VerifyOptions extends JsonOption {
  checkpoint?: string;
  key?: string;
  since?: string;
  token?: string[];
  state?: string;
  witness?: string[];
  quorum?: string;
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description("audit an export or an archive with no service, down to every decision; or check a statement's file")
    .argument(
      '<export>',
      "a folder that `accpl export` wrote, its events (- for standard input), an archive (a folder or an s3:// URL), or a statement's file",
    )
    .option('--checkpoint <file>', "the signed checkpoint for those events (default: the folder's)")
    .option('--key <key>', "the ledger's verifier key, or a file with one on each line (default: the folder's)")
    .option('--since <file>', 'an older checkpoint, export folder or head.txt, with which the events must begin')
    .option('--token <token>', 'a license token to look for, or a file with one; may be repeated', repeated)
    .option('--state <file>', 'carry on from this file, reading only later events, and save it if there is no finding')
    .option(
      '--witness <key>',
      "a witness's verifier key, or a file of them, which must have cosigned; may be repeated",
      repeated,
    )
    .option('--quorum <count>', 'how many of those witnesses are enough (default: all)')
    .addOption(jsonOption())
    .action(async (file: string, options: VerifyOptions) => {
      if (options.checkpoint === undefined && !isFolder(file) && !isArchive(file)) {
        return (await import('../verifying/statement-file.js')).verifyStatementFile(file, options);
      }
      const { files, result } = await verify(file, options);
      report(options, result, () => reportLines(result, files, options));
      if (!result.ok) process.exitCode = EXIT.refused;
    });
}

export async function verify(
  path: string,
  options: VerifyOptions,
): Promise<{ files: LedgerFiles; result: ExportReport }> {
  keepHeapLean();
  const [{ openFiles }, { verifyFiles }] = await Promise.all([
    import('../verifying/open-files.js'),
    import('../verifying/verify-files.js'),
  ]);
  const files = await openFiles(path, options);
  return { files, result: await verifyFiles(files, options) };
}

export function* reportLines(
  result: ExportReport,
  { archived, checkpoint }: LedgerFiles,
  { since, key, witness }: VerifyOptions,
): Generator<string> {
  const read = `${plural(result.events, 'event')} and ${plural(result.decisions, 'decision')} of ${result.origin}`;
  yield* findingLines(result.findings, result.omittedFindings);
  if (result.ok) {
    yield `Verified ${read}: the signature, the root and every decision hold.`;
    if (result.resumedAfter)
      yield `The saved state stood for the first ${plural(result.resumedAfter, 'event')}, not checked again.`;
    if (archived && checkpoint.size > archived.size)
      yield `The archive's checkpoint has ${plural(checkpoint.size - archived.size, 'later event')}, not archived yet.`;
    if (since !== undefined) yield 'The events begin with those of the older checkpoint.';
    if (witness) yield 'Enough of the witnesses have cosigned the checkpoint.';
    if (key === undefined)
      yield `The key came with the ${archived ? 'archive' : 'export'}. Give --key with one that reached you another way.`;
  } else {
    yield `NOT verified: ${plural(result.findings.length + result.omittedFindings, 'finding')} in ${read}.`;
  }
  if (result.uncheckedStatements.length > 0) {
    yield `${plural(result.uncheckedStatements.length, 'statement was', 'statements were')} not worked out again, for periods that begin before the state's end. Verify without --state for that.`;
  }
  for (const { license, position, inLedger, refundedAt } of result.tokens) {
    const refund = refundedAt === null ? '' : `, and was refunded at ${refundedAt}`;
    if (inLedger) yield `License ${license} is in the ledger at position ${position}${refund}.`;
  }
}
