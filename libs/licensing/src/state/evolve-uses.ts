// What events do to counts, clocks and meters.
import { bucketOf, hasSubject, metersOf, positiveOf, type Bucket, type Prerequisite, type Scope } from '#accpl';
import type { EventData } from '../events/events.js';
import { msOf } from '../events/times.js';
import { Facts } from './facts.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import * as records from './records.js';
import { bucketName, isLongList, listName, valueName } from './tally-names.js';

interface Use {
  readonly agreement: string;
  readonly subject: string;
  readonly policy: string;
}

/** A negative quantity is a refund. A clock starts with a policy's first use, and stops only if none is left. */
export function addUses(state: LedgerState, use: Use, quantity: number, timeMs: number, startsEarlier = false): void {
  const { agreement, subject, policy } = use;
  const isOfPolicy = (row: { policy: string }): boolean => row.policy === policy;
  const own = state.rows(records.usage, keyOf(agreement, subject)).find(isOfPolicy);
  state.put(records.usage, { agreement, subject, policy, count: (own?.count ?? 0) + quantity });

  const total = state.rows(records.policyTotals, agreement).find(isOfPolicy);
  const count = (total?.count ?? 0) + quantity;
  const startMs = Math.min(total?.clockStartMs ?? timeMs, startsEarlier ? timeMs : Infinity);
  state.put(records.policyTotals, { agreement, policy, count, clockStartMs: count > 0 ? startMs : null });

  const terms = state.agreement(agreement)?.agreement;
  if (!terms) return;
  for (const [name, { subjects }] of longLists(terms, policy) ?? NO_ROWS) {
    if (hasSubject(subjects, subject)) addToTally(state, agreement, name, quantity);
  }
}

export function carryUses(state: LedgerState, { agreement, items }: EventData['UsesCarried'], nowMs: number): void {
  for (const { subject, policy, count, firstUsedAt } of items) {
    const before = state.row(records.carriedUses, keyOf(agreement, subject, policy))?.count ?? 0;
    const firstUsedMs = firstUsedAt === undefined ? null : msOf(firstUsedAt);
    state.put(records.carriedUses, { agreement, subject, policy, count, firstUsedMs });
    addUses(state, { agreement, subject, policy }, count - before, firstUsedMs ?? nowMs, firstUsedMs !== null);
  }
}

/** The buckets in which a grant is entered, each once, by name. */
export function bucketsOf(state: LedgerState, grant: records.GrantRecord): Iterable<[string, Bucket]> {
  const terms = state.termsOf(grant);
  const policy = terms?.policies.find(({ id }) => id === grant.policy);
  const meters = terms && policy ? metersOf(terms, policy) : NO_ROWS;
  if (meters.length === 0) return NO_ROWS;
  const buckets = meters.flatMap(({ meter, scope }) => bucketOf(meter, scope, grant.request, grant.timeMs) ?? []);
  return new Map(buckets.map((bucket) => [bucketName(bucket), bucket]));
}

/** Enters a grant in its `quota` and `distinct` buckets, or with a sign of -1 takes it out. */
export function enterInMeters(state: LedgerState, grant: records.GrantRecord, sign: 1 | -1): void {
  const { agreement, request } = grant;
  for (const [name, { type, value = '' }] of bucketsOf(state, grant)) {
    if (type === 'quota') addToTally(state, agreement, name, sign * request.quantity);
    if (type !== 'distinct') continue;
    const grantsOfValue = addToTally(state, agreement, valueName(name, value), sign);
    if (grantsOfValue === (sign === 1 ? 1 : 0)) addToTally(state, agreement, name, sign);
  }
}

/** Gives each long list of an amendment its running total, and drops those of the lists that are gone. */
export function retotalLists(
  state: LedgerState,
  id: string,
  before: records.Terms | undefined,
  after: records.Terms,
): void {
  if (!before) return;
  const [old, present] = [longLists(before), longLists(after)];
  for (const name of old?.keys() ?? []) {
    if (!present?.has(name)) state.remove(records.tallies, { agreement: id, name, count: 0 });
  }
  for (const [name, { subjects, scope }] of present ?? []) {
    if (!old?.has(name)) addToTally(state, id, name, new Facts(state, id).sumOfUses(subjects, scope));
  }
}

type Lists = Map<string, { subjects: readonly string[]; scope: Scope }>;

/** By name: those of the set, and of one policy or all. */
function longLists({ prerequisite, policies }: records.Terms, onlyPolicy?: string): Lists | undefined {
  let lists: Lists | undefined;
  const gather = (constraints: Prerequisite, scope: Scope): void => {
    for (const constraint of constraints) {
      const count = positiveOf(constraint);
      if (count.type !== 'countByPrin' || !isLongList(count.subjects)) continue;
      (lists ??= new Map() as Lists).set(listName(count.subjects, scope), { subjects: count.subjects, scope });
    }
  };
  gather(prerequisite, null);
  for (const policy of policies) if ((onlyPolicy ?? policy.id) === policy.id) gather(policy.prerequisite, policy.id);
  return lists;
}

function addToTally(state: LedgerState, agreement: string, name: string, added: number): number {
  const count = new Facts(state, agreement).tally(name) + added;
  state[count > 0 ? 'put' : 'remove'](records.tallies, { agreement, name, count });
  return count;
}
