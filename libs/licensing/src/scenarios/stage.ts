import { InputError, show } from '#accpl';
import { type LicenseRequest, MemoryLedger, renewLease, timeOf } from '#licensing';
import type { RenewalOutcome, RequestOutcome } from './expectation.js';

/** A step names a request that was refused, so the scenario cannot go on. */
export class NoLicense extends Error {}

/** What a scenario plays on: the service's own rules, a pretend clock, and the licenses that have labels. */
export class Stage {
  readonly ledger: MemoryLedger;
  private readonly licenses = new Map<string, string | undefined>();

  constructor(startMs: number) {
    this.ledger = new MemoryLedger(startMs);
  }

  moveTo(ms: number): void {
    const now = timeOf(this.ledger.nowMs);
    if (ms < this.ledger.nowMs) throw new InputError('invalid_field', `the clock never goes back, and is at ${now}`);
    if (new Date(ms).getUTCFullYear() > 9999) throw new InputError('invalid_field', 'the clock stops in the year 9999');
    this.ledger.nowMs = ms;
  }

  licenseOf(label: string): string {
    const id = this.licenses.get(label);
    if (id === undefined) throw new NoLicense(`the request ${show(label)} was refused, so there is no license`);
    return id;
  }

  request({ replaces, ...request }: LicenseRequest, label?: string): RequestOutcome {
    const { data } = this.ledger.request(
      replaces === undefined ? request : { ...request, replaces: this.licenseOf(replaces) },
    );
    const license = data.granted ? data.license : undefined;
    if (label !== undefined) this.licenses.set(label, license?.id);
    return {
      granted: data.granted,
      reason: data.reason,
      guard: data.granted ? null : (data.guard ?? null),
      agreement: data.charged?.agreement ?? null,
      policy: data.charged?.policy ?? null,
      remaining: data.charged?.remaining ?? null,
      expiresAt: license?.expiresAt ?? null,
      leaseEndsAt: license?.leaseEndsAt ?? null,
      limits: data.limits ?? [],
    };
  }

  renew(label: string): RenewalOutcome {
    const result = this.ledger.run(renewLease(this.licenseOf(label)));
    const data = 'event' in result ? result.event.data : result.unchanged;
    if ('reason' in data)
      return { granted: false, reason: data.reason, guard: data.guard ?? null, expiresAt: null, leaseEndsAt: null };
    const { expiresAt, leaseEndsAt = null } = data.license;
    return { granted: true, reason: 'permitted', guard: null, expiresAt, leaseEndsAt };
  }
}
