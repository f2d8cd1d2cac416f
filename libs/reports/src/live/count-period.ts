import { setImmediate as nextTurn } from 'node:timers/promises';
import { LINE_TYPE_SQL, type Queryable } from '#ledger';
import { licensePosition, parseEventLine, type LedgerEvent } from '#licensing';
import type { GrantEvent } from '../statement/keys.js';
import type { UsageQuery } from '../statement/query.js';
import type { Tally } from '../statement/tally.js';
import type { Period } from './period.js';

const SPAN = 1000;
/** Only the results and the limits can make a grant large, and a statement reads neither. */
const SHORT_LINE = `CASE WHEN octet_length(line) < 8192 THEN line
  ELSE (line::jsonb #- '{data,results}' #- '{data,limits}')::text END AS line`;

type RefundEvent = LedgerEvent<'LicenseRefunded'>;

/** Feeds a period's grants and refunds to a tally, from the events themselves. */
export async function countPeriod(db: Queryable, { query, first, last }: Period, tally: Tally): Promise<void> {
  const read = (start: number): Promise<{ rows: { line: string }[] }> =>
    db.query(
      `SELECT ${SHORT_LINE} FROM events WHERE position BETWEEN $1 AND $2 AND CASE ${LINE_TYPE_SQL}
         WHEN 'LicenseGranted' THEN strpos(line, $3) > 0 WHEN 'LicenseRefunded' THEN true END`,
      [start, Math.min(start + SPAN - 1, last), textToFind(query)],
    );
  const add = async (lines: { line: string }[]): Promise<void> => {
    const refunds: RefundEvent[] = [];
    for (const { line } of lines) {
      const event = parseEventLine(line) as GrantEvent | RefundEvent;
      if (event.type === 'LicenseGranted') tally.addGrant(event);
      else refunds.push(event);
    }
    if (refunds.length > 0) await addRefunds(db, refunds, tally);
  };
  // Postgres reads the next span while this one is counted.
  let span = await read(first);
  for (let start = first + SPAN; start <= last; start += SPAN) {
    [span] = await Promise.all([read(start), nextTurn().then(() => add(span.rows))]);
  }
  await add(span.rows);
}

/** Text that every matching grant holds, so that Postgres can drop most of the others. */
function textToFind({ asset, assetPrefix, agreement }: UsageQuery): string {
  if (agreement !== undefined) return `"agreement":${JSON.stringify(agreement)}`;
  if (asset !== undefined) return `"asset":${JSON.stringify(asset)}`;
  return assetPrefix === undefined ? '' : `"asset":${JSON.stringify(assetPrefix).slice(0, -1)}`;
}

async function addRefunds(db: Queryable, refunds: readonly RefundEvent[], tally: Tally): Promise<void> {
  const { rows } = await db.query<{ line: string }>(`SELECT ${SHORT_LINE} FROM events WHERE position = ANY($1)`, [
    refunds.map(({ data }) => licensePosition(data.license)),
  ]);
  const events = rows.map(({ line }) => parseEventLine(line));
  const grants = new Map(
    events.filter((event) => event.type === 'LicenseGranted').map((grant) => [grant.data.license.id, grant]),
  );
  for (const { position, time, data } of refunds) {
    const grant = grants.get(data.license);
    if (!grant) throw new Error(`Event ${position} refunds a grant that the ledger lacks. Run "accpl audit".`);
    tally.addRefund({ time, quantity: data.quantity }, grant);
  }
}
