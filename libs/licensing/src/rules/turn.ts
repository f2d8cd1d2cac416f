import type { Actor } from '../events/api-key.js';
import { placeEvent } from '../events/event-line.js';
import { isTokenEvent, type EventDraft, type EventType } from '../events/events.js';
import type { Idempotency, LedgerEvent, Rules } from '../events/events.js';
import { timeOf } from '../events/times.js';
import { evolve } from '../state/evolve.js';
import { keyOf } from '../state/kind.js';
import type { LedgerState } from '../state/ledger-state.js';
import * as records from '../state/records.js';
import { requireStillGranted } from './licenses.js';
import { Rejection } from './rejection.js';
import { requireUnrevoked } from './rights.js';

/** The ledger as a command finds it, after every earlier command. */
export interface Turn {
  readonly state: LedgerState;
  readonly nowMs: number;
  /** The position that this command's event will have. */
  readonly position: number;
  /** Null only in a replay of events from before the mark, where the first release's rules alone bind. */
  readonly rules: Rules | null;
}

export interface Unchanged<Value> {
  readonly unchanged: Value;
}

export interface Command<Type extends EventType = EventType, Value = unknown, OfTurn = Turn> {
  readonly actor: Actor;
  /** A license's token asks, not the actor's key. So replacing that key stops no playback. */
  readonly byToken?: boolean;
  readonly idempotency?: Idempotency;
  /** Calls a rule: it gives the event to append, or a value where there is nothing to record, or throws. */
  decide(turn: OfTurn): EventDraft<Type> | Unchanged<Value>;
}

export interface Placed<Type extends EventType = EventType> {
  readonly event: LedgerEvent<Type>;
  /** The event is an earlier request's, found by its idempotency key. */
  readonly repeated: boolean;
}

/** Runs a command, and evolves the state by its event. */
export function takeTurn<Type extends EventType, Value, OfTurn extends Turn>(
  turn: OfTurn,
  command: Command<Type, Value, OfTurn>,
): Placed<Type> | Unchanged<Value> {
  const { state, nowMs, position, rules } = turn;
  const { actor, idempotency } = command;
  if (!command.byToken) requireUnrevoked(turn, actor);
  const first = idempotency && firstAnswer(state, actor, idempotency);
  if (first) {
    if (isTokenEvent(first)) requireStillGranted(turn, first);
    return { event: first as unknown as LedgerEvent<Type>, repeated: true };
  }
  const draft = command.decide(turn);
  if ('unchanged' in draft) return draft;
  const mark = rules && !sameRules(rules, state.governance.rules) ? rules : undefined;
  const event = placeEvent(draft as EventDraft, position, timeOf(nowMs), actor, idempotency, mark);
  evolve(state, event);
  if (idempotency) state.put(records.answers, { position, event });
  return { event: event as unknown as LedgerEvent<Type>, repeated: false };
}

function sameRules(a: Rules, b: Rules | null): boolean {
  return a.version === b?.version && a.tokenLifetimeMs === b.tokenLifetimeMs && a.refundWindowMs === b.refundWindowMs;
}

/**
 * The key of a request's later event, where it appends several. They all share one fingerprint.
 * The first holds the caller's key itself, in which there can be no tab.
 */
export function itemKey(key: string, ordinal: number): string {
  return ordinal === 0 ? key : `${key}\t${ordinal}`;
}

/** The position of the event that a client's idempotency key stands for. */
export function positionOfKey(state: LedgerState, { client }: Actor, key: string): number | undefined {
  return state.row(records.idempotencyKeys, keyOf(key, client))?.position;
}

function firstAnswer(state: LedgerState, actor: Actor, { key, fingerprint }: Idempotency): LedgerEvent | undefined {
  // Another request may have used the caller's key, from which an item's came.
  const tab = key.indexOf('\t');
  if (tab !== -1) firstAnswer(state, actor, { key: key.slice(0, tab), fingerprint });
  const position = positionOfKey(state, actor, key);
  if (position === undefined) return undefined;
  const event = state.row(records.answers, String(position))?.event;
  if (event?.data.idempotency?.fingerprint === fingerprint) return event;
  throw new Rejection('idempotency_mismatch', 'This Idempotency-Key was already used for a different request.');
}
