import type { Readable } from 'node:stream';
import { Controller, Get, Header, Query } from '@nestjs/common';
import { newestCheckpoint, readVerifierKeys } from '#transparency';
import { witnessedCheckpoint, witnessStatuses } from '#transparency/witnesses';
import { Problem } from '../http/problem.js';
import { Route } from '../http/route.js';
import { Database, Runtime } from '../runtime.js';
import { exportEvents, proofOf } from './ledger-reads.js';
import * as schemas from './proofs.schemas.js';

const PLAIN_TEXT = 'text/plain; charset=utf-8';
const JSON_LINES = 'application/x-ndjson';
/** What shows a tree's growth, and no event. */
const allow = ['auditor', 'reporter'] as const;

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
  @Route({ summary: 'The newest signed tree head, as a C2SP checkpoint', allow, returns: 'text/plain' })
  async checkpoint(@Query({ schema: schemas.checkpointQuerySchema }) query: schemas.CheckpointQuery): Promise<string> {
    if (query.witnessed) {
      const witnessed = await witnessedCheckpoint(this.database.pool, this.runtime.settings);
      if (witnessed) return witnessed.note;
      const cause =
        this.runtime.settings.witnesses.length > 0
          ? 'Too few witnesses have cosigned'
          : 'This service has no witnesses';
      throw new Problem('not_witnessed', `${cause}, so no checkpoint is witnessed.`);
    }
    const checkpoint = await newestCheckpoint(this.database.pool);
    if (checkpoint) return checkpoint.note;
    throw new Problem('checkpoint_not_found', 'No checkpoint is signed yet. Is "accpl worker" running?');
  }

  @Get('witnesses')
  @Route({
    summary: 'The witnesses, each with its lag and last error',
    allow: ['auditor'],
    returns: schemas.witnessesSchema,
  })
  async witnesses(): Promise<schemas.Witnesses> {
    const [{ pool }, { settings }] = [this.database, this.runtime];
    const witnessedThrough = (await witnessedCheckpoint(pool, settings))?.size ?? 0;
    return { quorum: settings.witnessQuorum, witnessedThrough, witnesses: await witnessStatuses(pool, settings) };
  }

  @Get('key')
  @Header('content-type', PLAIN_TEXT)
  @Route({ summary: "The checkpoints' verifier keys, newest first", allow, returns: 'text/plain' })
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
    allow,
    returns: schemas.proofSchema,
  })
  consistency(
    @Query({ schema: schemas.consistencyQuerySchema }) query: schemas.ConsistencyQuery,
  ): Promise<schemas.Proof> {
    return proofOf(this.database.pool, 'consistency', query.from, query.to);
  }
}
