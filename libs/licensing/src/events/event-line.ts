import type { Actor } from './api-key.js';
import { canonicalJson, withSortedKeys } from './canonical-json.js';
import { EVENT_FORMAT, type EventDraft, type Idempotency, type LedgerEvent, type RulesInForce } from './events.js';

/** Keys are sorted as in its line, so that an answer or a token made from it is the same as one made from that. */
export function placeEvent(
  { type, data: drafted }: EventDraft,
  position: number,
  time: string,
  actor: Actor,
  idempotency?: Idempotency,
  rules?: RulesInForce,
): LedgerEvent {
  const data = idempotency ? { ...drafted, idempotency } : drafted;
  const event = { actor, data, format: EVENT_FORMAT, position, time, type };
  return withSortedKeys(rules ? { ...event, rules } : event) as LedgerEvent;
}

/** The bytes that are stored, exported and hashed. */
export function eventLine(event: LedgerEvent): string {
  return canonicalJson(event);
}

/** Reads a line that the ledger wrote. It checks nothing: a line from elsewhere goes through an audit. */
export function parseEventLine(line: string): LedgerEvent {
  return JSON.parse(line) as LedgerEvent;
}
