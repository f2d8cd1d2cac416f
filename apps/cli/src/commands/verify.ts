import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '#accpl';
import type { ExportReport } from '#audit';
import { findingLines } from '../finding-lines.js';
import { inputName, readChunks, readInput } from '../input.js';
import { keepHeapLean } from '../lean-heap.js';
import { EXIT, type JsonOption, jsonOption, plural, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';

const MOST_NOTE_BYTES = 1024 * 1024;
const VERIFIER_KEY = /\+[0-9a-f]{8}\+/i;
const TOKEN = /^\s*eyJ/;

interface VerifyOptions extends JsonOption {
  checkpoint: string;
  key: string;
  since?: string;
  token?: string[];
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('audit an export with no service: its signature, its root and every decision')
    .argument('<events>', 'the exported events, or - for standard input')
    .requiredOption('--checkpoint <file>', 'the signed checkpoint for those events')
    .requiredOption('--key <key>', "the ledger's verifier key, or a file with one on each line")
    .option('--since <file>', 'an older checkpoint, with which the events must begin')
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

async function verify(file: string, options: VerifyOptions): Promise<ExportReport> {
  keepHeapLean();
  const [audit, merkle] = await Promise.all([import('#audit'), import('#merkle')]);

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

  const checkpoint = await read(options.checkpoint, merkle.parseCheckpoint);
  const keys = await read(options.key, merkle.parseVerifierKeys, { flag: '--key', look: VERIFIER_KEY });
  const since = options.since === undefined ? undefined : await read(options.since, merkle.parseCheckpoint);
  const tokens = [];
  for (const token of options.token ?? []) {
    tokens.push(await read(token, audit.readTokenClaims, { flag: '--token', look: TOKEN }));
  }

  const bar = new ProgressBar('Verifying');
  try {
    const onProgress = (events: number): void => bar.update(events, checkpoint.size);
    return await audit.verifyExport(readChunks(file), { checkpoint, keys, since, tokens }, onProgress);
  } catch (error) {
    if (!(error instanceof InputError) || error.line === undefined) throw error;
    throw new InputError(error.code, `${inputName(file)}: ${error.message}`);
  } finally {
    bar.clear();
  }
}

function* reportLines(result: ExportReport, { since }: VerifyOptions): Generator<string> {
  const read = `${plural(result.events, 'event')} and ${plural(result.decisions, 'decision')} of ${result.origin}`;
  yield* findingLines(result.findings, result.omittedFindings);
  if (result.ok) {
    yield `Verified ${read}: the signature, the root and every decision hold.`;
    if (since !== undefined) yield 'The events begin with those of the older checkpoint.';
  } else {
    yield `NOT verified: ${plural(result.findings.length + result.omittedFindings, 'finding')} in ${read}.`;
  }
  for (const { license, position, inLedger, refundedAt } of result.tokens) {
    const refund = refundedAt === null ? '' : `, and was refunded at ${refundedAt}`;
    if (inLedger) yield `License ${license} is in the ledger at position ${position}${refund}.`;
  }
}
