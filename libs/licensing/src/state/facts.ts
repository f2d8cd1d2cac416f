import { hasSubject, type Bucket, type BucketUse, type ContextValues, type Environment, type Scope } from '#accpl';
import type { RosterKind } from '../events/events.js';
import { lastHeldMs } from './holdings.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { memberStanding } from './member-terms.js';
import { membershipIn, membershipsOf } from './memberships.js';
import * as records from './records.js';
import { seatsTaken } from './seats.js';
import { bucketName, isLongList, listName, valueName } from './tally-names.js';

/** One agreement's facts, as the evaluator asks for them. Each question reads only the records that answer it. */
export class Facts implements Environment {
  constructor(
    private readonly state: LedgerState,
    private readonly agreement: string,
  ) {}

  sharedUses(scope: Scope): number {
    return countIn(this.state.rows(records.policyTotals, this.agreement), scope);
  }

  usesBy(subjects: readonly string[], scope: Scope): number {
    return isLongList(subjects)
      ? this.tally(records.SHARED, listName(subjects, scope))
      : this.sumOfUses(subjects, scope);
  }

  sumOfUses(subjects: readonly string[], scope: Scope): number {
    let uses = 0;
    for (const subject of subjects)
      uses += countIn(this.state.rows(records.usage, keyOf(this.agreement, subject)), scope);
    return uses;
  }

  clockStartMs(scope: Scope): number | undefined {
    let earliest: number | undefined;
    for (const { policy, clockStartMs } of this.state.rows(records.policyTotals, this.agreement)) {
      if (clockStartMs !== null && (scope ?? policy) === policy)
        earliest = Math.min(earliest ?? Infinity, clockStartMs);
    }
    return earliest;
  }

  paidUnits(currency: string): bigint {
    return BigInt(this.state.row(records.paidTotals, keyOf(this.agreement, currency))?.units ?? 0);
  }

  hasAttributed(subject: string, to: string): boolean {
    return this.state.row(records.attributions, keyOf(this.agreement, subject, to)) !== undefined;
  }

  memberUntilMs(of: RosterKind, names: readonly string[], member: string, nowMs: number): number | undefined {
    const [only] = names;
    if (only !== undefined && names.length === 1)
      return memberStanding(membershipIn(this.state, of, member, only), nowMs).endMs;
    let latest: number | undefined;
    for (const row of membershipsOf(this.state, of, member)) {
      const endMs = hasSubject(names, row.name) ? memberStanding(row, nowMs).endMs : undefined;
      if (endMs !== undefined) latest = Math.max(latest ?? 0, endMs);
    }
    return latest;
  }

  memberFromMs(of: RosterKind, name: string, member: string, nowMs: number): number | undefined {
    return memberStanding(membershipIn(this.state, of, member, name), nowMs).nextStartMs;
  }

  bucketUse(bucket: Bucket, nowMs: number): BucketUse {
    const [owner, name] = [bucket.subject ?? records.SHARED, bucketName(bucket)];
    if (bucket.type === 'atOnce') {
      const { used, firstEndMs } = seatsTaken(this.state, { agreement: this.agreement, owner, bucket: name }, nowMs);
      return { used, firstEndMs: firstEndMs < records.FOREVER_MS ? firstEndMs : undefined };
    }
    const used = this.tally(owner, name);
    return bucket.value === undefined
      ? { used }
      : { used, hasValue: this.tally(owner, valueName(name, bucket.value)) > 0 };
  }

  heldUntilMs(policy: string, subject: string, asset: string, nowMs: number): number | undefined {
    return this.heldPerUntilMs(policy, subject, asset, undefined, nowMs);
  }

  heldPerUntilMs(
    policy: string,
    subject: string,
    asset: string,
    values: ContextValues | undefined,
    nowMs: number,
  ): number | undefined {
    const lastEndMs = lastHeldMs(
      this.state,
      { agreement: this.agreement, policy, request: { subject, asset }, values },
      nowMs,
    );
    if (lastEndMs === 0) return undefined;
    return lastEndMs === records.FOREVER_MS ? Infinity : lastEndMs;
  }

  tally(owner: string, name: string): number {
    return this.state.row(records.tallies, keyOf(this.agreement, owner, name))?.count ?? 0;
  }
}

function countIn(rows: readonly { policy: string; count: number }[], scope: Scope): number {
  let total = 0;
  for (const { policy, count } of rows) if (scope === null || scope === policy) total += count;
  return total;
}
