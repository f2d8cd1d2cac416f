import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { normalizeName, show } from '#accpl';
import { itemKey } from '#ledger';
import { canonicalJson, type Actor, type ApiKey, type Idempotency } from '#licensing';
import { Problem } from '../http/problem.js';

/** Who is asking, and under which idempotency key. */
export class Caller {
  constructor(
    readonly key: ApiKey,
    readonly idempotencyKey?: string,
    private readonly batchFingerprint?: string,
  ) {}

  static of({ apiKey, headers }: FastifyRequest): Caller {
    if (!apiKey) throw new Error('An open route has no caller.');
    const header = headers['idempotency-key'];
    if (header === undefined) return new Caller(apiKey);
    return new Caller(apiKey, normalizeName(textOfHeader(String(header)), 'Idempotency-Key'));
  }

  get actor(): Actor {
    return { client: this.key.client, key: this.key.id };
  }

  /** `request` is whatever makes two calls the same one, in normal form. Its digest is stored for ever. */
  idempotency(operation: string, request: unknown): Idempotency | undefined {
    if (this.idempotencyKey === undefined) return undefined;
    return { fingerprint: this.batchFingerprint ?? fingerprintOf(operation, request), key: this.idempotencyKey };
  }

  /** Gives the items of a batch keys of their own, so that its one header covers them all. */
  forItems(batch: readonly unknown[]): (ordinal: number) => Caller {
    const { key, idempotencyKey } = this;
    if (idempotencyKey === undefined) return () => this;
    const fingerprint = fingerprintOf('batch', batch);
    return (ordinal) => new Caller(key, itemKey(idempotencyKey, ordinal), fingerprint);
  }

  mayReach(asset: string): boolean {
    return this.key.assetPrefix === null || asset.startsWith(this.key.assetPrefix);
  }

  requireAsset(asset: string): void {
    if (this.mayReach(asset)) return;
    throw new Problem(403, 'forbidden', `This key is held to assets that start with ${show(this.key.assetPrefix)}.`);
  }
}

/** Node reads headers as Latin-1, and most clients send UTF-8. Either way, a key is the same as in a batch's body. */
function textOfHeader(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

function fingerprintOf(operation: string, request: unknown): string {
  return hash('sha256', canonicalJson([operation, request]), 'base64url').slice(0, 22);
}

export const Calling = createParamDecorator((_data: unknown, context: ExecutionContext) =>
  Caller.of(context.switchToHttp().getRequest<FastifyRequest>()),
);
