import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '#accpl';
import type { ExportReport } from '#audit/verifier';
import { exportFiles } from '../export-files.js';
import { findingLines } from '../finding-lines.js';
import { inputName, readChunks, readInput } from '../input.js';
import { keepHeapLean } from '../lean-heap.js';
import { EXIT, type JsonOption, jsonOption, plural, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';

const MOST_NOTE_BYTES = 1024 * 1024;
const VERIFIER_KEY = /\+[0-9a-f]{8}\+/i;
const TOKEN = /^\s*eyJ/;

interface VerifyOptions extends JsonOption {
  checkpoint?: string;
  key?: string;
  since?: string;
  token?: string[];
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('audit an export with no service: its signature, its root and every decision')
    .argument('<export>', 'a folder that `accpl export` wrote, or its events, or - for standard input')
    .option('--checkpoint <file>', "the signed checkpoint for those events (default: the folder's)")
    .option('--key <key>', "the ledger's verifier key, or a file with one on each line (default: the folder's)")
    .option('--since <file>', 'an older checkpoint or export folder, with which the events must begin')
    .option('--token <token>', 'a license token to look for, or a file with one; may be repeated', addTo)
    .addOption(jsonOption())
    .action(async (file: string, options: VerifyOptions) => {
      const result = await verify(file, options);
      report(options, result, () => reportLines(result, options));
      if (!result.ok) process.exitCode = EXIT.refused;
    });
}

function addTo(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function isFolder(path: string): boolean {
  return path !== '-' && existsSync(path) && statSync(path).isDirectory();
}

function filesOf(path: string, options: VerifyOptions): ReturnType<typeof exportFiles> {
  const found = isFolder(path) ? exportFiles(path) : undefined;
  const { checkpoint = found?.checkpoint, key = found?.key } = options;
  if (checkpoint !== undefined && key !== undefined) return { events: found?.events ?? path, checkpoint, key };
  const cause = `${inputName(path)} is not a folder that "accpl export" wrote, so --checkpoint and --key are needed`;
  throw new InputError('invalid_argument', cause);
}

export async function verify(path: string, options: VerifyOptions): Promise<ExportReport> {
  const files = filesOf(path, options);
  keepHeapLean();
  const [audit, merkle] = await Promise.all([import('#audit/verifier'), import('#transparency/merkle')]);

  /** Reads a small file, or the argument itself where that has the given look. */
  async function read<Value>(
    argument: string,
    parse: (text: string) => Value | Promise<Value>,
    literal?: { flag: string; look: RegExp },
  ): Promise<Value> {
    const parseInput = async (text: string, place = ''): Promise<Value> => {
      try {
        return await parse(text);
      } catch (error) {
        if (!(error instanceof merkle.NoteFormatError || error instanceof InputError)) throw error;
        throw new InputError('malformed_file', place + error.message);
      }
    };
    if (literal?.look.test(argument) && !existsSync(argument)) return parseInput(argument, `${literal.flag}: `);
    return readInput(argument, parseInput, MOST_NOTE_BYTES);
  }

  const checkpoint = await read(files.checkpoint, merkle.parseCheckpoint);
  const keys = await read(files.key, merkle.parseVerifierKeys, { flag: '--key', look: VERIFIER_KEY });
  const older = options.since && isFolder(options.since) ? exportFiles(options.since).checkpoint : options.since;
  const since = older === undefined ? undefined : await read(older, merkle.parseCheckpoint);
  const tokens = [];
  for (const token of options.token ?? []) {
    tokens.push(await read(token, audit.readTokenClaims, { flag: '--token', look: TOKEN }));
  }

  const bar = new ProgressBar('Verifying');
  try {
    const onProgress = (events: number): void => bar.update(events, checkpoint.size);
    return await audit.verifyExport(readChunks(files.events), { checkpoint, keys, since, tokens }, onProgress);
  } catch (error) {
    if (!(error instanceof InputError) || error.line === undefined) throw error;
    throw new InputError(error.code, `${inputName(files.events)}: ${error.message}`);
  } finally {
    bar.clear();
  }
}

export function* reportLines(result: ExportReport, { since, key }: VerifyOptions): Generator<string> {
  const read = `${plural(result.events, 'event')} and ${plural(result.decisions, 'decision')} of ${result.origin}`;
  yield* findingLines(result.findings, result.omittedFindings);
  if (result.ok) {
    yield `Verified ${read}: the signature, the root and every decision hold.`;
    if (since !== undefined) yield 'The events begin with those of the older checkpoint.';
    if (key === undefined) yield 'The key came with the export. Give --key with one that reached you another way.';
  } else {
    yield `NOT verified: ${plural(result.findings.length + result.omittedFindings, 'finding')} in ${read}.`;
  }
  for (const { license, position, inLedger, refundedAt } of result.tokens) {
    const refund = refundedAt === null ? '' : `, and was refunded at ${refundedAt}`;
    if (inLedger) yield `License ${license} is in the ledger at position ${position}${refund}.`;
  }
}
