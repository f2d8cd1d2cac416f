import type { Request } from '#accpl';
import { recordAttribution, recordPayment } from '#licensing';
import { HOUR_MS, MINUTE_MS, type Timeline } from './timeline.js';

const times = (count: number, request: Request): Request[] => Array.from({ length: count }, () => request);

const stream = (subject: string, territory: string, resolution: number): Request => ({
  subject,
  action: 'play',
  asset: 'Ocean Live',
  context: { territory, resolution },
});
const broadcast = (subject: string): Request => ({
  subject,
  action: 'broadcast',
  asset: 'The Final',
  context: { territory: 'GB' },
});
const book = (action: string): Request => ({ subject: 'Alice', action, asset: 'urn:isbn:9780000000002' });
const photo = (subject: string): Request => ({ subject, action: 'publish', asset: 'photo:harbor-at-dawn' });

const REQUESTS_BEFORE_FACTS: readonly Request[] = [
  ...times(24, stream('Alice', 'CA', 1080)),
  ...times(17, stream('Bob', 'US', 720)),
  ...times(4, stream('Bob', 'FR', 1080)),
  ...times(2, stream('Alice', 'CA', 2160)),
  ...times(6, broadcast('Northlight')),
  ...times(2, broadcast('Channel Nine')),
  book('read'),
  photo('Daily Post'),
];

const REQUESTS_AFTER_FACTS: readonly Request[] = [
  ...times(12, book('read')),
  ...times(2, book('download')),
  photo('Daily Post'),
  photo('Evening Star'),
  { subject: 'Alice', action: 'rent', asset: 'Night Train' },
  ...times(3, { subject: 'Alice', action: 'play', asset: 'Night Train' }),
  ...times(3, { subject: 'Bob', action: 'play', asset: 'Night Train' }),
  { subject: 'Charlie', action: 'print', asset: 'Coloring Book', quantity: 3 },
  ...times(4, { subject: 'Dana', action: 'print', asset: 'Coloring Book' }),
  { subject: 'Bob', action: 'print', asset: 'Coloring Book', quantity: 3 },
  { subject: 'Bob', action: 'print', asset: 'The Report' },
  ...times(3, { subject: 'Alice', action: 'print', asset: 'The Report' }),
];

/** The last day's requests under the smaller examples, chosen to show every reason for a refusal. */
export function planExampleRequests(timeline: Timeline): void {
  const factsMs = timeline.endMs - 8 * HOUR_MS;
  for (const request of REQUESTS_BEFORE_FACTS) {
    timeline.at(factsMs - timeline.between(MINUTE_MS, 14 * HOUR_MS), () => timeline.request(request));
  }
  timeline.at(factsMs, () => {
    const payment = { agreement: 'purchase', subject: 'Alice', amount: '9.99', currency: 'EUR' };
    const credit = { agreement: 'press-photo', subject: 'Daily Post', to: 'Acme Press' };
    timeline.ledger.run(recordPayment(timeline.ties.hide('subject', payment)));
    timeline.ledger.run(recordAttribution(timeline.ties.hide('subject', credit)));
  });
  REQUESTS_AFTER_FACTS.forEach((request, index) => {
    timeline.at(factsMs + (index + 1) * 14 * MINUTE_MS, () => timeline.request(request));
  });
}
