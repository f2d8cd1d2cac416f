import type { Agreement, Answer, Request } from '../agreement.js';
import type { Fact } from '../environment.js';
import { InputError } from '../input-error.js';
import { answerOf, evaluate } from '../meaning/evaluate.js';
import { environmentOf, factsFromJson } from '../meaning/facts.js';
import { formatAmount } from '../values/money.js';
import { formatTime, parseTimeMs } from '../values/time.js';
import { Undecided } from './budget.js';
import { pickName, pickNumber } from './domain.js';
import type { Solution } from './solver.js';
import { TIME } from './translator.js';

/** A request, with the time and facts under which it shows something. There is no `time` where any will do. */
export interface Witness {
  readonly request: Request;
  readonly time?: string;
  readonly facts: Fact[];
}

/** Examples lie as near to this moment as they can. It is fixed so that analysis never depends on the clock. */
const EXAMPLE_TIME_MS = Date.UTC(2030, 0, 1);
const SECOND_MS = 1000;

export function witnessOf({ domains, counts }: Solution, action: string, asset: string): Witness {
  const window = domains.get(TIME)?.range;
  const nowMs = window ? pickNumber(window, EXAMPLE_TIME_MS, SECOND_MS) : EXAMPLE_TIME_MS;
  const facts: Fact[] = [...counts];
  const context: [string, string | number][] = [];
  const attributions: string[] = [];
  let subject = '';
  let needsTime = window !== undefined;

  for (const [variable, { missing, names, range }] of domains) {
    if (variable.type === 'subject' && names) subject = pickName(names, 'someone-else');
    if (variable.type === 'context' && !missing) {
      if (names) context.push([variable.name, pickName(names, 'other')]);
      else if (range) context.push([variable.name, pickNumber(range, 0, 1)]);
    }
    // For the rest, no fact at all is the plainest example, where it will do.
    if (!range || range.min === -Infinity) continue;
    if (variable.type === 'attributed') attributions.push(variable.name);
    if (variable.type === 'paid') facts.push({ amount: formatAmount(BigInt(range.min)), currency: variable.name });
    if (variable.type === 'clockAge') {
      facts.push({ policy: variable.name, startedAt: formatTime(nowMs - Number(range.min)) });
      needsTime = true;
    }
  }
  return {
    request: { subject, action, asset, ...(context.length > 0 && { context: Object.fromEntries(context) }) },
    ...(needsTime && { time: formatTime(nowMs) }),
    facts: [...facts, ...attributions.map((to) => ({ subject, to }))],
  };
}

/** The evaluator's answer to a witness. `pools` says whose uses, of which policies, the counts include. */
export function answerTo({ request, time, facts }: Witness, agreement: Agreement, pools: Agreement): Answer {
  try {
    const nowMs = time === undefined ? EXAMPLE_TIME_MS : parseTimeMs(time, 'time');
    return answerOf(evaluate(agreement, environmentOf(pools, factsFromJson(facts)), request, nowMs));
  } catch (error) {
    // A witness that cannot be written down, such as one before the year 0, confirms nothing.
    throw error instanceof InputError ? new Undecided() : error;
  }
}
