import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const READ_BYTES = 256 * 1024;

/** Lines in a temporary file, so that any can be read without holding them all. It has no name, so a crash leaves nothing. */
export class Spool {
  private constructor(
    private readonly file: FileHandle,
    /** Where each line starts, and the last one ends. */
    private readonly offsets: Float64Array,
  ) {}

  static async of(batches: AsyncIterable<Buffer[]>, count: number): Promise<Spool> {
    const path = join(tmpdir(), `accpl-segment-${randomUUID()}`);
    const spool = new Spool(await open(path, 'wx+', 0o600), new Float64Array(count + 1));
    try {
      await rm(path);
      let index = 0;
      for await (const lines of batches) {
        for (const { length } of lines) spool.offsets[index + 1] = spool.startOf(index++) + length;
        await spool.file.appendFile(Buffer.concat(lines));
      }
      return spool;
    } catch (error) {
      await spool.close();
      throw error;
    }
  }

  /** The line at `first`, and a few more, short of `end`. */
  async lines(first: number, end: number): Promise<string[]> {
    const start = this.startOf(first);
    let next = first + 1;
    while (next < end && this.startOf(next + 1) - start <= READ_BYTES) next += 1;
    const bytes = Buffer.allocUnsafe(this.startOf(next) - start);
    const { bytesRead } = await this.file.read(bytes, 0, bytes.length, start);
    if (bytesRead < bytes.length) throw new Error('its temporary copy was cut short');
    return Array.from({ length: next - first }, (_, index) =>
      bytes.toString('utf8', this.startOf(first + index) - start, this.startOf(first + index + 1) - start),
    );
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private startOf(index: number): number {
    return this.offsets[index] as number;
  }
}
