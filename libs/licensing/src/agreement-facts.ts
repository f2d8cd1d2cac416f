import { hasSubject, type Environment, type Scope } from '#accpl';
import { SmallMap } from './small-map.js';

export interface PolicyFacts {
  /** The running total over every subject, former ones too. */
  uses: number;
  clockStartMs: number | undefined;
  readonly usesBySubject: SmallMap<number>;
  /** Running totals for long `P<count[n]>` lists, so that each is summed only once. */
  usesByGroup?: Map<readonly string[], number>;
}

const LONG_GROUP = 16;

/**
 * One agreement's facts. The set's scope covers every policy that ever had a use,
 * so an amendment neither refills a pool nor restarts a clock.
 */
export class AgreementFacts implements Environment {
  readonly policies = new SmallMap<PolicyFacts>();
  // Made on first use, since a replay holds a million of these.
  paid?: Map<string, bigint>;
  attributions?: Map<string, Set<string>>;

  sharedUses(scope: Scope): number {
    if (scope !== null) return this.policies.get(scope)?.uses ?? 0;
    let total = 0;
    for (const policy of this.policies.values()) total += policy.uses;
    return total;
  }

  usesBy(subjects: readonly string[], scope: Scope): number {
    let total = 0;
    for (const policy of this.inScope(scope)) total += groupUses(policy, subjects);
    return total;
  }

  clockStartMs(scope: Scope): number | undefined {
    let earliest: number | undefined;
    for (const { clockStartMs } of this.inScope(scope)) {
      if (clockStartMs !== undefined) earliest = Math.min(earliest ?? clockStartMs, clockStartMs);
    }
    return earliest;
  }

  paidUnits(currency: string): bigint {
    return this.paid?.get(currency) ?? 0n;
  }

  hasAttributed(subject: string, to: string): boolean {
    return this.attributions?.get(subject)?.has(to) ?? false;
  }

  policy(id: string): PolicyFacts {
    let policy = this.policies.get(id);
    if (!policy) this.policies.set(id, (policy = { uses: 0, clockStartMs: undefined, usesBySubject: new SmallMap() }));
    return policy;
  }

  /** A negative quantity is a refund. */
  addUses(policyId: string, subject: string, quantity: number, timeMs: number): void {
    const policy = this.policy(policyId);
    policy.uses += quantity;
    policy.clockStartMs = policy.uses > 0 ? (policy.clockStartMs ?? timeMs) : undefined;
    policy.usesBySubject.set(subject, (policy.usesBySubject.get(subject) ?? 0) + quantity);
    for (const [group, uses] of policy.usesByGroup ?? []) {
      if (hasSubject(group, subject)) policy.usesByGroup?.set(group, uses + quantity);
    }
  }

  /** Negative units are a chargeback. */
  addPayment(currency: string, units: bigint): void {
    (this.paid ??= new Map()).set(currency, this.paidUnits(currency) + units);
  }

  addAttribution(subject: string, to: string): void {
    this.attributions ??= new Map();
    this.attributions.set(subject, (this.attributions.get(subject) ?? new Set<string>()).add(to));
  }

  /** The groups are an old version's lists once the agreement is amended. */
  forgetGroups(): void {
    for (const policy of this.policies.values()) policy.usesByGroup?.clear();
  }

  private inScope(scope: Scope): Iterable<PolicyFacts> {
    if (scope === null) return this.policies.values();
    const policy = this.policies.get(scope);
    return policy ? [policy] : [];
  }
}

function groupUses(policy: PolicyFacts, subjects: readonly string[]): number {
  const known = policy.usesByGroup?.get(subjects);
  if (known !== undefined) return known;
  let uses = 0;
  for (const subject of subjects) uses += policy.usesBySubject.get(subject) ?? 0;
  if (subjects.length > LONG_GROUP) (policy.usesByGroup ??= new Map()).set(subjects, uses);
  return uses;
}
