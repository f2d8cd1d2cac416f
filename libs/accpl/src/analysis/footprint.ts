import type { Agreement } from '../agreement.js';
import { millisecondsOf, positiveOf } from '../meaning/judge.js';
import { hasSubject } from '../values/names.js';
import type { Budget } from './budget.js';

/** A term and territories, outside which an agreement neither permits nor excludes. */
interface Footprint {
  readonly startMs: number;
  readonly endMs: number;
  /** By attribute, the shortest list of a `oneOf`. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

const footprints = new WeakMap<Agreement, Footprint>();

/** A quick test that spares the solver most pairs of a catalogue's deals: true only where they cannot conflict. */
export function areApart(first: Agreement, second: Agreement, budget: Budget): boolean {
  const [a, b] = [footprintOf(first), footprintOf(second)];
  if (Math.max(a.startMs, b.startMs) >= Math.min(a.endMs, b.endMs)) return true;
  for (const [attribute, values] of a.values) {
    const others = b.values.get(attribute);
    if (!others) continue;
    const [fewer, more] = values.length <= others.length ? [values, others] : [others, values];
    budget.spend(fewer.length >> 2);
    if (!fewer.some((value) => hasSubject(more, value))) return true;
  }
  return false;
}

function footprintOf(agreement: Agreement): Footprint {
  const known = footprints.get(agreement);
  if (known) return known;
  const footprint = { startMs: -Infinity, endMs: Infinity, values: new Map<string, readonly string[]>() };
  for (const constraint of agreement.prerequisite) {
    const positive = positiveOf(constraint);
    if ('time' in positive) {
      const starts = (positive.type === 'from') === (positive === constraint);
      if (starts) footprint.startMs = Math.max(footprint.startMs, millisecondsOf(positive));
      else footprint.endMs = Math.min(footprint.endMs, millisecondsOf(positive));
    } else if (constraint.type === 'oneOf') {
      const shortest = footprint.values.get(constraint.attribute)?.length ?? Infinity;
      if (constraint.values.length < shortest) footprint.values.set(constraint.attribute, constraint.values);
    }
  }
  footprints.set(agreement, footprint);
  return footprint;
}
