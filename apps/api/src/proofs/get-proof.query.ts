import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { consistencyPath, inclusionPath } from '#transparency/merkle';
import { newestCheckpoint, readProof, TreeDamaged } from '#transparency';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { Proof } from './proofs.schemas.js';

const FIELDS = { inclusion: ['position', 'size'], consistency: ['from', 'to'] } as const;

export class GetProof extends Query<Proof> {
  constructor(
    readonly kind: keyof typeof FIELDS,
    /** The event's position, or the older tree's size. */
    readonly position: number,
    readonly size: number | undefined,
  ) {
    super();
  }
}

@QueryHandler(GetProof)
export class GetProofHandler implements IQueryHandler<GetProof> {
  constructor(private readonly database: Database) {}

  async execute(query: GetProof): Promise<Proof> {
    const signedSize = (await newestCheckpoint(this.database.pool))?.size ?? 0;
    const { kind, position, size = signedSize } = query;
    const [positionField, sizeField] = FIELDS[kind];
    if (size > signedSize) {
      throw fieldError(sizeField, `is ${size}, but the newest checkpoint ends at ${signedSize}`, 'out_of_range');
    }
    if (position > size)
      throw fieldError(positionField, `is ${position}, but the tree ends at ${size}`, 'out_of_range');

    try {
      const path = kind === 'inclusion' ? inclusionPath(position - 1, size) : consistencyPath(position, size);
      return { hashes: (await readProof(this.database.pool, path)).map((hash) => hash.toString('base64')) };
    } catch (error) {
      if (error instanceof TreeDamaged) throw new Problem(503, 'tree_damaged', `${error.message} A rebuild mends it.`);
      throw error;
    }
  }
}
