import { refundLicense, timeOf } from '#licensing';
import { STOREFRONT } from './demo-keys.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Timeline } from './timeline.js';

const NEW_RELEASES = ['film:north-of-noon', 'film:the-cartographer'];
const ORDERS = 28;

/** The storefront sells 48-hour rentals, each an agreement of its own. Alice's, the `order` example, is running. */
export function planRentals(timeline: Timeline): void {
  const { startMs, endMs } = timeline;
  for (let order = 0; order < ORDERS; order++) {
    const timeMs = startMs + ((endMs - startMs) / ORDERS) * order + timeline.between(HOUR_MS, 10 * HOUR_MS);
    timeline.at(Math.floor(timeMs), () => sell(timeline, `order-${1001 + order}`, order % 9 === 4));
  }
  const alice = { subject: 'Alice', asset: 'Morning Tide' };
  timeline.at(endMs - 5 * HOUR_MS, () => timeline.request({ ...alice, action: 'start' }));
  timeline.at(endMs - 5 * HOUR_MS + MINUTE_MS, () => timeline.request({ ...alice, action: 'play' }));
}

function sell(timeline: Timeline, id: string, isRefunded: boolean): void {
  const [subject, asset] = [`customer-${timeline.between(1001, 1041)}`, timeline.favorite(NEW_RELEASES)];
  const startBy = timeOf(timeline.ledger.nowMs + 30 * DAY_MS).slice(0, 'YYYY-MM-DD'.length);
  timeline.issue(
    `agreement ${id} for ${subject} about ${asset} with true -> and[
       and[until[${startBy}], count[1], lease[PT48H]] =>_start start,
       holds[start] =>_watch play].`,
    STOREFRONT,
  );
  const ask = (action: string): string | undefined =>
    timeline.request({ subject, action, asset, context: { territory: 'US' } });
  timeline.after(timeline.between(MINUTE_MS, 20 * HOUR_MS), () => {
    const started = ask('start');
    if (started && isRefunded) {
      return timeline.after(10 * MINUTE_MS, () => timeline.ledger.run(refundLicense(started), STOREFRONT));
    }
    // The second play may come after the 48 hours.
    for (const waitMs of [MINUTE_MS, timeline.between(HOUR_MS, 60 * HOUR_MS)])
      timeline.after(waitMs, () => ask('play'));
  });
}
