import type { Agreement, Context } from '../agreement.js';
import type { BucketUse, Environment, Fact, Scope } from '../environment.js';
import { meterOfFact } from '../syntax/json/facts-json.js';
import { parseAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import { stringOf } from './context.js';
import { isOpenEnded } from './coverage.js';

interface Term {
  readonly from?: string;
  readonly until?: string;
  readonly context?: Context;
}

interface Held {
  readonly name: string;
  readonly fromMs: number;
  readonly untilMs: number;
  readonly context: Context | undefined;
}

/**
 * The paper's environment: only facts about the agreement's own policies count, and only those whom it can cover share
 * a pool. With no fact to say otherwise, a meter is empty and no lease is held.
 */
export function environmentOf(agreement: Agreement, facts: readonly Fact[]): Environment {
  const policies = new Set(agreement.policies.map(({ id }) => id));
  const uses = new Map<Scope, Map<string, number>>();
  const shared = new Map<Scope, number>();
  const clocks = new Map<Scope, number>();
  const paid = new Map<string, bigint>();
  const attributions = new Set<string>();
  const meters = new Map<string, BucketUse>();
  const terms = new Terms();

  for (const fact of facts) {
    if ('amount' in fact) {
      paid.set(fact.currency, (paid.get(fact.currency) ?? 0n) + parseAmount(fact.amount));
    } else if ('to' in fact) {
      attributions.add(`${fact.subject}\n${fact.to}`);
    } else if ('group' in fact) {
      terms.add('group', fact.group, fact.member, fact);
    } else if ('collection' in fact) {
      terms.add('collection', fact.collection, fact.member, fact);
    } else if ('holds' in fact) {
      terms.add('lease', fact.holds, fact.subject, fact);
    } else if ('meter' in fact) {
      meters.set(meterOfFact(fact), fact);
    } else if (policies.has(fact.policy)) {
      for (const scope of [fact.policy, null]) {
        if ('startedAt' in fact) {
          clocks.set(scope, Math.min(clocks.get(scope) ?? Infinity, Date.parse(fact.startedAt)));
          continue;
        }
        const bySubject = uses.get(scope) ?? new Map<string, number>();
        uses.set(scope, bySubject.set(fact.subject, (bySubject.get(fact.subject) ?? 0) + fact.count));
        if (isOpenEnded(agreement) || hasSubject(agreement.subjects, fact.subject)) {
          shared.set(scope, (shared.get(scope) ?? 0) + fact.count);
        }
      }
    }
  }

  return {
    sharedUses: (scope) => shared.get(scope) ?? 0,
    usesBy: (subjects, scope) => subjects.reduce((sum, subject) => sum + (uses.get(scope)?.get(subject) ?? 0), 0),
    clockStartMs: (scope) => clocks.get(scope),
    paidUnits: (currency) => paid.get(currency) ?? 0n,
    hasAttributed: (subject, to) => attributions.has(`${subject}\n${to}`),
    memberUntilMs: (of, names, member, nowMs) => lastEndMs(terms.of(of, names, member), nowMs),
    memberFromMs: (of, name, member, nowMs) => nextStartMs(terms.of(of, [name], member), nowMs),
    bucketUse: ({ meter }) => meters.get(meter) ?? { used: 0 },
    heldUntilMs: (policy, subject, _asset, nowMs) => lastEndMs(terms.of('lease', [policy], subject), nowMs),
    heldPerUntilMs(policy, subject, _asset, values, nowMs) {
      const isAlike = ({ context }: Held): boolean =>
        Object.entries(values).every(([name, value]) => stringOf(context, name) === value);
      return lastEndMs(terms.of('lease', [policy], subject).filter(isAlike), nowMs);
    },
  };
}

/** Memberships and leases, by who has them. */
class Terms {
  private readonly byHolder = new Map<string, Held[]>();

  add(kind: string, name: string, holder: string, { from, until, context }: Term): void {
    const held = this.byHolder.get(`${kind}\n${holder}`) ?? [];
    const [fromMs, untilMs] = [from ? Date.parse(from) : -Infinity, until ? Date.parse(until) : Infinity];
    if (fromMs < untilMs) held.push({ name, fromMs, untilMs, context });
    this.byHolder.set(`${kind}\n${holder}`, held);
  }

  of(kind: string, names: readonly string[], holder: string): Held[] {
    return (this.byHolder.get(`${kind}\n${holder}`) ?? []).filter(({ name }) => hasSubject(names, name));
  }
}

/** Terms under one name that overlap or touch are one run. */
function lastEndMs(terms: readonly Held[], nowMs: number): number | undefined {
  const ends = new Map<string, number>();
  let lastMs = nowMs;
  for (const { name, fromMs, untilMs } of terms.toSorted((a, b) => (a.fromMs < b.fromMs ? -1 : 1))) {
    const endMs = ends.get(name) ?? nowMs;
    if (fromMs > endMs || untilMs <= endMs) continue;
    ends.set(name, untilMs);
    lastMs = Math.max(lastMs, untilMs);
  }
  return lastMs > nowMs ? lastMs : undefined;
}

function nextStartMs(terms: readonly Held[], nowMs: number): number | undefined {
  const startMs = terms.reduce((first, { fromMs }) => (fromMs > nowMs ? Math.min(first, fromMs) : first), Infinity);
  return startMs === Infinity ? undefined : startMs;
}
