import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const TAIL_BYTES = 1024 * 1024;

/** Scratch bytes on disk, mostly written in order. Bytes that were never written read as zeros. */
export class SpillFile {
  private descriptor?: number;
  /** The newest bytes. A small replay never leaves them, and so needs no file. */
  private tail = Buffer.alloc(0);
  private tailStart = 0;

  write(offset: number, bytes: Uint8Array): void {
    if (this.tail.length === 0) this.tail = Buffer.alloc(TAIL_BYTES);
    if (offset + bytes.length > this.tailStart + TAIL_BYTES) this.moveTail(offset + bytes.length);
    const onDisk = this.bytesBeforeTail(offset, bytes.length);
    if (onDisk === 0) return this.tail.set(bytes, offset - this.tailStart);
    this.writeToDisk(offset, bytes.subarray(0, onDisk));
    this.tail.set(bytes.subarray(onDisk));
  }

  read(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    const onDisk = this.bytesBeforeTail(offset, length);
    if (onDisk > 0) readSync(this.file(), bytes, 0, onDisk, offset);
    const inTail = offset + onDisk - this.tailStart;
    if (onDisk < length && inTail < this.tail.length) this.tail.copy(bytes, onDisk, inTail);
    return bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private bytesBeforeTail(offset: number, length: number): number {
    return Math.min(length, Math.max(0, this.tailStart - offset));
  }

  private moveTail(start: number): void {
    this.writeToDisk(this.tailStart, this.tail);
    this.tail.fill(0);
    this.tailStart = start;
  }

  private writeToDisk(offset: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(this.file(), bytes, done, bytes.length - done, offset + done);
    }
  }

  private file(): number {
    if (this.descriptor === undefined) {
      const path = join(tmpdir(), `accpl-replay-${randomUUID()}`);
      this.descriptor = openSync(path, 'wx+', 0o600);
      // Nameless from the start, so that a killed process leaves nothing behind.
      unlinkSync(path);
    }
    return this.descriptor;
  }
}
