import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { pastUsage } from '#history';
import { listUsage } from '#ledger';
import type { ApiKey } from '#licensing';
import { pageOf, type Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { Usage, UsageQuery } from './agreements.schemas.js';
import { requireAgreement } from './get-agreement.query.js';

export class GetUsage extends Query<Page<Usage>> {
  constructor(
    readonly by: ApiKey,
    readonly id: string,
    readonly query: UsageQuery,
  ) {
    super();
  }
}

@QueryHandler(GetUsage)
export class GetUsageHandler implements IQueryHandler<GetUsage> {
  constructor(private readonly database: Database) {}

  async execute({ by, id, query: { at, after, limit } }: GetUsage): Promise<Page<Usage>> {
    const { pool } = this.database;
    await requireAgreement(pool, by, id, at);
    const [subject, policy] = after === undefined ? ['', ''] : readCursor(after);
    const from = { subject, policy };
    const rows = await (at === undefined
      ? listUsage(pool, id, from, limit + 1)
      : pastUsage(pool, id, at, from, limit + 1));
    return pageOf(rows, limit, (row) => row, writeCursor);
  }
}

function writeCursor({ subject, policy }: Usage): string {
  return Buffer.from(`${subject}\n${policy}`).toString('base64url');
}

function readCursor(cursor: string): [subject: string, policy: string] {
  const [, subject, policy] = /^(\P{Cc}+)\n(\P{Cc}+)$/u.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (subject === undefined || policy === undefined) throw fieldError('after', 'is not a cursor that this list gave');
  return [subject, policy];
}
