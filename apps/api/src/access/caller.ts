import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { normalizeName } from '#accpl';
import { actorOf, canonicalJson, itemKey, type Actor, type ApiKey, type Idempotency } from '#licensing';
import { AnswerAllowance } from '../http/answer-budget.js';

/** Who is asking, under which idempotency key, and with how much room for an answer. */
export class Caller {
  constructor(
    readonly key: ApiKey,
    readonly allowance: AnswerAllowance,
    readonly idempotencyKey?: string,
    private readonly batchFingerprint?: string,
  ) {}

  static of({ request: { apiKey, headers }, raw }: FastifyReply): Caller {
    if (!apiKey) throw new Error('An open route has no caller.');
    const header = headers['idempotency-key'];
    const key = header === undefined ? undefined : normalizeName(textOfHeader(String(header)), 'Idempotency-Key');
    return new Caller(apiKey, new AnswerAllowance(raw), key);
  }

  get actor(): Actor {
    return actorOf(this.key);
  }

  /** `request` is whatever makes two calls the same one, in normal form. Its digest is stored for ever. */
  idempotency(operation: string, request: unknown): Idempotency | undefined {
    if (this.idempotencyKey === undefined) return undefined;
    return { fingerprint: this.batchFingerprint ?? fingerprintOf(operation, request), key: this.idempotencyKey };
  }

  /** The command that gives a rule its turn in this caller's name. */
  command<Of>(rule: Of, operation: string, request: unknown): { rule: Of; by: ApiKey; idempotency?: Idempotency } {
    return { rule, by: this.key, idempotency: this.idempotency(operation, request) };
  }

  withKey(idempotencyKey: string): Caller {
    return new Caller(this.key, this.allowance, idempotencyKey);
  }

  /** Gives the items of a batch keys of their own, so that its one header covers them all. */
  forItems(batch: unknown, operation = 'batch'): (ordinal: number) => Caller {
    const { key, allowance, idempotencyKey } = this;
    if (idempotencyKey === undefined) return () => this;
    const fingerprint = fingerprintOf(operation, batch);
    return (ordinal) => new Caller(key, allowance, itemKey(idempotencyKey, ordinal), fingerprint);
  }
}

/** Node reads headers as Latin-1, and most clients send UTF-8. Either way, a key is the same as in a batch's body. */
export function textOfHeader(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

function fingerprintOf(operation: string, request: unknown): string {
  return hash('sha256', canonicalJson([operation, request]), 'base64url').slice(0, 22);
}

export const Calling = createParamDecorator((_data: unknown, context: ExecutionContext) =>
  Caller.of(context.switchToHttp().getResponse<FastifyReply>()),
);
