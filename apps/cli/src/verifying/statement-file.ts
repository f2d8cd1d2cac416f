import { decodeText, InputError } from '#accpl';
import { parseStatementFile, verifyStatement, type StatementReport } from '#audit/verifier';
import { NoteFormatError } from '#transparency/merkle';
import type { VerifyOptions } from '../commands/verify.js';
import { findingLines } from '../finding-lines.js';
import { inputName, readBytes } from '../input.js';
import { EXIT, plural, report, table } from '../output.js';
import { readKeys, readWitnesses } from './open-files.js';

/** The largest statement has room to be indented. */
const MOST_FILE_BYTES = 192 * 1024 * 1024;

/** `accpl verify` of a file that comes with no checkpoint, which can only be a statement's. */
export async function verifyStatementFile(path: string, options: VerifyOptions): Promise<void> {
  const refuse = (cause: string): never => {
    const advice = 'A file of events needs --checkpoint and --key';
    throw new InputError(
      'invalid_argument',
      `${inputName(path)} cannot be checked as a statement: ${cause}. ${advice}`,
    );
  };
  const unfit = (['since', 'token', 'state'] as const).find((flag) => options[flag] !== undefined);
  if (unfit) refuse(`--${unfit} is not for statements`);
  const file = await readBytes(path, MOST_FILE_BYTES)
    .then((bytes) => parseStatementFile(decodeText(bytes)))
    .catch((error: unknown) => {
      if (error instanceof NoteFormatError) refuse(`its checkpoint is damaged at ${error.message}`);
      if (error instanceof InputError && error.code !== 'unreadable_file') refuse(error.message);
      throw error;
    });
  if (options.key === undefined) {
    const advice = "add --key, with the operator's verifier key or the file that has it, such as --key key.txt";
    throw new InputError('invalid_argument', `${inputName(path)} is a statement. To check it, ${advice}`);
  }
  const evidence = { keys: await readKeys(options.key), witnesses: await readWitnesses(options) };
  const result = await verifyStatement(file, evidence);
  report(options, result, () => linesOf(result, options));
  if (!result.ok) process.exitCode = EXIT.refused;
}

function* linesOf(
  { statement, items, origin, findings }: StatementReport,
  { witness }: VerifyOptions,
): Generator<string> {
  yield* findingLines(findings);
  if (!statement || !items) {
    yield `NOT verified: ${plural(findings.length, 'finding')}. Do not rely on this file.`;
    return;
  }
  const { position, from, to, by, assetPrefix, action, net, total } = statement;
  yield `Uses of assets that start with ${JSON.stringify(assetPrefix)}${action === undefined ? '' : `, to ${action}`}`;
  yield `From ${from} until ${to}`;
  const rows = items.map(({ key, granted, refunded, net }) =>
    [...by.map((name) => key?.[name]), granted, refunded, net].map((cell) => String(cell ?? '(none)')),
  );
  yield* table([[...by, 'granted', 'refunded', 'net'], ...rows]);
  yield `In all: ${net} net${total === undefined ? '' : `, of ${total} for all assets`}.`;
  yield `Verified statement ${position} of ${origin}: the operator has signed these figures.`;
  if (witness) yield 'Enough of the witnesses have cosigned the checkpoint.';
  yield 'That they count every recorded use is for an audit of the whole ledger to show.';
}
