import type { Agreement, Answer, Request } from '../agreement.js';
import type { Fact } from '../environment.js';
import { InputError } from '../input-error.js';
import { environmentOf } from '../meaning/facts.js';
import { judgeAlone } from '../meaning/guards.js';
import { factsFromJson } from '../syntax/json/facts-json.js';
import { printConstraint } from '../syntax/text/printer.js';
import { formatAmount } from '../values/money.js';
import { formatTime, parseTimeMs } from '../values/time.js';
import { Undecided } from './budget.js';
import { pickName, pickNumber } from './domain.js';
import type { KeyedVariable, LevelVariable, Range } from './formula.js';
import type { Solution } from './solver.js';
import { SUBJECT, TIME } from './translator.js';

/** A request, with the time and facts under which it shows something. There is no `time` where any will do. */
export interface Witness {
  readonly request: Request;
  readonly time?: string;
  readonly facts: Fact[];
}

/** Examples lie as near to this moment as they can. It is fixed so that analysis never depends on the clock. */
const EXAMPLE_TIME_MS = Date.UTC(2030, 0, 1);
const SECOND_MS = 1000;

/** `collection` is one that the asset must be in. */
export function witnessOf({ domains, counts }: Solution, action: string, asset: string, collection?: string): Witness {
  const window = domains.get(TIME)?.range;
  const nowMs = window ? pickNumber(window, EXAMPLE_TIME_MS, SECOND_MS) : EXAMPLE_TIME_MS;
  const facts: Fact[] = [...counts];
  const context: [string, string | number][] = [];
  const requesters = domains.get(SUBJECT)?.names;
  const subject = requesters ? pickName(requesters, 'someone-else') : 'anyone';
  const ofRequester: Fact[] = [];
  const keyed: KeyedVariable[] = [];
  let needsTime = window !== undefined;

  for (const [variable, { missing, names, range }] of domains) {
    if (variable.type === 'context' && !missing) {
      if (names) context.push([variable.name, pickName(names, 'other')]);
      else if (range) context.push([variable.name, pickNumber(range, 0, 1)]);
    }
    if (variable.type === 'level' && range) facts.push(...readingOf(variable, range));
    // For the rest, no fact at all is the plainest example, where it will do.
    if (!range || range.min === -Infinity) continue;
    if (variable.type === 'attributed') ofRequester.push({ subject, to: variable.name });
    if (variable.type === 'member') ofRequester.push({ group: variable.name, member: subject });
    if (variable.type === 'shelved') facts.push({ collection: variable.name, member: asset });
    if (variable.type === 'holds' || variable.type === 'shelvedPer') keyed.push(variable);
    if (variable.type === 'paid') facts.push({ amount: formatAmount(BigInt(range.min)), currency: variable.name });
    if (variable.type === 'clockAge') {
      facts.push({ policy: variable.name, startedAt: formatTime(nowMs - Number(range.min)) });
      needsTime = true;
    }
  }
  for (const { type, name, per } of keyed) {
    const values = context.filter(([attribute]) => per.includes(attribute));
    if (type === 'shelvedPer')
      facts.push(...values.map(([, value]) => ({ collection: `${name}/${value}`, member: asset })));
    else ofRequester.push({ subject, holds: name, ...(values.length > 0 && { context: Object.fromEntries(values) }) });
  }
  return {
    request: { subject, action, asset, ...(context.length > 0 && { context: Object.fromEntries(context) }) },
    ...(needsTime && { time: formatTime(nowMs) }),
    facts: [...facts, ...ofRequester, ...(collection === undefined ? [] : [{ collection, member: asset }])],
  };
}

function readingOf({ meter, scope }: LevelVariable, { min, max }: Range): Fact[] {
  const which = { meter: printConstraint(meter), ...(scope !== null && { policy: scope }) };
  if (max < 0) return [{ ...which, used: 1, hasValue: true }];
  return min > 0 ? [{ ...which, used: Number(min) }] : [];
}

/** The evaluator's answer to a witness. `pools` says whose uses, of which policies, the counts include. */
export function answerTo({ request, time, facts }: Witness, agreement: Agreement, pools: Agreement): Answer {
  try {
    const nowMs = time === undefined ? EXAMPLE_TIME_MS : parseTimeMs(time, 'time');
    return judgeAlone(agreement, environmentOf(pools, factsFromJson(facts)), request, nowMs).answer;
  } catch (error) {
    // A witness that cannot be written down, such as one before the year 0, confirms nothing.
    throw error instanceof InputError ? new Undecided() : error;
  }
}
