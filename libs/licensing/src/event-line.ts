import canonicalize from 'canonicalize';
import { EVENT_FORMAT, type Actor, type EventDraft, type Idempotency, type LedgerEvent } from './events.js';

/** RFC 8785. */
export function canonicalJson(value: object): string {
  // The package's types describe an ES default export, but it assigns `module.exports`.
  return (canonicalize as unknown as (input: object) => string)(value);
}

export function placeEvent(
  draft: EventDraft,
  position: number,
  time: string,
  actor: Actor,
  idempotency?: Idempotency,
): LedgerEvent {
  const data = idempotency ? { ...draft.data, idempotency } : draft.data;
  return { format: EVENT_FORMAT, position, time, type: draft.type, actor, data } as LedgerEvent;
}

/** The bytes that are stored, exported and hashed. */
export function eventLine(event: LedgerEvent): string {
  return canonicalJson(event);
}

/** Reads a line that the ledger wrote. It checks nothing: a line from elsewhere goes through an audit. */
export function parseEventLine(line: string): LedgerEvent {
  return JSON.parse(line) as LedgerEvent;
}
