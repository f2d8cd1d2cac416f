/** Steps, not time, so that an answer is the same on every machine. A step costs about a tenth of a microsecond. */
const DEFAULT_STEPS = 1_000_000;

export const UNKNOWN = 'unknown';

/** Thrown to leave a search that cannot be finished. `orUnknown` turns it into an answer. */
export class Undecided extends Error {}

export class Budget {
  constructor(private stepsLeft: number = DEFAULT_STEPS) {}

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw new Undecided();
  }

  add(steps: number): void {
    this.stepsLeft = Math.max(this.stepsLeft, 0) + steps;
  }
}

export function orUnknown<T>(work: () => T): T | typeof UNKNOWN {
  try {
    return work();
  } catch (error) {
    if (error instanceof Undecided) return UNKNOWN;
    throw error;
  }
}
