import { releaseLease } from '#licensing';
import { STOREFRONT } from './demo-keys.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Timeline } from './timeline.js';

const BOOK = 'urn:isbn:9780000000002';
const ARTICLES = ['tides', 'night-trains', 'orchards', 'old-maps', 'ferries', 'lighthouses', 'salt', 'glass'].map(
  (name) => `article:${name}`,
);
const READERS = ['Alice', ...Array.from({ length: 11 }, (_, index) => `visitor-${index + 1}`)];

/** The `library` example: Dana waits for the one copy until Charlie returns it, and still has it. */
export function planLoans(timeline: Timeline): void {
  const ask = (subject: string, action: string, quantity = 1): string | undefined =>
    timeline.request({ subject, action, asset: BOOK, quantity });
  const borrow = (subject: string, days: number): string | undefined => {
    for (let day = 0; day < days; day++)
      timeline.after(day * DAY_MS + timeline.between(1, 3 * HOUR_MS), () => ask(subject, 'read'));
    return ask(subject, 'borrow');
  };
  const onDay = (day: number, act: () => void): void => timeline.at(timeline.startMs + day * DAY_MS, act);

  timeline.join('group', 'patrons', ['Bob', 'Charlie', 'Dana']);
  onDay(1, () => {
    const loan = borrow('Charlie', 7);
    if (loan) onDay(8, () => timeline.ledger.run(releaseLease(loan), STOREFRONT));
  });
  onDay(5, () => ask('Dana', 'borrow'));
  onDay(9, () => borrow('Dana', 5));
  timeline.at(timeline.endMs - 30 * MINUTE_MS, () => ask('Dana', 'print', 12));
  timeline.at(timeline.endMs - 25 * MINUTE_MS, () => ask('Dana', 'print', 12));
}

/** The `meter` example: the keenest readers run out of free articles. */
export function planPaywall(timeline: Timeline): void {
  timeline.join('collection', 'articles', ARTICLES);
  for (
    let timeMs = timeline.startMs + HOUR_MS;
    timeMs < timeline.endMs;
    timeMs += timeline.between(MINUTE_MS, 5 * HOUR_MS)
  ) {
    timeline.at(timeMs, () =>
      timeline.request({ subject: timeline.favorite(READERS), action: 'read', asset: timeline.favorite(ARTICLES) }),
    );
  }
}
