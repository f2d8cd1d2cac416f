import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { segmentName } from './layout.js';
import { ArchiveDamaged, ArchiveUnavailable, SegmentMissing, type ArchiveStore } from './store.js';

const NEWLINE = 10;
/** Far above any event. It bounds what a damaged object can make a reader hold. */
const MAX_LINE_BYTES = 256 * 1024 * 1024;

export function damagedSegment(first: number, how: string, Kind = ArchiveDamaged): ArchiveDamaged {
  return new Kind(`The archive's segment ${segmentName(first)} ${how}.`);
}

/** A segment's lines without their newlines, a few at a time. They are not yet checked against any tree. */
export async function* segmentLines(store: ArchiveStore, first: number): AsyncGenerator<Buffer[]> {
  const packed = await store.read(segmentName(first));
  if (!packed) throw damagedSegment(first, 'is missing', SegmentMissing);
  const chunks: AsyncIterable<Buffer> = pipeline(packed, createGunzip({ chunkSize: 256 * 1024 }), () => undefined);
  let [begun, begunBytes]: [Buffer[], number] = [[], 0];
  try {
    for await (const chunk of chunks) {
      const lines: Buffer[] = [];
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start)) !== -1; start = end + 1) {
        const rest = chunk.subarray(start, end);
        lines.push(begunBytes > 0 ? Buffer.concat([...begun, rest]) : rest);
        if (start === 0) [begun, begunBytes] = [[], 0];
      }
      begun.push(chunk.subarray(start));
      if ((begunBytes += chunk.length - start) > MAX_LINE_BYTES) throw new Error('a line has no end');
      yield lines;
    }
    if (begunBytes > 0) throw new Error('its last line has no end');
  } catch (error) {
    throw error instanceof ArchiveUnavailable
      ? error
      : damagedSegment(first, `is damaged: ${(error as Error).message}`);
  }
}
