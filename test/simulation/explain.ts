// Calls that are sent together may take their turns in any order, and only an event says when a turn was.
// So a round passes if some order, at some times within the round, gives every answer and every event.
import { decodeJwt } from 'jose';
import { announcePruning, canonicalJson, itemKey, PRUNER_KEY, records } from '#licensing';
import type { Answer, Call, Scene } from './call.js';
import { differenceOf, differenceOfEvents } from './difference.js';
import { RULES, type Model } from './model.js';
import { orProblem, problem } from './problems.js';

export interface Exchange {
  call: Call;
  answer: Answer;
  /** Whether the rules took it for a repeat, once it is explained. */
  repeated?: boolean;
}

export interface Round {
  exchanges: Exchange[];
  startMs: number;
  endMs: number;
  /** Keys that were revoked so lately that an API may not have heard. */
  maybeTrusted: ReadonlySet<string>;
}

export class Mismatch extends Error {}

/** Moves the model through the round, or throws a `Mismatch`. */
export function explainRound(model: Model, round: Round) {
  const pending = new Set(round.exchanges);
  while (pending.size > 0) {
    const differences = new Map<Exchange, string>();
    const fits = (exchange: Exchange, times: Iterable<number>, appends: boolean) => {
      for (const nowMs of times) {
        for (const isEarly of [false, true]) {
          const difference = model.attempt(nowMs, () => play(model, round, exchange, isEarly, appends));
          if (difference === undefined) return true;
          if (difference && !differences.has(exchange)) differences.set(exchange, difference);
        }
      }
      return false;
    };
    // What appends nothing goes first, since the state that explains it may not come again.
    const next =
      [...pending].find((each) => fits(each, likelyTimes(round, each), false)) ??
      [...pending].find((each) => model.due && fits(each, [Date.parse(model.due.time)], true)) ??
      [...pending].find((each) => fits(each, everyTime(round), false));
    if (!next && explainPruning(model)) continue;
    if (!next) throw new Mismatch([...pending].map((each) => describe(each, differences.get(each))).join('\n\n'));
    pending.delete(next);
  }
  while (explainPruning(model));
  if (model.due) throw new Mismatch(`No call explains the event ${JSON.stringify(model.due)}`);
}

/** The one event that no call asks for. It must come a retention after the last that it prunes. */
function explainPruning(model: Model) {
  const { due } = model;
  if (due?.type !== 'LedgerPruned') return false;
  const difference = model.attempt(Date.parse(due.time), () => {
    const ageMs = model.nowMs - Date.parse(model.events[due.data.through - 1]!.time);
    model.submit({ by: PRUNER_KEY, rule: announcePruning(model.prunedThrough + 256) });
    return ageMs < RULES.tokenLifetimeMs ? 'it is early' : differenceOfEvents(model.events.at(-1)!, due);
  });
  if (difference) throw new Mismatch(`${JSON.stringify(due)}: ${difference}`);
  return true;
}

function likelyTimes({ startMs, endMs }: Round, { answer }: Exchange) {
  const statedMs = Date.parse(answer.body?.time);
  return statedMs >= startMs && statedMs <= endMs ? [statedMs] : [startMs, endMs];
}

function* everyTime({ startMs, endMs }: Round) {
  for (let nowMs = startMs; nowMs <= endMs; nowMs++) yield nowMs;
}

/** Gives the first difference, which is empty where the call only belongs to the other kind of turn. */
function play(model: Model, round: Round, exchange: Exchange, isEarly: boolean, appends: boolean) {
  const { call, answer } = exchange;
  const before = model.events.length;
  exchange.repeated = false;
  const expected = atTheDoor(model, round, call, isEarly) ?? orProblem(() => call.expect(sceneOf(model, exchange)));
  const appended = model.events.slice(before);
  if (appended.length > 0 !== appends && (appends || model.recorded.length > before)) return '';
  return (
    differenceOf(expected, answer, 'the answer') ??
    appended.map((event) => differenceOfEvents(event, model.recorded[event.position - 1])).find(Boolean)
  );
}

/** The door comes before the turn. `isEarly` puts it as early as it can have been. */
function atTheDoor(model: Model, round: Round, { holder: { key }, token, roles }: Call, isEarly: boolean) {
  if (token !== undefined) {
    const hasExpired = decodeJwt(token).exp! * 1000 <= (isEarly ? round.startMs : model.nowMs);
    return hasExpired ? problem(401, 'license_expired') : undefined;
  }
  const isRevoked = model.state.row(records.keyRights, key.id)?.revoked;
  if (isRevoked && !(isEarly && round.maybeTrusted.has(key.id))) return problem(401, 'unauthorized');
  return key.role === 'admin' || roles.includes(key.role) ? undefined : problem(403, 'forbidden');
}

function sceneOf(model: Model, exchange: Exchange): Scene {
  const { holder, token, idempotencyKey } = exchange.call;
  const submit: Scene['submit'] = (request, rule, ordinal = 0) => {
    const byToken = token !== undefined;
    const idempotency =
      idempotencyKey === undefined || byToken
        ? undefined
        : { key: itemKey(idempotencyKey, ordinal), fingerprint: canonicalJson([request]) };
    const outcome = model.submit({ by: byToken ? { license: decodeJwt(token).jti! } : holder.key, idempotency, rule });
    exchange.repeated ||= 'event' in outcome && outcome.repeated;
    return outcome;
  };
  return { model, by: holder.key, actual: exchange.answer, submit };
}

function describe({ call, answer }: Exchange, difference = 'it should have appended an event, or none') {
  const { name, method, path, body, headers, holder, token, idempotencyKey } = call;
  const sent = { body, headers, idempotencyKey, by: token ? decodeJwt(token) : holder.key };
  return `${name}: ${difference}\n  ${method} ${path} ${JSON.stringify(sent)}\n  answered ${JSON.stringify(answer)}`;
}
