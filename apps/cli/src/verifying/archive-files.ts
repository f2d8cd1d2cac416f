import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { decodeText, InputError } from '#accpl';
import { damagedSegment, HEAD_NAME, KEY_NAME, openStore, parseHead, segmentLines, segmentName } from '#archive/store';
import type { ArchiveStore } from '#archive/store';
import type { Progress } from '#audit/verifier';
import { NoteFormatError, parseVerifierKeys, type VerifierKey } from '#transparency/merkle';
import type { LedgerFiles, Opened } from './ledger-files.js';

const SMALLEST_SEGMENT = 256;
const MOST_NOTE_BYTES = 1024 * 1024;
const NEWLINE = Buffer.from('\n');

/** An archive, as far as its head went when it was opened. */
export async function openArchive(location: string): Promise<LedgerFiles> {
  const store = openStore(location);
  const { through, proof, checkpoint } = await readNote(store, location, HEAD_NAME, parseHead);
  const digests = new Map<number, string>();
  return {
    name: location,
    checkpoint,
    archived: { size: through, proof },
    keys: (): Promise<VerifierKey[]> => readNote(store, location, KEY_NAME, parseVerifierKeys),
    chunks: () => segments(store, 0, through, digests),
    async after({ mark }: Progress): Promise<Opened> {
      const leftOut = mark.position < through ? await segmentStartBefore(store, mark.position) : through;
      return { chunks: segments(store, leftOut, through, digests), leftOut };
    },
  };
}

async function readNote<Value>(
  store: ArchiveStore,
  location: string,
  name: string,
  parse: (text: string) => Value | Promise<Value>,
): Promise<Value> {
  const chunks = await store.read(name);
  if (!chunks)
    throw new InputError(
      'unreadable_file',
      `${location} has no ${name}: it is no archive, or has no whole segment yet`,
    );
  try {
    let bytes = Buffer.alloc(0);
    for await (const chunk of chunks) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MOST_NOTE_BYTES) throw new InputError('limit_exceeded', 'it is over the limit of 1 MiB');
    }
    return await parse(decodeText(bytes));
  } catch (error) {
    if (!(error instanceof NoteFormatError || error instanceof InputError)) throw error;
    throw new InputError('malformed_file', `${location.replace(/\/$/, '')}/${name}: ${error.message}`);
  }
}

/** How many events come before the segment that has the one after `position`. Only its name tells a segment's size. */
async function segmentStartBefore(store: ArchiveStore, position: number): Promise<number> {
  for (let size = SMALLEST_SEGMENT; size <= position; size *= 2) {
    const before = position - (position % size);
    if (before % (2 * size) === 0) continue;
    for await (const _ of (await store.read(segmentName(before + 1))) ?? []) return before;
  }
  return 0;
}

/** The export's bytes. A segment that is read again must be the same, since only the first reading is verified. */
async function* segments(
  store: ArchiveStore,
  before: number,
  through: number,
  digests: Map<number, string>,
): AsyncGenerator<Buffer> {
  for (let size: number | undefined; before < through; before += size) {
    const [first, hash] = [before + 1, createHash('sha256')];
    let count = 0;
    for await (const lines of segmentLines(store, first)) {
      if ((count += lines.length) > (size ?? through - before)) throw damagedSegment(first, 'has too many lines');
      const chunk = Buffer.concat(lines.flatMap((line) => [line, NEWLINE]));
      if (!isUtf8(chunk)) throw damagedSegment(first, 'is not UTF-8');
      hash.update(chunk);
      if (lines.length > 0) yield chunk;
    }
    size ??= Math.max(SMALLEST_SEGMENT, 2 ** Math.ceil(Math.log2(count)));
    if (count !== size) throw damagedSegment(first, `has ${count} lines, which is not a whole segment`);
    const digest = hash.digest('base64');
    if ((digests.get(first) ?? digest) !== digest) throw damagedSegment(first, 'changed after it was verified');
    digests.set(first, digest);
  }
}
