import { existsSync, statSync } from 'node:fs';
import { InputError, readNumber } from '#accpl';
import { parseHead } from '#archive/store';
import type { Evidence, Progress } from '#audit/verifier';
import {
  hashLeaf,
  NoteFormatError,
  parseCheckpoint,
  parseVerifierKeys,
  parseWitnessKeys,
  toBase64,
} from '#transparency/merkle';
import type { Checkpoint, VerifierKey } from '#transparency/merkle';
import { exportFiles } from '../export-files.js';
import { inputName, readChunks, readInput } from '../input.js';
import { openArchive } from './archive-files.js';
import { isArchive, isFolder, type LedgerFiles, type Opened } from './ledger-files.js';

const MOST_NOTE_BYTES = 1024 * 1024;
const VERIFIER_KEY = /\+[0-9a-f]{8}\+/i;

/** Reads a small file, or the argument itself where that has the given look. */
export async function readNote<Value>(
  argument: string,
  parse: (text: string) => Value | Promise<Value>,
  literal?: { flag: string; look: RegExp },
): Promise<Value> {
  const parseInput = async (text: string, place = ''): Promise<Value> => {
    try {
      return await parse(text);
    } catch (error) {
      if (!(error instanceof NoteFormatError || error instanceof InputError)) throw error;
      throw new InputError('malformed_file', place + error.message);
    }
  };
  if (literal?.look.test(argument) && !existsSync(argument)) return parseInput(argument, `${literal.flag}: `);
  return readInput(argument, parseInput, MOST_NOTE_BYTES);
}

export function readKeys(argument: string): Promise<VerifierKey[]> {
  return readNote(argument, parseVerifierKeys, { flag: '--key', look: VERIFIER_KEY });
}

/** One public key counts once, however often and under whatever names it is given. */
export async function readWitnesses(given: { witness?: string[]; quorum?: string }): Promise<Evidence['witnesses']> {
  const keys = new Map<string, VerifierKey>();
  for (const argument of given.witness ?? []) {
    const found = await readNote(argument, parseWitnessKeys, { flag: '--witness', look: VERIFIER_KEY });
    for (const key of found) keys.set(toBase64(key.publicKey), key);
  }
  const quorum = given.quorum === undefined ? keys.size : readNumber(given.quorum, '--quorum');
  if (given.quorum !== undefined && !(Number.isInteger(quorum) && quorum >= 1 && quorum <= keys.size)) {
    throw new InputError(
      'invalid_argument',
      `--quorum must be from 1 to the number of --witness keys, which is ${keys.size}`,
    );
  }
  return { keys: [...keys.values()], quorum };
}

/** That of an export or an archive, or one in a file: alone, or as an archive's head has it. */
export async function readOlderCheckpoint(path: string): Promise<Checkpoint> {
  if (isArchive(path)) return (await openArchive(path)).checkpoint;
  const parse = (text: string): Checkpoint =>
    /^\s*old \d+\s*$/m.test(text) ? parseHead(text).checkpoint : parseCheckpoint(text);
  return readNote(isFolder(path) ? exportFiles(path).checkpoint : path, parse);
}

export async function openFiles(path: string, given: { checkpoint?: string; key?: string }): Promise<LedgerFiles> {
  const found = isFolder(path) ? exportFiles(path) : undefined;
  const { checkpoint = found?.checkpoint, key = found?.key } = given;
  if (isArchive(path)) {
    if (given.checkpoint !== undefined) {
      throw new InputError('invalid_argument', "an archive's checkpoint is in its head.txt: give another as --since");
    }
    const archive = await openArchive(path);
    return { ...archive, keys: () => (given.key === undefined ? archive.keys() : readKeys(given.key)) };
  }
  if (checkpoint === undefined || key === undefined) {
    const cause = `${inputName(path)} is not a folder that "accpl export" wrote, so --checkpoint and --key are needed`;
    throw new InputError('invalid_argument', cause);
  }
  const events = found?.events ?? path;
  return {
    name: inputName(events),
    checkpoint: await readNote(checkpoint, parseCheckpoint),
    keys: () => readKeys(key),
    chunks: () => readChunks(events),
    after: (progress) => eventsAfter(events, progress),
  };
}

/** A pipe, or a file that was saved in another way, does not have the last line in its place, and is read whole. */
async function eventsAfter(path: string, { mark, lastLine: { leaf, bytes, end } }: Progress): Promise<Opened> {
  if (path !== '-' && statSync(path, { throwIfNoEntry: false })?.isFile()) {
    const found: Buffer[] = [];
    for await (const chunk of readChunks(path, { start: end - bytes - 1, end: end - 1 })) found.push(chunk);
    const line = Buffer.concat(found);
    if (line.at(-1) === 0x0a && toBase64(hashLeaf(line.subarray(0, -1))) === leaf) {
      return { chunks: readChunks(path, { start: end }), leftOut: mark.position };
    }
  }
  return { chunks: readChunks(path), leftOut: 0 };
}
