import { createReadStream } from 'node:fs';
import {
  type Agreement,
  decodeText,
  excerptOf,
  InputError,
  type PrintedAgreement,
  readPrintedAgreements,
} from '#accpl';

const MEBIBYTE = 1024 * 1024;
const MOST_FILE_BYTES = 64 * MEBIBYTE;
const FILE_PROBLEMS = new Map([
  ['ENOENT', 'no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission denied'],
]);

/** A complaint about a file, with the line that it points at. */
export class FileError extends InputError {
  constructor(
    path: string,
    cause: InputError,
    readonly excerpt: readonly string[],
  ) {
    super(cause.code, `${inputName(path)}: ${cause.message}`, cause);
  }
}

let stdinTaken = false;

export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function fileProblem(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FILE_PROBLEMS.get(code) ?? message;
}

/** Streams a file, or standard input for `-`. */
export async function* readChunks(path: string, range?: { start: number; end?: number }): AsyncGenerator<Buffer> {
  if (path === '') throw new InputError('unreadable_file', "a file's name is empty: is a shell variable unset?");
  if (path === '-') {
    if (stdinTaken) throw new InputError('unreadable_file', 'only one file can be standard input (-)');
    stdinTaken = true;
  }
  try {
    yield* (path === '-' ? process.stdin : createReadStream(path, range)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw new InputError('unreadable_file', `cannot read ${inputName(path)}: ${fileProblem(error)}`);
  }
}

export async function readBytes(path: string, mostBytes = MOST_FILE_BYTES): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    size += chunk.length;
    if (size > mostBytes) {
      throw new InputError('limit_exceeded', `${inputName(path)} is over the limit of ${mostBytes / MEBIBYTE} MiB`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Decodes a file and parses it, with the file's name put in front of any complaint about it. */
export async function readInput<Value>(
  path: string,
  parse: (text: string) => Value | Promise<Value>,
  mostBytes?: number,
): Promise<Value> {
  const bytes = await readBytes(path, mostBytes);
  let text: string | undefined;
  try {
    return await parse((text = decodeText(bytes)));
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FileError) throw error;
    throw new FileError(path, error, text === undefined ? [] : excerptOf(text, error));
  }
}

/** The agreements of a file in any form. A file with none is refused, since that is seldom what was meant. */
function printedAgreementsOf(text: string): PrintedAgreement[] {
  const agreements = readPrintedAgreements(text);
  if (agreements.length === 0) throw new InputError('no_agreements', 'there is no agreement in it');
  return agreements;
}

export async function readAgreementFile(path: string): Promise<Agreement[]> {
  return (await readInput(path, printedAgreementsOf)).map(({ agreement }) => agreement);
}

/** For a command that would put the agreements in force, which must not bring a revoked one back unnoticed. */
export function activeAgreementsOf(text: string): Agreement[] {
  return printedAgreementsOf(text).map(({ agreement, isRevoked }, index) => {
    if (!isRevoked) return agreement;
    const advice = 'take it out of the file, or take out its "status" to put it in force';
    throw new InputError('agreement_revoked', `agreement ${index + 1} is revoked: ${advice}`);
  });
}

export function readActiveAgreements(path: string): Promise<Agreement[]> {
  return readInput(path, activeAgreementsOf);
}
