import { hasSubject, type Bucket, type Environment, type Scope } from '#accpl';
import type { RosterKind } from '../events/events.js';
import { keyOf } from './kind.js';
import type { RecordStore } from './record-store.js';
import * as records from './records.js';
import { seatsTaken } from './seats.js';
import { bucketName, isLongList, listName, valueName } from './tally-names.js';

type Term = Pick<records.RowOf<typeof records.memberships>, 'fromMs' | 'untilMs'>;

export function isInForce({ fromMs, untilMs }: Term, nowMs: number): boolean {
  return (fromMs ?? nowMs) <= nowMs && nowMs < (untilMs ?? Infinity);
}

/** One agreement's facts, as the evaluator asks for them. Each question reads only the records that answer it. */
export class Facts implements Environment {
  constructor(
    private readonly store: RecordStore,
    private readonly agreement: string,
  ) {}

  sharedUses(scope: Scope): number {
    return countIn(this.store.rows(records.policyTotals, this.agreement), scope);
  }

  usesBy(subjects: readonly string[], scope: Scope): number {
    return isLongList(subjects) ? this.tally(listName(subjects, scope)) : this.sumOfUses(subjects, scope);
  }

  sumOfUses(subjects: readonly string[], scope: Scope): number {
    let uses = 0;
    for (const subject of subjects)
      uses += countIn(this.store.rows(records.usage, keyOf(this.agreement, subject)), scope);
    return uses;
  }

  clockStartMs(scope: Scope): number | undefined {
    let earliest: number | undefined;
    for (const { policy, clockStartMs } of this.store.rows(records.policyTotals, this.agreement)) {
      if (clockStartMs !== null && (scope ?? policy) === policy)
        earliest = Math.min(earliest ?? Infinity, clockStartMs);
    }
    return earliest;
  }

  paidUnits(currency: string): bigint {
    return BigInt(this.store.row(records.paidTotals, keyOf(this.agreement, currency))?.units ?? 0);
  }

  hasAttributed(subject: string, to: string): boolean {
    return this.store.row(records.attributions, keyOf(this.agreement, subject, to)) !== undefined;
  }

  memberUntilMs(of: RosterKind, names: readonly string[], member: string, nowMs: number): number | undefined {
    let latest: number | undefined;
    for (const row of this.store.rows(records.memberships, keyOf(of, member))) {
      if (isInForce(row, nowMs) && hasSubject(names, row.name)) latest = Math.max(latest ?? 0, row.untilMs ?? Infinity);
    }
    return latest;
  }

  bucketUse(bucket: Bucket, nowMs: number): { used: number; hasValue?: boolean; firstEndMs?: number } {
    const name = bucketName(bucket);
    if (bucket.type === 'atOnce') return seatsTaken(this.store, this.agreement, name, nowMs);
    const used = this.tally(name);
    return bucket.value === undefined ? { used } : { used, hasValue: this.tally(valueName(name, bucket.value)) > 0 };
  }

  heldUntilMs(policy: string, subject: string, asset: string, nowMs: number): number | undefined {
    let latest = nowMs;
    for (const lease of this.store.rows(records.leases, keyOf(this.agreement, subject, asset))) {
      if (lease.policy === policy) latest = Math.max(latest, lease.endsMs);
    }
    if (latest === records.FOREVER_MS) return Infinity;
    return latest > nowMs ? latest : undefined;
  }

  tally(name: string): number {
    return this.store.row(records.tallies, keyOf(this.agreement, name))?.count ?? 0;
  }
}

function countIn(rows: readonly { policy: string; count: number }[], scope: Scope): number {
  let total = 0;
  for (const { policy, count } of rows) if (scope === null || scope === policy) total += count;
  return total;
}
