// One guard can stop every customer, so saving one says what it would stop.
import type { Agreement, Policy } from '../agreement.js';
import { isBound } from '../meaning/judge.js';
import { ANY_TIME, NO_CLOCKS, type TimeWindow, windowOf } from '../meaning/standing.js';
import { printName, summarizeConstraint } from '../syntax/text/printer.js';
import { formatTime } from '../values/time.js';
import { policiesByAction } from './actions.js';
import { Budget, orUnknown } from './budget.js';
import { solve } from './solver.js';
import { Translator } from './translator.js';

export interface GuardWarning {
  readonly type: 'refuses_all' | 'refuses_most' | 'refuses_none' | 'new_meter' | 'names_any_asset';
  readonly detail: string;
}

/** None for an agreement. `meterWarnings` speaks of an amendment's seats, so only a guard that `isNew` gets that warning. */
export function* guardWarnings(guard: Agreement, nowMs: number, isNew: boolean): Generator<GuardWarning> {
  if (!guard.guard) return;
  const { prerequisite, policies } = guard;
  yield* closures(guard, nowMs);
  const gate = prerequisite.find((each) => each.type === 'principal' || (each.type === 'in' && 'group' in each));
  if (gate) {
    const detail = `the set's prerequisite demands ${summarizeConstraint(gate)}, so the guard refuses everyone else that it covers: to guard only them, name them after "for"`;
    yield { type: 'refuses_most', detail };
  }
  if (prerequisite.every(isBound) && policies.every((policy) => policy.prerequisite.length === 0)) {
    const detail =
      "it demands nothing: time and context in the set's prerequisite only say when and where a guard applies, so put a demand in a policy";
    yield { type: 'refuses_none', detail };
  }
  if (guard.asset === '*' && !guard.anyAsset && !guard.collection) {
    const detail = 'it is about one asset named "*": for every asset, write * with no quotes, or "anyAsset": true';
    yield { type: 'names_any_asset', detail };
  }
  const seats = [guard, ...policies].flatMap((each) => each.prerequisite).find(({ type }) => type === 'atOnce');
  if (seats && isNew) {
    const detail = `only new grants fill ${summarizeConstraint(seats)}: leases that are open now hold no seat in it, even once renewed`;
    yield { type: 'new_meter', detail };
  }
}

/** For each action, the times at which the guard applies and none of its policies can permit. */
function* closures(guard: Agreement, nowMs: number): Generator<GuardWarning> {
  const applies = windowOf(guard.prerequisite, ANY_TIME, NO_CLOCKS, nowMs);
  const budget = new Budget();
  let translator: Translator | undefined;
  const canPermit = (policy: Policy): boolean =>
    orUnknown(() => {
      translator ??= new Translator({ versions: [guard], isNew: true }, budget);
      return solve(translator.permits(guard, [policy], true), translator.policyIds, budget);
    }) !== undefined;

  for (const [action, policies] of policiesByAction(guard)) {
    const open = policies.filter(canPermit).map((policy) => windowOf(guard.prerequisite, policy, NO_CLOCKS, nowMs));
    const spans = gapsIn(applies, open).map(([fromMs, untilMs]) => {
      const from = fromMs > nowMs ? ` from ${formatTime(fromMs)}` : '';
      return untilMs < Infinity ? `${from} until ${formatTime(untilMs)}` : from && `${from} on`;
    });
    if (spans.length === 0) continue;
    const detail = `it refuses every request to ${printName(action)} that it bears on${spans.slice(0, 3).join(', and')}`;
    yield { type: 'refuses_all', detail };
  }
}

function gapsIn(whole: TimeWindow, windows: readonly TimeWindow[]): [fromMs: number, untilMs: number][] {
  const gaps: [number, number][] = [];
  let reachedMs = whole.opensMs;
  for (const { opensMs, closesMs, phase } of windows.toSorted((a, b) => a.opensMs - b.opensMs)) {
    if (phase === 'ended') continue;
    if (opensMs > reachedMs) gaps.push([reachedMs, opensMs]);
    reachedMs = Math.max(reachedMs, closesMs);
  }
  return reachedMs < whole.closesMs ? [...gaps, [reachedMs, whole.closesMs]] : gaps;
}
