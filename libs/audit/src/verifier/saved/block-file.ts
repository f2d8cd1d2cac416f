import * as fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '#accpl';

const MAGIC = Buffer.from('accpl verify state\n');
const PLACE_BYTES = 6;
/** A block starts with its length and its checksum. */
export const BLOCK_OVERHEAD = 8;
const HEADER_BYTES = MAGIC.length + BLOCK_OVERHEAD + PLACE_BYTES;
/** Most blocks come whole in one read of this much. */
const USUAL_BYTES = 1024;
const PENDING_BYTES = 1024 * 1024;

export function unusableState(path: string, fault: string): InputError {
  const remedy = 'Give --state a new file, which verifies from the first event';
  return new InputError('unusable_state', `the state ${path} ${fault}. ${remedy}`);
}

/**
 * A file of blocks, each checked as it is read. Blocks are only added, and count from the one small write that points
 * the header at the last of them, so a writer that dies leaves the file as it was. It takes one writer at a time.
 */
export class BlockFile {
  /** The block with which the last commit ended. A new file has none. */
  readonly last?: Buffer;
  private readonly descriptor: number;
  /** A new file gets its name only once it is whole. */
  private draft?: string;
  private written = HEADER_BYTES;
  private end = HEADER_BYTES;
  private pending: Buffer[] = [];

  constructor(readonly path: string) {
    if (!fs.existsSync(path)) this.draft = `${path}.partial`;
    this.descriptor = fs.openSync(this.draft ?? path, this.draft ? 'w+' : 'r+', 0o600);
    if (this.draft) return;
    try {
      if (!this.bytesAt(0, MAGIC.length).equals(MAGIC)) throw unusableState(path, 'is not one that accpl saved');
      this.written = this.end = fs.fstatSync(this.descriptor).size;
      const place = this.read(MAGIC.length).readUIntLE(0, PLACE_BYTES);
      this.last = this.read(place);
      this.written = this.end = place + BLOCK_OVERHEAD + this.last.length;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read(place: number): Buffer {
    if (place >= this.written) this.flush();
    const start = this.bytesAt(place, USUAL_BYTES);
    const length = BLOCK_OVERHEAD + (start.length < BLOCK_OVERHEAD ? Infinity : start.readUInt32LE());
    if (place + length > this.end) throw unusableState(this.path, 'is damaged or cut short');
    const body = (length <= start.length ? start : this.bytesAt(place, length)).subarray(BLOCK_OVERHEAD, length);
    if (checksumOf(place, body) !== start.readUInt32LE(4)) throw unusableState(this.path, 'is damaged');
    return body;
  }

  /** Gives the block's place. */
  append(body: Buffer): number {
    const place = this.end;
    this.pending.push(frameOf(place, body), body);
    this.end += BLOCK_OVERHEAD + body.length;
    if (this.end - this.written > PENDING_BYTES) this.flush();
    return place;
  }

  commit(last: Buffer): void {
    const pointer = Buffer.alloc(PLACE_BYTES);
    pointer.writeUIntLE(this.append(last), 0, PLACE_BYTES);
    this.flush();
    fs.ftruncateSync(this.descriptor, this.end);
    fs.fsyncSync(this.descriptor);
    this.writeAt(0, Buffer.concat([MAGIC, frameOf(MAGIC.length, pointer), pointer]));
    fs.fsyncSync(this.descriptor);
    if (this.draft) fs.renameSync(this.draft, this.path);
    this.draft = undefined;
  }

  close(): void {
    fs.closeSync(this.descriptor);
    if (this.draft) fs.rmSync(this.draft, { force: true });
  }

  private flush(): void {
    this.writeAt(this.written, Buffer.concat(this.pending));
    [this.pending, this.written] = [[], this.end];
  }

  private bytesAt(place: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, fs.readSync(this.descriptor, bytes, 0, length, place));
  }

  private writeAt(place: number, bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, place + done);
    }
  }
}

/** With its place, so that neither zeros nor a block from elsewhere pass. */
function checksumOf(place: number, body: Buffer): number {
  return crc32(body, place % 2 ** 32);
}

function frameOf(place: number, body: Buffer): Buffer {
  const frame = Buffer.allocUnsafe(BLOCK_OVERHEAD);
  frame.writeUInt32LE(body.length);
  frame.writeUInt32LE(checksumOf(place, body), 4);
  return frame;
}
