import { refundLicense, releaseLease, renewLease } from '#licensing';
import { CLIP_ASSET } from './clip.js';
import { STOREFRONT } from './demo-keys.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Timeline } from './timeline.js';

const FILMS = ['film:salt-road', 'film:winter-orchard', 'film:the-long-ferry', 'film:paper-moons', 'film:low-water'];
const LEAVING_FILM = 'film:signal-hill';
const NEW_FILM = 'film:glass-harbor';
const TERRITORIES = ['US', 'GB', 'CA', 'DE'];
const DEVICES = ['tv', 'phone', 'laptop', 'tablet'];
const CUSTOMERS = 24;
/** Within the ten minutes of the plan's lease. */
const RENEWAL_MS = 8 * MINUTE_MS;

/** The `premium` example over a small catalogue, with subscribers who come, stay and lapse, and one who is suspended. */
export function planStreaming(timeline: Timeline): void {
  const { startMs, endMs } = timeline;
  timeline.join('collection', 'films', FILMS);
  timeline.join('collection', 'films', [LEAVING_FILM], { untilMs: endMs + 10 * DAY_MS });
  timeline.join('collection', 'films', [NEW_FILM], { fromMs: endMs - 5 * DAY_MS });
  timeline.join('collection', 'shorts', [CLIP_ASSET]);
  timeline.join('group', 'basic', ['Bob']);

  subscribe(timeline, 'Alice', startMs, endMs + 16 * DAY_MS);
  subscribe(timeline, 'Charlie', startMs, endMs - 4 * DAY_MS);
  for (let number = 1; number <= CUSTOMERS; number++) {
    const fromMs = startMs + Math.max(0, timeline.between(-12 * DAY_MS, 12 * DAY_MS));
    subscribe(timeline, `customer-${1000 + number}`, fromMs, fromMs + 30 * DAY_MS);
  }

  timeline.at(endMs - 2 * DAY_MS, () => timeline.join('group', 'suspended', ['customer-1007']));
  timeline.at(endMs - 4 * HOUR_MS, () =>
    stream(timeline, 'customer-1007', NEW_FILM, { device: 'tv', territory: 'GB' }),
  );
  timeline.at(endMs - 3 * HOUR_MS, () => crowdOneAccount(timeline, 'customer-1001'));
  timeline.at(endMs - 2 * HOUR_MS, () => stream(timeline, 'Charlie', NEW_FILM, { device: 'tv', territory: 'US' }));
  for (const device of ['tv', 'phone']) {
    timeline.at(endMs - timeline.between(1, MINUTE_MS), () =>
      stream(timeline, 'Alice', NEW_FILM, { device, territory: 'CA' }),
    );
  }
}

/** They go on asking after the subscription ends, and are then refused. */
function subscribe(timeline: Timeline, subject: string, fromMs: number, untilMs: number): void {
  const territory = subject === 'Alice' ? 'CA' : timeline.favorite(TERRITORIES);
  timeline.at(fromMs, () => timeline.join('group', 'premium', [subject], { fromMs, untilMs }));
  for (let timeMs = fromMs + MINUTE_MS; timeMs < timeline.endMs; timeMs += timeline.between(HOUR_MS, 22 * HOUR_MS)) {
    const catalogue =
      timeMs < timeline.endMs - 5 * DAY_MS ? [...FILMS, LEAVING_FILM] : [NEW_FILM, ...FILMS, LEAVING_FILM];
    timeline.at(timeMs, () => {
      const id = stream(timeline, subject, timeline.favorite(catalogue), {
        device: timeline.favorite(DEVICES),
        territory,
      });
      if (id) watch(timeline, id);
    });
  }
}

function stream(
  timeline: Timeline,
  subject: string,
  asset: string,
  context: Record<string, string>,
  replaces?: string,
): string | undefined {
  return timeline.request({ subject, action: 'play', asset, context, ...(replaces && { replaces }) });
}

/** Now and then a stream fails to start, and the storefront refunds it. */
function watch(timeline: Timeline, id: string): void {
  const { ledger } = timeline;
  if (timeline.between(0, 25) === 0) {
    return timeline.after(MINUTE_MS, () => ledger.run(refundLicense(id), STOREFRONT));
  }
  const lengthMs = timeline.between(MINUTE_MS, 20 * MINUTE_MS);
  for (let waitMs = RENEWAL_MS; waitMs < lengthMs; waitMs += RENEWAL_MS) {
    timeline.after(waitMs, () => ledger.run(renewLease(id), STOREFRONT));
  }
  timeline.after(lengthMs, () => ledger.run(releaseLease(id), STOREFRONT));
}

/** A fifth stream is refused, and then signs the first one out. */
function crowdOneAccount(timeline: Timeline, subject: string): void {
  const on = (device: string, replaces?: string): string | undefined =>
    stream(timeline, subject, LEAVING_FILM, { device, territory: 'US' }, replaces);
  const [first] = DEVICES.map((device) => on(device));
  timeline.after(MINUTE_MS, () => on('console'));
  timeline.after(2 * MINUTE_MS, () => on('console', first));
}
