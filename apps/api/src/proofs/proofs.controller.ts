import type { Readable } from 'node:stream';
import { Controller, Get, Header, Query } from '@nestjs/common';
import { newestCheckpoint, readVerifierKeys } from '#transparency';
import { Problem } from '../http/problem.js';
import { Route } from '../http/route.js';
import { Database, Runtime } from '../runtime.js';
import { exportEvents, proofOf } from './ledger-reads.js';
import * as schemas from './proofs.schemas.js';

const PLAIN_TEXT = 'text/plain; charset=utf-8';
const JSON_LINES = 'application/x-ndjson';

@Controller('v1/ledger')
export class ProofsController {
  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  @Get('export')
  @Header('content-type', JSON_LINES)
  @Route({ summary: 'The first `size` events, by default all, byte for byte', allow: ['auditor'], returns: JSON_LINES })
  export(@Query({ schema: schemas.exportQuerySchema }) { size }: schemas.ExportQuery): Promise<Readable> {
    return exportEvents(this.database.pool, size);
  }

  @Get('checkpoint')
  @Header('content-type', PLAIN_TEXT)
  @Header('cache-control', 'no-store')
  @Route({ summary: 'The newest signed tree head, as a C2SP checkpoint', allow: ['auditor'], returns: 'text/plain' })
  async checkpoint(): Promise<string> {
    const checkpoint = await newestCheckpoint(this.database.pool);
    if (checkpoint) return checkpoint.note;
    throw new Problem(404, 'checkpoint_not_found', 'No checkpoint is signed yet. Is "accpl worker" running?');
  }

  @Get('key')
  @Header('content-type', PLAIN_TEXT)
  @Route({ summary: "The checkpoints' verifier keys, newest first", allow: ['auditor'], returns: 'text/plain' })
  async keys(): Promise<string> {
    return `${(await readVerifierKeys(this.database.pool, this.runtime.origin)).join('\n')}\n`;
  }

  @Get('proofs/inclusion')
  @Route({
    summary: "Prove that an event is in the tree of `size` events, by default the newest checkpoint's",
    allow: ['auditor'],
    returns: schemas.proofSchema,
  })
  inclusion(@Query({ schema: schemas.inclusionQuerySchema }) query: schemas.InclusionQuery): Promise<schemas.Proof> {
    return proofOf(this.database.pool, 'inclusion', query.position, query.size);
  }

  @Get('proofs/consistency')
  @Route({
    summary: "Prove that the tree of `to` events, by default the newest checkpoint's, begins with that of `from`",
    allow: ['auditor'],
    returns: schemas.proofSchema,
  })
  consistency(
    @Query({ schema: schemas.consistencyQuerySchema }) query: schemas.ConsistencyQuery,
  ): Promise<schemas.Proof> {
    return proofOf(this.database.pool, 'consistency', query.from, query.to);
  }
}
