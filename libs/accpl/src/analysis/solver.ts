import type { Budget } from './budget.js';
import { type Count, solveCounts, type Sum } from './counts.js';
import { ANYTHING, type Domain, narrow } from './domain.js';
import type { Choice, Formula, Variable } from './formula.js';

type Domains = Map<Variable, Domain>;

/** Any value from each domain, with these counts, satisfies the formula. */
export interface Solution {
  readonly domains: ReadonlyMap<Variable, Domain>;
  readonly counts: readonly Count[];
}

/** A complete backtracking search: `undefined` means that there is no solution. Throws when the budget is spent. */
export function solve(formula: Formula, policyIds: readonly string[], budget: Budget): Solution | undefined {
  function search(domains: Domains, goals: readonly Formula[]): Solution | undefined {
    const choices = propagate(domains, goals, budget);
    // Sums overlap, so unlike other variables they can each be possible and yet impossible together.
    const counts = choices && solveCounts(sumsOf(domains), policyIds, budget);
    if (!choices || !counts) return undefined;

    const [narrowest, ...others] = choices.sort((a, b) => a.parts.length - b.parts.length);
    if (!narrowest) return { domains, counts };
    for (const option of narrowest.parts) {
      budget.spend(domains.size + others.length);
      const solution = search(new Map(domains), [option, ...others]);
      if (solution) return solution;
    }
    return undefined;
  }
  budget.spend(5);
  return search(new Map(), [formula]);
}

/** Narrows the domains by all that is forced. Returns the choices still open, or `undefined` at a contradiction. */
function propagate(domains: Domains, goals: readonly Formula[], budget: Budget): Choice[] | undefined {
  let choices: Choice[] = [];
  const assume = (goal: Formula): boolean => {
    if (goal.kind === 'all') return goal.parts.every(assume);
    if (goal.kind === 'any') return choices.push(goal) > 0;
    const domain = narrow(domains.get(goal.variable) ?? ANYTHING, goal, budget);
    if (domain) domains.set(goal.variable, domain);
    return domain !== undefined;
  };

  let forced = goals;
  while (forced.length > 0) {
    if (!forced.every(assume)) return undefined;
    const unsettled = choices;
    const newlyForced: Formula[] = [];
    choices = [];
    for (const choice of unsettled) {
      const parts = openOptions(choice, domains, budget);
      if (parts === 'met') continue;
      if (parts.length === 0) return undefined;
      if (parts.length === 1) newlyForced.push(...parts);
      else choices.push({ kind: 'any', parts });
    }
    forced = newlyForced;
  }
  return choices;
}

function openOptions(choice: Choice, domains: Domains, budget: Budget): Formula[] | 'met' {
  const options: Formula[] = [];
  for (const option of choice.parts) {
    if (option.kind === 'all' || option.kind === 'any') {
      budget.spend(1);
      if (option.parts.length > 0) options.push(option);
      else if (option.kind === 'all') return 'met';
      continue;
    }
    const before = domains.get(option.variable) ?? ANYTHING;
    const after = narrow(before, option, budget);
    if (after === before) return 'met';
    if (after) options.push(option);
  }
  return options;
}

function sumsOf(domains: Domains): Sum[] {
  const sums: Sum[] = [];
  for (const [variable, { range }] of domains) {
    if (variable.type !== 'uses' || !range) continue;
    const max = range.max === Infinity ? undefined : BigInt(range.max);
    sums.push({ subjects: variable.subjects, scope: variable.scope, min: range.min > 0 ? BigInt(range.min) : 0n, max });
  }
  return sums;
}
