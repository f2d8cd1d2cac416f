import type { Scope } from '../environment.js';
import type { Budget } from './budget.js';

/** A demand that the counts over subjects × scope add up to something in this range. */
export interface Sum {
  readonly subjects: ReadonlySet<string>;
  readonly scope: Scope;
  readonly min: bigint;
  readonly max: bigint | undefined;
}

export interface Count {
  readonly subject: string;
  readonly policy: string;
  readonly count: number;
}

/** One subject's count on one policy, the sums that it is part of, and the values that it may still take. */
interface Cell {
  readonly subject: string;
  readonly policy: string;
  readonly sums: ReadonlySet<Sum>;
  low: bigint;
  high: bigint;
}

/** Whole numbers that meet every sum, or `undefined` where there are none. */
export function solveCounts(sums: readonly Sum[], policyIds: readonly string[], budget: Budget): Count[] | undefined {
  if (sums.every((sum) => sum.min === 0n)) return [];
  const counts: Count[] = [];
  for (const group of independentGroups(sums)) {
    const cells = bisect(usefulCells(group, policyIds, budget), group, budget);
    if (!cells) return undefined;
    for (const { subject, policy, low } of cells) if (low > 0n) counts.push({ subject, policy, count: Number(low) });
  }
  return counts;
}

/** Only a sum over the whole policy set ties one policy's counts to another's. */
function independentGroups(sums: readonly Sum[]): Iterable<readonly Sum[]> {
  if (sums.some((sum) => sum.scope === null)) return [sums];
  const groups = new Map<Scope, Sum[]>();
  for (const sum of sums) groups.set(sum.scope, [...(groups.get(sum.scope) ?? []), sum]);
  return groups.values();
}

/** Leaves out each cell whose uses could be moved to another cell with no harm to any sum. */
function usefulCells(sums: readonly Sum[], policyIds: readonly string[], budget: Budget): Cell[] {
  const scopes = new Set(sums.map((sum) => sum.scope));
  const unnamed = scopes.has(null) ? policyIds.find((id) => !scopes.has(id)) : undefined;
  const policies = [...scopes, unnamed].filter((id) => typeof id === 'string');
  const servesAsWell = (cell: Cell, other: Cell): boolean => {
    budget.spend(sums.length);
    return sums.every((sum) => {
      if (cell.sums.has(sum) === other.sums.has(sum)) return true;
      return cell.sums.has(sum) ? sum.max === undefined : sum.min === 0n;
    });
  };

  let cells: Cell[] = [];
  for (const { subjects, scope, min } of sums) {
    if (min === 0n) continue;
    const candidates = distinctSubjects(subjects, sums, budget);
    for (const policy of scope === null ? policies : [scope]) {
      for (const subject of candidates) {
        budget.spend(5 + sums.length);
        const partOf = sums.filter((sum) => (sum.scope ?? policy) === policy && sum.subjects.has(subject));
        const high = partOf.reduce((most, sum) => (sum.min > most ? sum.min : most), 0n);
        const cell = { subject, policy, sums: new Set(partOf), low: 0n, high };
        if (cells.some((kept) => servesAsWell(kept, cell))) continue;
        cells = [...cells.filter((kept) => !servesAsWell(cell, kept)), cell];
      }
    }
  }
  return cells;
}

/** The subjects of a set that some other sum also names, and one for all those that none does. */
function distinctSubjects(subjects: ReadonlySet<string>, sums: readonly Sum[], budget: Budget): Set<string> {
  const distinct = new Set<string>();
  for (const { subjects: other } of sums) {
    const [smaller, larger] = other.size < subjects.size ? [other, subjects] : [subjects, other];
    budget.spend(other === subjects ? 1 : smaller.size);
    if (other !== subjects) for (const subject of smaller) if (larger.has(subject)) distinct.add(subject);
  }
  for (const subject of subjects) if (!distinct.has(subject)) return distinct.add(subject);
  return distinct;
}

/** Halves ranges, so the work grows with the digits of a limit and not with its size. Each `low` is the answer. */
function bisect(start: Cell[], sums: readonly Sum[], budget: Budget): Cell[] | undefined {
  const stack = [start];
  for (let cells = stack.pop(); cells; cells = stack.pop()) {
    if (!tighten(cells, sums, budget)) continue;
    const current = cells;
    const short = sums.find((sum) => totals(current, sum).low < sum.min);
    const cell = short && cells.find((each) => each.sums.has(short) && each.low < each.high);
    if (!cell) return cells;

    const lacking = short.min - totals(cells, short).low;
    const room = cell.high - cell.low;
    const middle = cell.low + (lacking < room ? lacking : room) / 2n;
    const withRange = (low: bigint, high: bigint): Cell[] =>
      current.map((each) => (each === cell ? { ...each, low, high } : { ...each }));
    stack.push(withRange(cell.low, middle), withRange(middle + 1n, cell.high));
  }
  return undefined;
}

/** Shrinks each cell's range to what the other cells leave possible. False where some sum cannot be met. */
function tighten(cells: readonly Cell[], sums: readonly Sum[], budget: Budget): boolean {
  let changed = true;
  while (changed) {
    changed = false;
    for (const sum of sums) {
      budget.spend(2 + 3 * cells.length);
      const { low, high } = totals(cells, sum);
      if (high < sum.min || (sum.max !== undefined && low > sum.max)) return false;
      for (const cell of cells) {
        if (!cell.sums.has(sum)) continue;
        const needed = sum.min - (high - cell.high);
        const allowed = sum.max === undefined ? cell.high : sum.max - (low - cell.low);
        changed ||= needed > cell.low || allowed < cell.high;
        if (needed > cell.low) cell.low = needed;
        if (allowed < cell.high) cell.high = allowed;
        if (cell.low > cell.high) return false;
      }
    }
  }
  return true;
}

function totals(cells: readonly Cell[], sum: Sum): { low: bigint; high: bigint } {
  let [low, high] = [0n, 0n];
  for (const cell of cells) {
    if (!cell.sums.has(sum)) continue;
    low += cell.low;
    high += cell.high;
  }
  return { low, high };
}
