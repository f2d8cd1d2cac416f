import { eventsOf, logOn, type EventLog, type LineMatch, type Queryable } from '#ledger';
import { licensePosition, type LedgerEvent } from '#licensing';
import type { Counter } from '#licensing/usage';
import type { UsageQuery } from '../statement/query.js';
import type { Period } from './period.js';

const PAGE = 1000;
/** Only the results and the limits can make a grant large, and a statement reads neither. */
const unneeded = ['results', 'limits'];

type RefundEvent = LedgerEvent<'LicenseRefunded'>;

/** Feeds a period's grants and refunds to a tally, from the events themselves. */
export async function countPeriod(db: Queryable, { query, first, last }: Period, tally: Counter): Promise<void> {
  const log = logOn(db);
  const only: LineMatch[] = [{ types: ['LicenseGranted'], holding: textToFind(query) }, { types: ['LicenseRefunded'] }];
  const range = { after: first - 1, through: last };
  for await (const page of log.pages(range, { only, unneeded, limit: PAGE, readAhead: true })) {
    const refunds: RefundEvent[] = [];
    for (const event of eventsOf(page) as LedgerEvent<'LicenseGranted' | 'LicenseRefunded'>[]) {
      if (event.type === 'LicenseGranted') tally.addGrant(event);
      else refunds.push(event);
    }
    await addRefunds(log, refunds, tally);
  }
}

/** Text that every matching grant holds, so that Postgres can drop most of the others. */
function textToFind({ asset, assetPrefix, agreement }: UsageQuery): string {
  if (agreement !== undefined) return `"agreement":${JSON.stringify(agreement)}`;
  if (asset !== undefined) return `"asset":${JSON.stringify(asset)}`;
  return assetPrefix === undefined ? '' : `"asset":${JSON.stringify(assetPrefix).slice(0, -1)}`;
}

async function addRefunds(log: EventLog, refunds: readonly RefundEvent[], tally: Counter): Promise<void> {
  const wanted = refunds.map((refund) => ({ refund, position: licensePosition(refund.data.license) ?? 0 }));
  for (const { refund, event: grant } of await log.withEvents(wanted, { unneeded })) {
    if (grant.type !== 'LicenseGranted' || grant.data.license.id !== refund.data.license) {
      throw new Error(`Event ${refund.position} refunds a grant that the ledger lacks. Run "accpl audit".`);
    }
    tally.addRefund({ time: refund.time, quantity: refund.data.quantity }, grant);
  }
}
