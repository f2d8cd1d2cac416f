import type { AgreementRecord } from '#licensing';
import { recordOf } from './agreement-reads.js';
import { arrayValue } from './array-value.js';
import type { Queryable } from './database.js';
import type { PolicyTotal } from './fact-reads.js';
import type { AgreementRow } from './tables.js';

export interface SubjectOnAsset {
  readonly asset: string;
  readonly subject: string;
}

export interface Candidate {
  readonly id: string;
  /** Nothing for a large agreement, which is probably in memory already. */
  readonly record: () => AgreementRecord | undefined;
  readonly totals: readonly PolicyTotal[];
}

/** Every active agreement that can matter to the `wanted` requests. */
export interface Search {
  readonly wanted: readonly SubjectOnAsset[];
  readonly found: readonly Candidate[];
}

const SMALL_BODY_BYTES = 2000;

/** One statement for all that an ordinary request reads, since each round trip is spent holding the ledger's lock. */
export async function searchCandidates(db: Queryable, wanted: readonly SubjectOnAsset[]): Promise<Search> {
  if (wanted.length === 0) return { wanted, found: [] };
  const { rows } = await db.query<Omit<AgreementRow, 'body'> & { body: string | null; totals: PolicyTotal[] | null }>(
    `SELECT id, asset, exclusive, status, version, issued_position, position,
            CASE WHEN octet_length(body) <= ${SMALL_BODY_BYTES} THEN body END AS body,
            (SELECT json_agg(total) FROM projection.policy_totals total WHERE total.agreement = found.id) AS totals
     FROM (SELECT id FROM unnest($1::text[], $2::text[]) wanted (asset, subject),
             LATERAL (SELECT agreement AS id FROM projection.agreement_subjects
                      WHERE subject = wanted.subject AND asset = wanted.asset OFFSET 0) naming
           UNION SELECT id FROM projection.agreements WHERE asset = ANY($1) AND exclusive AND status = 'active') found,
          LATERAL (SELECT asset, exclusive, status, version, issued_position, position, body
                   FROM projection.agreements WHERE id = found.id OFFSET 0) stored
     WHERE status = 'active'`,
    [arrayValue(wanted.map(({ asset }) => asset)), arrayValue(wanted.map(({ subject }) => subject))],
  );
  const found = rows.map(({ body, totals, ...row }) => ({
    id: row.id,
    record: () => (body === null ? undefined : recordOf({ ...row, body })),
    totals: totals ?? [],
  }));
  return { wanted, found };
}
