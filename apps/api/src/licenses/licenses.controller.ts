import { Body, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { LIMITS, normalizeName, objectOf } from '#accpl';
import { Reader } from '#ledger';
import { licenseRequestFromJson } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import { BatchOfCommands } from '../http/batch-of-commands.js';
import { declared } from '../http/declared.js';
import { sendItems } from '../http/json-items.js';
import { PROBLEM_TYPE } from '../http/problem.filter.js';
import { problemBody } from '../http/problem.js';
import { Refuses, Route } from '../http/route.js';
import { Name, parseWith } from '../http/schema.pipe.js';
import { Database, Runtime } from '../runtime.js';
import { checkMany, checkOne, type Check } from './check.js';
import { refusalDetail } from './decision-view.js';
import { evaluateBody } from './evaluate.js';
import { licenseView, type LicenseView } from './license-view.js';
import * as schemas from './licenses.schemas.js';
import { RefundLicense } from './refund-license.command.js';
import { RequestLicense } from './request-license.command.js';

const batchEnvelope = z.strictObject({ requests: z.array(z.unknown()).max(LIMITS.batch) });

@Controller('v1')
export class LicensesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly reader: Reader,
    private readonly runtime: Runtime,
    private readonly batches: BatchOfCommands,
  ) {}

  // The hot path. It reads the request itself, which skips Nest's pipes, and a refusal throws nothing.
  @Post('licenses')
  @Route({
    summary: 'Request a license: decide, record the decision, and sign a token if it is granted',
    allow: ['platform'],
    status: 201,
    takes: schemas.licenseRequestSchema,
    returns: declared('Decision'),
    appends: true,
  })
  @Refuses('With the code `license_refused`, a recorded refusal.', declared('Decision'))
  async request(@Req() http: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const decision = await this.commands.execute(
      new RequestLicense(Caller.of(reply), licenseRequestFromJson(http.body)),
    );
    if (decision.granted) {
      reply.send(decision);
    } else {
      const refusal = { ...problemBody('license_refused', refusalDetail(decision)), ...decision };
      reply.status(403).type(PROBLEM_TYPE).send(JSON.stringify(refusal));
    }
  }

  @Post('licenses/batch')
  @Route({
    summary: 'Request many licenses, decided in order',
    allow: ['platform'],
    takes: schemas.batchRequestSchema,
    batchField: 'requests',
    bodyLimit: 'list',
    returns: schemas.batchSchema,
    appends: true,
  })
  async batch(@Body() body: unknown, @Res() reply: FastifyReply): Promise<void> {
    const { requests } = parseWith(batchEnvelope, body, 'the body');
    await this.batches.answer(reply, 'batch', requests, (item, index) => {
      const { idempotencyKey, ...json } = objectOf(item, `requests[${index}]`);
      const request = licenseRequestFromJson(json);
      return {
        idempotencyKey: idempotencyKey === undefined ? undefined : normalizeName(idempotencyKey, 'idempotencyKey'),
        run: (caller) => this.commands.execute(new RequestLicense(caller, request)),
      };
    });
  }

  @Get('licenses/:id')
  @Route({
    summary: 'Read a grant, and whether it has been refunded or released',
    allow: ['platform', 'auditor'],
    returns: declared('License'),
  })
  get(@Calling() caller: Caller, @Name('id') id: string): Promise<LicenseView> {
    return licenseView(this.database.pool, this.reader, this.runtime, caller.key, id);
  }

  @Post('licenses/:id/refund')
  @Route({
    summary: "Give a license's uses back, once",
    allow: ['platform'],
    returns: schemas.refundSchema,
    appends: true,
  })
  refund(@Calling() caller: Caller, @Name('id') id: string): Promise<schemas.Refund> {
    return this.commands.execute(new RefundLicense(caller, id));
  }

  @Post('check')
  @Route({
    summary: 'Decide a request with nothing recorded, charged or signed; a refusal is 200 too',
    allow: ['platform', 'auditor'],
    takes: schemas.licenseRequestSchema,
    returns: declared('Check'),
  })
  check(@Calling() caller: Caller, @Body() body: unknown): Promise<Check> {
    return checkOne(this.reader, caller, licenseRequestFromJson(body));
  }

  @Post('check/batch')
  @Route({
    summary: 'Check many requests, each as though it were the only one',
    allow: ['platform', 'auditor'],
    takes: schemas.checkBatchRequestSchema,
    batchField: 'requests',
    bodyLimit: 'list',
    returns: schemas.checkBatchSchema,
  })
  async checkBatch(@Calling() caller: Caller, @Body() body: unknown, @Res() reply: FastifyReply): Promise<void> {
    const { requests } = parseWith(batchEnvelope, body, 'the body');
    sendItems(reply, await checkMany(this.reader, caller, requests));
  }

  @Post('evaluate')
  @Route({
    summary: 'Evaluate one agreement against facts that you give',
    allow: ['platform', 'auditor'],
    takes: schemas.evaluationRequestSchema,
    bodyLimit: 'document',
    returns: schemas.evaluationSchema,
  })
  evaluate(@Body() body: unknown): schemas.Evaluation {
    return evaluateBody(body);
  }
}
