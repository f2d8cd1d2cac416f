import type { Queryable, StoredLine } from '#ledger';
import { parseEventLine, type LedgerEvent } from '#licensing';

const SPAN = 20_000;
const PAGE = 2000;
const PAGE_BYTES = 16 * 1024 * 1024;

/**
 * Reads the events that could bear on one asset, straight from the ledger: those that name it, and those that name no
 * asset at all. Postgres drops the rest, which spares sending and parsing them. `through` says how far it has looked.
 */
export async function* readAssetEvents(
  db: Queryable,
  asset: string,
  range: { after: number; through: number },
): AsyncGenerator<{ events: LedgerEvent[]; through: number }> {
  let { after } = range;
  while (after < range.through) {
    const spanEnd = Math.min(after + SPAN, range.through);
    const { rows } = await db.query<StoredLine & { bytes: number }>(
      `SELECT * FROM (
         SELECT position, line, sum(octet_length(line)) OVER (ORDER BY position ROWS UNBOUNDED PRECEDING) AS bytes
         FROM events WHERE position > $1 AND position <= $2 AND (strpos(line, $3) > 0 OR strpos(line, '"asset":') = 0)
         ORDER BY position LIMIT ${PAGE}) page
       WHERE bytes - octet_length(line) < ${PAGE_BYTES} ORDER BY position`,
      [after, spanEnd, `"asset":${JSON.stringify(asset)}`],
    );
    const last = rows.at(-1);
    after = last && (rows.length === PAGE || last.bytes >= PAGE_BYTES) ? last.position : spanEnd;
    yield { events: rows.map(({ line }) => parseEventLine(line)), through: after };
  }
}

/** The agreement whose terms or facts an event changes. */
export function agreementChangedBy({ type, data }: LedgerEvent): string | undefined {
  switch (type) {
    case 'AgreementIssued':
    case 'AgreementAmended':
      return data.agreement.id;
    case 'LicenseGranted':
      return data.charged.agreement;
    case 'AgreementRevoked':
    case 'LicenseRefunded':
    case 'PaymentRecorded':
    case 'PaymentReversed':
    case 'AttributionRecorded':
      return data.agreement;
    default:
      return undefined;
  }
}
