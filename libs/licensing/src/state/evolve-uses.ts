// What events do to counts, clocks and meters. Each `need…` names what its twin reads.
import { bucketOf, hasSubject, metersOf, positiveOf, type Bucket, type Prerequisite, type Scope } from '#accpl';
import type { EventData } from '../events/events.js';
import { msOf } from '../events/times.js';
import { Facts } from './facts.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import * as records from './records.js';
import { SHARED } from './records.js';
import { needSeats } from './seats.js';
import { bucketName, isLongList, listName, valueName } from './tally-names.js';

const NO_BUCKETS: ReadonlyMap<string, Bucket> = new Map();

interface Tally {
  readonly agreement: string;
  readonly owner: string;
  readonly name: string;
  readonly endsMs?: number;
  readonly since?: number;
}

interface Use {
  readonly agreement: string;
  readonly subject: string;
  readonly policy: string;
}

/** Notes an event in a stream, from which that stream's past is worked out. */
export function noteInStream(state: LedgerState, agreement: string, owner: string, position: number): void {
  state.add(records.streamEvents, { agreement, owner, position, lease: null, endsMs: null });
}

export function needUses(state: LedgerState, { agreement, subject, policy }: Use): void {
  if (!state.keeps(agreement, SHARED)) return;
  state.rows(records.usage, keyOf(agreement, subject));
  state.rows(records.policyTotals, agreement);
  for (const name of listsOf(state, { agreement, subject, policy })) new Facts(state, agreement).tally(SHARED, name);
}

/** A negative quantity is a refund. A clock starts with a policy's first use, and stops only if none is left. */
export function addUses(state: LedgerState, use: Use, quantity: number, timeMs: number, startsEarlier = false): void {
  if (!state.keeps(use.agreement, SHARED)) return;
  const { agreement, subject, policy } = use;
  const isOfPolicy = (row: { policy: string }): boolean => row.policy === policy;
  const own = state.rows(records.usage, keyOf(agreement, subject)).find(isOfPolicy);
  state.put(records.usage, { agreement, subject, policy, count: (own?.count ?? 0) + quantity });

  const total = state.rows(records.policyTotals, agreement).find(isOfPolicy);
  const count = (total?.count ?? 0) + quantity;
  const startMs = Math.min(total?.clockStartMs ?? timeMs, startsEarlier ? timeMs : Infinity);
  state.put(records.policyTotals, { agreement, policy, count, clockStartMs: count > 0 ? startMs : null });
  for (const name of listsOf(state, use)) addToTally(state, { agreement, owner: SHARED, name }, quantity);
}

/** The long lists that a use counts toward. */
function listsOf(state: LedgerState, { agreement, subject, policy }: Use): readonly string[] {
  const terms = state.agreement(agreement)?.agreement;
  const lists = terms && longLists(terms, policy);
  return lists ? [...lists].flatMap(([name, { subjects }]) => (hasSubject(subjects, subject) ? name : [])) : NO_ROWS;
}

export function needCarrying(
  state: LedgerState,
  { agreement, items }: Pick<EventData['UsesCarried'], 'agreement' | 'items'>,
): void {
  for (const { subject, policy } of items) {
    state.row(records.carriedUses, keyOf(agreement, subject, policy));
    needUses(state, { agreement, subject, policy });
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

/** What a grant charges, or a request would. */
export type Charging = Pick<records.GrantRecord, 'agreement' | 'version' | 'policy' | 'request' | 'timeMs'>;

type Charged = Charging & Pick<records.GrantRecord, 'position'>;

/** What a grant charges to guards: their meters, and no count. */
export function guardChargings({ guards, request, timeMs, position }: records.GrantRecord): readonly Charged[] {
  return (
    guards?.map(({ agreement, version, policy }) => ({ agreement, version, policy, request, timeMs, position })) ??
    NO_ROWS
  );
}

/** The buckets in which a grant is entered, each once, by name. */
export function bucketsOf(state: LedgerState, grant: Charging): ReadonlyMap<string, Bucket> {
  const terms = state.termsOf(grant);
  const policy = terms?.policies.find(({ id }) => id === grant.policy);
  const meters = terms && policy ? metersOf(terms, policy) : NO_ROWS;
  if (meters.length === 0) return NO_BUCKETS;
  const buckets = new Map<string, Bucket>();
  for (const { meter, scope } of meters) {
    const bucket = bucketOf(meter, scope, grant.request, grant.timeMs);
    if (bucket) buckets.set(bucketName(bucket), bucket);
  }
  return buckets;
}

export function needMeters(state: LedgerState, grant: Charging): void {
  const { agreement } = grant;
  const facts = new Facts(state, agreement);
  for (const [name, { type, subject: owner = SHARED, value }] of bucketsOf(state, grant)) {
    if (!state.keeps(agreement, owner)) continue;
    if (type === 'atOnce') needSeats(state, { agreement, owner, bucket: name });
    else facts.tally(owner, name);
    if (value !== undefined) facts.tally(owner, valueName(name, value));
  }
}

/** Enters a grant in its `quota` and `distinct` buckets, or with a sign of -1 takes it out. */
export function enterInMeters(state: LedgerState, grant: Charged, sign: 1 | -1, position: number): void {
  const { agreement, request } = grant;
  for (const [name, { type, subject: owner = SHARED, period, value = '' }] of bucketsOf(state, grant)) {
    if (type === 'atOnce' || !state.keeps(agreement, owner)) continue;
    noteInStream(state, agreement, owner, position);
    const tally = { agreement, owner, name, endsMs: period && Math.min(period.endMs, records.FOREVER_MS) };
    if (type === 'quota') addToTally(state, tally, sign * request.quantity);
    if (type !== 'distinct') continue;
    const ofValue = valueName(name, value);
    const since = state.row(records.tallies, keyOf(agreement, owner, ofValue))?.since ?? grant.position;
    if (grant.position < since) continue;
    const grantsOfValue = addToTally(state, { ...tally, name: ofValue, since }, sign);
    if (grantsOfValue === (sign === 1 ? 1 : 0)) addToTally(state, tally, sign);
  }
}

export function needLists(state: LedgerState, id: string, before: records.Terms, after: records.Terms): void {
  const [old, facts] = [longLists(before), new Facts(state, id)];
  for (const name of old?.keys() ?? []) facts.tally(SHARED, name);
  for (const [name, { subjects, scope }] of longLists(after) ?? []) {
    facts.tally(SHARED, name);
    if (!old?.has(name)) facts.sumOfUses(subjects, scope);
  }
}

/** Gives each long list of an amendment its running total, and drops those of the lists that are gone. */
export function retotalLists(state: LedgerState, agreement: string, before: records.Terms, after: records.Terms): void {
  const [old, present, owner] = [longLists(before), longLists(after), SHARED];
  for (const name of old?.keys() ?? [])
    if (!present?.has(name)) addToTally(state, { agreement, owner, name }, -Infinity);
  for (const [name, { subjects, scope }] of present ?? []) {
    if (!old?.has(name))
      addToTally(state, { agreement, owner, name }, new Facts(state, agreement).sumOfUses(subjects, scope));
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

function addToTally(state: LedgerState, { agreement, owner, name, endsMs, since }: Tally, added: number): number {
  const count = new Facts(state, agreement).tally(owner, name) + added;
  state[count > 0 ? 'put' : 'remove'](records.tallies, {
    agreement,
    owner,
    name,
    count,
    endsMs: endsMs ?? null,
    since: since ?? null,
  });
  return count;
}
