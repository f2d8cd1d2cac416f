import type { Budget } from './budget.js';
import type { Condition, Range } from './formula.js';

/** Only these names, or any name that is in none of these sets. */
export type Names = { readonly only: ReadonlySet<string> } | { readonly except: readonly ReadonlySet<string>[] };

/** The values that a variable may still take: none at all, a name, or a number. */
export interface Domain {
  readonly missing: boolean;
  readonly names: Names | undefined;
  readonly range: Range | undefined;
}

const LARGE_SET = 2000;

export const ANYTHING: Domain = { missing: true, names: { except: [] }, range: { min: -Infinity, max: Infinity } };

/** What is left of the domain under the condition: the same object if all of it is, `undefined` if nothing is. */
export function narrow(domain: Domain, condition: Condition, budget: Budget): Domain | undefined {
  budget.spend(1);
  const missing = domain.missing && condition.orMissing;
  let names = condition.orMissing ? domain.names : undefined;
  let range = condition.orMissing ? domain.range : undefined;
  if (condition.kind === 'range') range = domain.range && overlap(domain.range, condition);
  else if (condition.kind === 'among') names = domain.names && keepNames(domain.names, condition.names, budget);
  else names = domain.names && dropNames(domain.names, condition.names, budget);

  if (missing === domain.missing && names === domain.names && range === domain.range) return domain;
  return missing || names || range ? { missing, names, range } : undefined;
}

/** A name in the domain; `invented` is the stem for one where no constraint lists a name that fits. */
export function pickName(names: Names, invented: string): string {
  if ('only' in names) return names.only.values().next().value ?? invented;
  return unusedName(invented, (name) => names.except.some((set) => set.has(name)));
}

export function unusedName(stem: string, isUsed: (name: string) => boolean): string {
  let name = stem;
  for (let suffix = 2; isUsed(name); suffix++) name = `${stem}-${suffix}`;
  return name;
}

/** The number in the range that is nearest to `wanted`, and a multiple of `step` where there is one. */
export function pickNumber(range: Range, wanted: number, step: number): number {
  const [min, max] = [Number(range.min), Number(range.max)];
  if (wanted < min) return Math.min(Math.ceil(min / step) * step, max);
  if (wanted > max) return Math.max(Math.floor(max / step) * step, min);
  return wanted;
}

function overlap(range: Range, other: Range): Range | undefined {
  const min = other.min > range.min ? other.min : range.min;
  const max = other.max < range.max ? other.max : range.max;
  if (min > max) return undefined;
  return min === range.min && max === range.max ? range : { min, max };
}

function keepNames(names: Names, kept: ReadonlySet<string>, budget: Budget): Names | undefined {
  if ('except' in names) {
    const everyKept = kept.size > 0 ? { only: kept } : undefined;
    return names.except.reduce<Names | undefined>((left, set) => left && dropNames(left, set, budget), everyKept);
  }
  const [smaller, larger] = names.only.size <= kept.size ? [names.only, kept] : [kept, names.only];
  return filterNames(names, smaller, larger, true, budget);
}

function dropNames(names: Names, dropped: ReadonlySet<string>, budget: Budget): Names | undefined {
  if ('only' in names) return filterNames(names, names.only, dropped, false, budget);
  budget.spend(names.except.length);
  return { except: [...names.except, dropped] };
}

function filterNames(
  names: { readonly only: ReadonlySet<string> },
  candidates: ReadonlySet<string>,
  test: ReadonlySet<string>,
  wanted: boolean,
  budget: Budget,
): Names | undefined {
  budget.spend(candidates.size >> 1);
  const left: string[] = [];
  for (const name of candidates) if (test.has(name) === wanted) left.push(name);
  if (left.length === names.only.size) return names;
  // A large set outgrows the processor's caches, and is slow to build.
  if (left.length > LARGE_SET) budget.spend(2 * left.length);
  return left.length > 0 ? { only: new Set(left) } : undefined;
}
