import { LedgerUnavailable } from '#ledger';

const MOST_WAITING = 1000;

/**
 * Lets large changes into the ledger's queue a few at a time, in order. A license then waits behind no more than
 * `capacity` members, however many loads are sent at once.
 */
export class LoadGate {
  private inside = 0;
  private readonly waiting: { size: number; enter: () => void }[] = [];

  constructor(private readonly capacity: number) {}

  async pass<Result>(size: number, work: () => Promise<Result>): Promise<Result> {
    if (this.waiting.length >= MOST_WAITING) {
      throw new LedgerUnavailable('overloaded', 'Too many member changes are waiting. Nothing was recorded.');
    }
    await new Promise<void>((enter) => {
      this.waiting.push({ size, enter });
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.inside -= size;
      this.admit();
    }
  }

  private admit(): void {
    for (let [next] = this.waiting; next; [next] = this.waiting) {
      if (this.inside > 0 && this.inside + next.size > this.capacity) return;
      this.inside += next.size;
      this.waiting.shift();
      next.enter();
    }
  }
}
