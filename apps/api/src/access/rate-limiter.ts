/** A token bucket for each API key, holding one second's worth. */
export class RateLimiter {
  private readonly buckets = new Map<string, { tokens: number; atMs: number }>();

  constructor(readonly perSecond: number) {}

  take(keyId: string, nowMs: number): boolean {
    const { tokens, atMs } = this.buckets.get(keyId) ?? { tokens: this.perSecond, atMs: nowMs };
    const available = Math.min(this.perSecond, tokens + ((nowMs - atMs) * this.perSecond) / 1000);
    const allowed = available >= 1;
    this.buckets.set(keyId, { tokens: allowed ? available - 1 : available, atMs: nowMs });
    return allowed;
  }
}
