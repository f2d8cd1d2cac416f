import { Problem } from '../http/problem.js';

const MOST_AT_ONCE = 32;

/** Viewers hold tokens, and one of them must not be able to fill the ledger's queue. */
export class RequestsByToken {
  private readonly inProgress = new Map<string, number>();

  /** `what` names the requests in a refusal. */
  constructor(private readonly what: string) {}

  async admit<Result>(licenseId: string, work: () => Promise<Result>): Promise<Result> {
    try {
      if (this.count(licenseId, 1) > MOST_AT_ONCE) {
        throw new Problem('rate_limited', `A license may have ${MOST_AT_ONCE} ${this.what} at once.`);
      }
      return await work();
    } finally {
      this.count(licenseId, -1);
    }
  }

  private count(licenseId: string, change: number): number {
    const count = (this.inProgress.get(licenseId) ?? 0) + change;
    if (count === 0) this.inProgress.delete(licenseId);
    else this.inProgress.set(licenseId, count);
    return count;
  }
}
