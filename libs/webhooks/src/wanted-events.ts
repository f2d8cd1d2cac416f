import { logOn, type LineMatch, type Queryable, type Range, type StoredLine } from '#ledger';
import { parseEventLine } from '#licensing';
import { hashLeaf } from '#transparency/merkle';
import type { WantedEvent, WebhookType } from './message.js';

const PAGE = { limit: 50, bytes: 1024 * 1024 };
const MOST_LINE_BYTES = 64_000;
/** A request's context can hold the same words, so a line that has them must still be parsed. */
const MAYBE_EXHAUSTED: LineMatch = { types: ['LicenseGranted'], holding: '"exhausted":true' };

/** The next few events that an endpoint wants, and how far it has looked. */
export async function readWantedEvents(
  db: Queryable,
  types: readonly WebhookType[],
  range: Range,
): Promise<{ events: WantedEvent[]; through: number }> {
  const only: LineMatch[] = [{ types: types.filter((type) => type !== 'LimitReached') }];
  if (types.includes('LimitReached')) only.push(MAYBE_EXHAUSTED);
  const { lines, through } = await logOn(db).page(range, { only, ...PAGE });
  return { events: lines.map(wantedEvent).filter(({ type, exhausted }) => exhausted || types.includes(type)), through };
}

function wantedEvent({ position, line }: StoredLine): WantedEvent {
  const { type, time, data } = parseEventLine(line);
  const exhausted = type === 'LicenseGranted' && data.exhausted === true;
  const fits = Buffer.byteLength(line) <= MOST_LINE_BYTES;
  return { position, type, time, exhausted, leafHash: hashLeaf(line), line: fits ? line : null };
}
