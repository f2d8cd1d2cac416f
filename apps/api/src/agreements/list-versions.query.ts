import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { Version } from './agreements.schemas.js';
import { requireAgreement } from './get-agreement.query.js';

export class ListVersions extends Query<Page<Version>> {
  constructor(
    readonly id: string,
    readonly page: PageQuery,
  ) {
    super();
  }
}

@QueryHandler(ListVersions)
export class ListVersionsHandler implements IQueryHandler<ListVersions> {
  constructor(private readonly database: Database) {}

  async execute({ id, page: { after, limit } }: ListVersions): Promise<Page<Version>> {
    await requireAgreement(this.database.pool, id);
    // A revocation carries no version of its own: it ends the agreement's last.
    const { rows } = await this.database.pool.query<Version>(
      `SELECT coalesce((event -> 'data' ->> 'version')::integer, a.version) AS version,
              CASE event ->> 'type' WHEN 'AgreementRevoked' THEN 'revoked' ELSE 'active' END AS status,
              v.position, event ->> 'time' AS time
       FROM projection.agreement_versions v JOIN projection.agreements a ON a.id = v.agreement,
            LATERAL (SELECT line::json AS event FROM events WHERE position = v.position) e
       WHERE v.agreement = $1 AND v.position > $2 ORDER BY v.position LIMIT $3`,
      [id, after, limit + 1],
    );
    return pageOf(
      rows,
      limit,
      (row) => row,
      (row) => row.position,
    );
  }
}
