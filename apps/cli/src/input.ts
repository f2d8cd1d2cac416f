import { createReadStream } from 'node:fs';
import { type Agreement, decodeText, InputError, readAgreements } from '#accpl';

const MEBIBYTE = 1024 * 1024;
const MOST_FILE_BYTES = 64 * MEBIBYTE;
const FILE_PROBLEMS = new Map([
  ['ENOENT', 'no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission denied'],
]);

let stdinTaken = false;

export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** Streams a file, or standard input for `-`. */
export async function* readChunks(path: string): AsyncGenerator<Buffer> {
  if (path === '-') {
    if (stdinTaken) throw new InputError('unreadable_file', 'only one file can be standard input (-)');
    stdinTaken = true;
  }
  try {
    yield* (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError('unreadable_file', `cannot read ${inputName(path)}: ${FILE_PROBLEMS.get(code) ?? message}`);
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
  try {
    return await parse(decodeText(bytes));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.code, `${inputName(path)}: ${error.message}`, error)
      : error;
  }
}

/** The agreements of a file in any form. A file with none is refused, since that is seldom what was meant. */
export function readAgreementFile(path: string): Promise<Agreement[]> {
  return readInput(path, (text) => {
    const agreements = readAgreements(text);
    if (agreements.length === 0) throw new InputError('no_agreements', 'there is no agreement in it');
    return agreements;
  });
}
