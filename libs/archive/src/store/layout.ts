import {
  cleanLines,
  fromBase64,
  NoteFormatError,
  parseCheckpoint,
  toBase64,
  type Checkpoint,
} from '#transparency/merkle';

export const HEAD_NAME = 'head.txt';
export const KEY_NAME = 'key.txt';

/** The segment that starts at a position. */
export function segmentName(first: number): string {
  return `events/${String(first).padStart(16, '0')}.jsonl.gz`;
}

export interface ArchiveHead {
  /** The last position of the segments that count. */
  readonly through: number;
  /** Shows that the checkpoint's tree begins with those events. */
  readonly proof: readonly Uint8Array[];
  /** The signed checkpoint's text. */
  readonly note: string;
}

export function formatHead({ through, proof, note }: ArchiveHead): string {
  return [`old ${through}`, ...proof.map(toBase64), '', note].join('\n');
}

/** Reads head.txt without trusting it. Throws NoteFormatError. */
export function parseHead(text: string): ArchiveHead & { checkpoint: Checkpoint } {
  const lines = cleanLines(text);
  const blank = lines.indexOf('');
  const through = Number(/^old (0|[1-9]\d{0,14})$/.exec(lines[0] ?? '')?.[1]);
  if (Number.isNaN(through)) throw new NoteFormatError('expected "old" and the number of archived events', 1);
  const proof = lines.slice(1, blank).map((line, index) => {
    const hash = fromBase64(line);
    if (hash?.length !== 32) throw new NoteFormatError('expected a 32-byte hash in base64', index + 2);
    return hash;
  });
  const note = lines.slice(blank + 1).join('\n');
  // The blank lines make an error give the line of the whole file.
  return { through, proof, note, checkpoint: parseCheckpoint('\n'.repeat(blank + 1) + note) };
}
