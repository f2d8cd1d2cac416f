import { Controller, Get, Header } from '@nestjs/common';
import { Registry } from 'prom-client';
import { z } from 'zod';
import { archiveState } from '#ledger';
import { JWKS_MAX_AGE_SECONDS, jwksOf, type Jwks } from '#ledger/signing';
import { Route } from '../http/route.js';
import { Database } from '../runtime.js';
import { clockSchema, ClockWatch, type Clock } from './clock-watch.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';

const healthSchema = z.object({ status: z.literal('ok') }).meta({ id: 'Health' });
const text = z.string();
const jwkSchema = z.object({ kty: text, crv: text, alg: text, use: text, kid: text, x: text }).catchall(text);
const jwksSchema = z.object({ keys: z.array(jwkSchema) }).meta({ id: 'Jwks' });
const archiveSchema = z
  .object({
    archivedThrough: z.int().describe('The last position that is in the archive, or 0.'),
    prunedThrough: z.int().describe('The last position that is only in the archive, or 0.'),
    error: z.string().nullable().describe('Why archiving and pruning have stopped.'),
  })
  .meta({ id: 'Archive' });

@Controller()
export class OperationsController {
  constructor(
    private readonly clockWatch: ClockWatch,
    private readonly database: Database,
    private readonly metrics: Metrics,
    private readonly readiness: Readiness,
  ) {}

  @Get('healthz')
  @Route({ summary: 'Whether the process is alive', allow: 'anyone', returns: healthSchema })
  health(): z.infer<typeof healthSchema> {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Route({ summary: 'Whether the process can grant a license now', allow: 'anyone', returns: healthSchema })
  async ready(): Promise<z.infer<typeof healthSchema>> {
    await this.readiness.require();
    return { status: 'ok' };
  }

  @Get('.well-known/jwks.json')
  @Header('access-control-allow-origin', '*')
  @Header('cache-control', `public, max-age=${JWKS_MAX_AGE_SECONDS}`)
  @Route({ summary: 'The public keys of license tokens, past ones too', allow: 'anyone', returns: jwksSchema })
  async jwks(): Promise<Jwks> {
    return jwksOf(
      await this.database.db.selectFrom('signing_keys').selectAll().orderBy('created_at', 'desc').execute(),
    );
  }

  @Get('v1/ledger/clock')
  @Route({ summary: "The ledger's time, beside the database's clock", allow: ['auditor'], returns: clockSchema })
  clock(): Promise<Clock> {
    return this.clockWatch.read();
  }

  @Get('v1/ledger/archive')
  @Route({ summary: 'How far the ledger is archived and pruned', allow: ['auditor'], returns: archiveSchema })
  async archive(): Promise<z.infer<typeof archiveSchema>> {
    const { archivedThrough, prunedThrough, error } = await archiveState(this.database.pool);
    return { archivedThrough, prunedThrough, error };
  }

  @Get('metrics')
  @Header('content-type', Registry.PROMETHEUS_CONTENT_TYPE)
  @Route({ summary: 'Prometheus metrics', allow: ['auditor', 'monitor'], returns: 'text/plain' })
  prometheus(): Promise<string> {
    return this.metrics.registry.metrics();
  }
}
