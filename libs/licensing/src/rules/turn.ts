import { actorOf, type Actor, type ApiKey } from '../events/api-key.js';
import { placeEvent } from '../events/event-line.js';
import { isTokenEvent, type EventDraft, type EventType } from '../events/events.js';
import type { Idempotency, LedgerEvent, RulesInForce } from '../events/events.js';
import { timeOf } from '../events/times.js';
import { evolve, needKey } from '../state/evolve.js';
import { keyOf, type Moment } from '../state/kind.js';
import type { LedgerState } from '../state/ledger-state.js';
import * as records from '../state/records.js';
import { needStillGranted, requireStillGranted } from './repeats.js';
import { Rejection } from './rejection.js';
import { grantOfToken, isToken, requireUnrevoked, type Asker } from './rights.js';

/** The ledger as a command finds it, after every earlier command. `position` is the one that its event will have. */
export interface Turn extends Moment {
  readonly state: LedgerState;
  /** Null only in a replay of the first release's events, which recorded none. */
  readonly rules: RulesInForce | null;
  /** The generation of keys that signs. */
  readonly kid: string;
}

export interface Unchanged<Value> {
  readonly unchanged: Value;
}

/** What a command, or a question, needs and does. None of the three changes anything. */
export interface Rule<Result, By extends Asker = ApiKey> {
  /** Names the records that the other two read, and those that its event will change. */
  readonly needs: (state: LedgerState, nowMs: number) => unknown;
  /** Throws unless `by` may ask this. It comes before a repeat is answered, and is part of every audit. */
  authorize(turn: Turn, by: By): unknown;
  decide(turn: Turn, by: By): Result;
}

/** The event to append, or a value where there is nothing to record. */
export type Decided<Type extends EventType, Value = never> =
  EventDraft<Type> | ([Value] extends [never] ? never : Unchanged<Value>);

export interface Command<Type extends EventType = EventType, Value = unknown, By extends Asker = Asker> {
  readonly rule: Rule<EventDraft<Type> | Unchanged<Value>, By>;
  readonly by: By;
  readonly idempotency?: Idempotency;
}

export interface Placed<Type extends EventType = EventType> {
  readonly event: LedgerEvent<Type>;
  /** The event is an earlier request's, found by its idempotency key. */
  readonly repeated: boolean;
}

export function applyRule<Result, By extends Asker>(turn: Turn, rule: Rule<Result, By>, by: By): Result {
  rule.authorize(turn, by);
  return rule.decide(turn, by);
}

/** Names all that `takeTurn` reads. */
export function needTurn(state: LedgerState, command: Command, nowMs: number): void {
  command.rule.needs(state, nowMs);
  needAsker(state, command);
}

/** The part of that which no cache can have, since an idempotency key is usually new. */
export function needAsker(state: LedgerState, { by, idempotency }: Command): void {
  const actor = isToken(by) ? state.grant(by.license)?.actor : actorOf(by);
  needKey(state, actor?.key ?? '');
  for (const first of actor && idempotency ? firstEvents(state, actor, idempotency) : []) {
    if (first && isTokenEvent(first)) needStillGranted(state, first);
  }
}

/** Runs a command, and evolves the state by its event. If it throws, the caller undoes what it changed. */
export function takeTurn<Type extends EventType, Value>(
  turn: Turn,
  { rule, by, idempotency }: Command<Type, Value>,
): Placed<Type> | Unchanged<Value> {
  const { state, nowMs, position, rules } = turn;
  if (!isToken(by)) requireUnrevoked(turn, by);
  rule.authorize(turn, by);
  if (isToken(by) && state.isGone(by.license, nowMs)) {
    // Nobody is known in whose name it could act, and an ended lease leaves it nothing to record.
    const answer = rule.decide(turn, by);
    if ('unchanged' in answer) return answer;
  }
  // A token acts in the name of the key that was granted it, so replacing that key stops no playback.
  const actor = isToken(by) ? grantOfToken(turn, by).actor : actorOf(by);
  const first = idempotency && firstAnswer(state, actor, idempotency);
  if (first) {
    if (isTokenEvent(first)) requireStillGranted(turn, first);
    return { event: first as unknown as LedgerEvent<Type>, repeated: true };
  }
  const draft = rule.decide(turn, by);
  if ('unchanged' in draft) return draft;

  const newRules = rules && !sameRules(rules, state.governance.rules) ? rules : undefined;
  const event = placeEvent(draft as EventDraft, position, timeOf(nowMs), actor, idempotency, newRules);
  state.overfull = undefined;
  evolve(state, event);
  refuseOverfull(state);
  if (idempotency) state.add(records.answers, { position, event });
  return { event: event as unknown as LedgerEvent<Type>, repeated: false };
}

function refuseOverfull({ overfull }: LedgerState): void {
  if (!overfull) return;
  const limit = overfull.most.toLocaleString('en-US');
  throw new Rejection(
    'record_too_large',
    `This would take one record of ${overfull.table} past ${limit} entries, so nothing was recorded.`,
  );
}

function sameRules(a: RulesInForce, b: RulesInForce | null): boolean {
  return a.version === b?.version && a.tokenLifetimeMs === b.tokenLifetimeMs && a.refundWindowMs === b.refundWindowMs;
}

/**
 * The key of a request's later event, where it appends several. They all share one fingerprint.
 * The first holds the caller's key itself, in which there can be no tab.
 */
export function itemKey(key: string, ordinal: number): string {
  return ordinal === 0 ? key : `${key}\t${ordinal}`;
}

/** The position of the event that a client's idempotency key stands for. That of a pruned event is forgotten. */
export function positionOfKey(state: LedgerState, { client }: Actor, key: string): number | undefined {
  const { prunedThrough } = state.governance;
  return state.rows(records.idempotencyKeys, keyOf(key, client)).find((row) => row.position > prunedThrough)?.position;
}

/** Under the key itself and, for an item, under the caller's key from which it came, which another request may have used. */
function firstEvents(state: LedgerState, actor: Actor, { key }: Idempotency): (LedgerEvent | undefined)[] {
  const tab = key.indexOf('\t');
  return (tab === -1 ? [key] : [key, key.slice(0, tab)]).map((each) => {
    const position = positionOfKey(state, actor, each);
    return position === undefined ? undefined : state.row(records.answers, String(position))?.event;
  });
}

function firstAnswer(state: LedgerState, actor: Actor, idempotency: Idempotency): LedgerEvent | undefined {
  const [own, underCallersKey] = firstEvents(state, actor, idempotency);
  const earlier = own ?? underCallersKey;
  if (earlier && earlier.data.idempotency?.fingerprint !== idempotency.fingerprint) throw idempotencyMismatch();
  return own;
}

export function idempotencyMismatch(): Rejection {
  return new Rejection('idempotency_mismatch', 'This Idempotency-Key was already used for a different request.');
}
