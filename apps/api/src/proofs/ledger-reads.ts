import { Readable } from 'node:stream';
import type pg from 'pg';
import { fieldError } from '#accpl';
import { headPosition, logOn } from '#ledger';
import { newestCheckpoint, readProof, TreeDamaged } from '#transparency';
import { consistencyPath, inclusionPath } from '#transparency/merkle';
import { Problem } from '../http/problem.js';
import type { Proof } from './proofs.schemas.js';

/** Small enough that one page does not hold the event loop up for license requests, nor its copies swell the heap. */
const PAGE = { limit: 2000, bytes: 1.5 * 1024 * 1024 };
const FIELDS = { inclusion: ['position', 'size'], consistency: ['from', 'to'] } as const;

export async function exportEvents(pool: pg.Pool, size?: number): Promise<Readable> {
  const head = await headPosition(pool);
  if (size !== undefined && size > head) {
    throw fieldError('size', `is ${size}, but the ledger ends at ${head}`, 'out_of_range');
  }
  return Readable.from(linesThrough(pool, size ?? head), { objectMode: false });
}

/** A page is read only once the last has been taken, and no connection is held in between for a slow reader. */
async function* linesThrough(pool: pg.Pool, size: number): AsyncGenerator<string> {
  for await (const { lines } of logOn(pool).pages({ after: 0, through: size }, PAGE)) {
    if (lines.length > 0) yield `${lines.map(({ line }) => line).join('\n')}\n`;
  }
}

/** `position` is the event's, or the older tree's size. */
export async function proofOf(
  pool: pg.Pool,
  kind: keyof typeof FIELDS,
  position: number,
  askedSize?: number,
): Promise<Proof> {
  const signedSize = (await newestCheckpoint(pool))?.size ?? 0;
  const size = askedSize ?? signedSize;
  const [positionField, sizeField] = FIELDS[kind];
  if (size > signedSize) {
    throw fieldError(sizeField, `is ${size}, but the newest checkpoint ends at ${signedSize}`, 'out_of_range');
  }
  if (position > size) throw fieldError(positionField, `is ${position}, but the tree ends at ${size}`, 'out_of_range');

  try {
    const path = kind === 'inclusion' ? inclusionPath(position - 1, size) : consistencyPath(position, size);
    return { hashes: (await readProof(pool, path)).map((hash) => hash.toString('base64')) };
  } catch (error) {
    if (error instanceof TreeDamaged) throw new Problem('tree_damaged', `${error.message} A rebuild mends it.`);
    throw error;
  }
}
