import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { sql } from 'kysely';
import { LIMITS } from '#accpl';
import { readAgreements } from '#ledger';
import { pageOf, type Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import { agreementView, type AgreementView } from './agreement-view.js';
import type { ListQuery } from './agreements.schemas.js';

export class ListAgreements extends Query<Page<AgreementView>> {
  constructor(readonly query: ListQuery) {
    super();
  }
}

@QueryHandler(ListAgreements)
export class ListAgreementsHandler implements IQueryHandler<ListAgreements> {
  constructor(private readonly database: Database) {}

  async execute({ query: { after, limit, asset, subject, status, q } }: ListAgreements): Promise<Page<AgreementView>> {
    let select = this.database.db
      .selectFrom('projection.agreements')
      .select(['id', 'issued_position', sql<number>`octet_length(body)`.as('bytes')])
      .where('issued_position', '>', after);
    if (asset !== undefined) select = select.where('asset', '=', asset);
    if (status !== undefined) select = select.where('status', '=', status);
    if (q !== undefined) select = select.where(sql<boolean>`(starts_with(id, ${q}) OR starts_with(asset, ${q}))`);
    if (subject !== undefined) {
      select = select.where('id', 'in', (inner) =>
        inner.selectFrom('projection.agreement_subjects').select('agreement').where('subject', '=', subject),
      );
    }
    const rows = await select
      .orderBy('issued_position')
      .limit(limit + 1)
      .execute();

    // One agreement can be megabytes, so a page also ends by size.
    let bytes = 0;
    const overflow = rows.findIndex((row) => (bytes += row.bytes) > LIMITS.bodyBytes);
    const size = overflow === -1 ? limit : Math.min(limit, overflow + 1);
    const page = pageOf(
      rows,
      size,
      (row) => row.id,
      (row) => row.issued_position,
    );
    const records = await readAgreements(this.database.pool, page.items);
    return { items: records.sort((a, b) => a.issuedPosition - b.issuedPosition).map(agreementView), next: page.next };
  }
}
