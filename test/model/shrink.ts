import type { Case } from './case.js';

const NEVER_EMPTY = new Set(['subjects', 'policies', 'values']);
const OPTIONAL = new Set(['replaces', 'per', 'every', 'anchor', 'max', 'from', 'firstUsedAt', 'version']);
const LEAST = new Map([
  ['limit', 0],
  ['count', 0],
  ['quantity', 1],
]);

/** Every value that is one step simpler. */
function* simpler(value: unknown, field: string): Generator<unknown> {
  if (value === true) yield false;
  const least = LEAST.get(field);
  if (typeof value === 'number' && least !== undefined && value > least) {
    yield* new Set([least, Math.floor((least + value) / 2), value - 1]);
  }
  if (Array.isArray(value)) {
    // Long runs go first, so that a long sequence takes few rounds.
    for (let run = value.length - (NEVER_EMPTY.has(field) ? 1 : 0); run > 0; run >>= 1) {
      for (let end = value.length; end >= run; end -= run) yield value.toSpliced(end - run, run);
    }
    for (const [index, item] of value.entries()) {
      for (const smaller of simpler(item, '')) yield value.with(index, smaller);
    }
  } else if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value);
    for (const [key, item] of entries) {
      if (field === 'context' || OPTIONAL.has(key) || (field === 'request' && key === 'agreement')) {
        yield Object.fromEntries(entries.filter(([other]) => other !== key));
      }
      for (const smaller of simpler(item, key)) yield { ...value, [key]: smaller };
    }
  }
}

/** Simplifies a failing case until no single step leaves it failing. */
export function shrink(failing: Case, firstFailing: (candidates: Case[]) => Case | undefined): Case {
  for (;;) {
    const smaller = firstFailing([...simpler(failing, '')] as Case[]);
    if (!smaller) return failing;
    failing = smaller;
  }
}
