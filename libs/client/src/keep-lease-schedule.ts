const SHORTEST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** Gives the time since it started. The date can be put back, and the other clock may stand still in a sleep. */
function stopwatch(): () => number {
  const [dateMs, steadyMs] = [Date.now(), performance.now()];
  return () => Math.max(Date.now() - dateMs, performance.now() - steadyMs);
}

/**
 * When to renew a lease, and when to give up. The page's clock may be wrong, so only lengths of time are taken from a
 * token, and every time here counts from when the newest token was asked for.
 */
export class LeaseSchedule {
  private nowMs = stopwatch();
  private deadlineMs: number;
  private dueMs: number;
  /** `dueMs` without this side's own backing off. */
  private allowedMs: number;
  private sinceRequest?: () => number;

  constructor(
    issuedMs: number,
    private readonly firstLifeMs: number,
  ) {
    this.deadlineMs = firstLifeMs;
    // Half-way through a token's life is past the third within which the service answers 429.
    this.dueMs = this.allowedMs = Math.max(0, firstLifeMs / 2 - Math.max(0, Date.now() - issuedMs));
  }

  /** A renewal that was slept through is tried even after the deadline, since the clock may only have been moved. */
  isDue(): boolean {
    return !this.sinceRequest && this.dueMs < this.deadlineMs && this.dueMs <= this.nowMs();
  }

  isOver(): boolean {
    return this.nowMs() >= this.deadlineMs && !this.isLastTry();
  }

  /** Until either of those may change. */
  waitMs(): number {
    if (this.isLastTry()) return Infinity;
    return Math.max(0, Math.min(this.sinceRequest ? Infinity : this.dueMs, this.deadlineMs) - this.nowMs());
  }

  /** Notes that a renewal is under way, and gives its time-out. */
  begin(): number {
    this.sinceRequest = stopwatch();
    return Math.min(Math.max((this.deadlineMs - this.nowMs()) / 2, SHORTEST_RETRY_MS), LONGEST_RETRY_MS);
  }

  renewed(lifeMs: number): void {
    this.nowMs = this.sinceRequest ?? stopwatch();
    this.sinceRequest = undefined;
    this.deadlineMs = lifeMs;
    // Tokens shorten as the lease nears its `max`, but the service's least gap between renewals does not.
    this.dueMs = this.allowedMs = Math.max(lifeMs / 2, this.nowMs() + Math.min(this.firstLifeMs / 3, 60_000));
  }

  failed({ code, retryAfterMs = 0 }: { code?: string; retryAfterMs?: number | undefined }): void {
    const nowMs = this.nowMs();
    // Only a token that is still good can be too young to renew, so the clock was moved.
    if (code === 'rate_limited' && this.isLastTry()) this.deadlineMs = nowMs + retryAfterMs + this.firstLifeMs / 2;
    this.sinceRequest = undefined;
    this.allowedMs = nowMs + retryAfterMs;
    const backOffMs = Math.min((this.deadlineMs - nowMs) / 4, LONGEST_RETRY_MS);
    this.dueMs = nowMs + Math.max(backOffMs, retryAfterMs, SHORTEST_RETRY_MS);
  }

  skipBackOff(): void {
    this.dueMs = this.allowedMs;
  }

  /** Whether a request is under way that began after the deadline. */
  private isLastTry(): boolean {
    return this.sinceRequest !== undefined && this.nowMs() - this.sinceRequest() >= this.deadlineMs;
  }
}
