// A member's first few memberships are one record. The rest are sharded by name, so that changing one reads a few rows,
// however many groups or collections the member is in.
import type { RosterKind } from '../events/events.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import { memberships, shardLists, type MembershipRow } from './records.js';

const FIRST = 0;
const FIRST_ROWS = 4;
const SHARDS = 127;

/** Stored keys are made from it. */
function shardOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return 1 + ((hash >>> 0) % SHARDS);
}

export function isInForce({ fromMs, untilMs }: Pick<MembershipRow, 'fromMs' | 'untilMs'>, nowMs: number): boolean {
  return (fromMs ?? nowMs) <= nowMs && nowMs < (untilMs ?? Infinity);
}

/** In force or not. */
export function membershipsOf(state: LedgerState, kind: RosterKind, member: string): readonly MembershipRow[] {
  if (!state.uses(memberships)) return NO_ROWS;
  const first = state.rows(memberships, keyOf(kind, member, FIRST));
  const shards = state.uses(shardLists) && state.row(shardLists, keyOf(kind, member))?.shards;
  return shards ? first.concat(...shards.map((shard) => state.rows(memberships, keyOf(kind, member, shard)))) : first;
}

export function membershipIn(
  state: LedgerState,
  kind: RosterKind,
  member: string,
  name: string,
): MembershipRow | undefined {
  const find = (shard: number): MembershipRow | undefined =>
    state.rows(memberships, keyOf(kind, member, shard)).find((row) => row.name === name);
  const first = find(FIRST);
  if (first) return first;
  return state.row(shardLists, keyOf(kind, member))?.shards.includes(shardOf(name)) ? find(shardOf(name)) : undefined;
}

export function membershipCount(state: LedgerState, kind: RosterKind, member: string): number {
  return (
    state.rows(memberships, keyOf(kind, member, FIRST)).length +
    (state.row(shardLists, keyOf(kind, member))?.count ?? 0)
  );
}

/** What changing one membership reads. */
export function needMembership(state: LedgerState, kind: RosterKind, member: string, name: string): void {
  const isFull = state.rows(memberships, keyOf(kind, member, FIRST)).length === FIRST_ROWS;
  if (state.row(shardLists, keyOf(kind, member)) || isFull) state.rows(memberships, keyOf(kind, member, shardOf(name)));
}

export function addMembership(state: LedgerState, row: Omit<MembershipRow, 'shard'>): void {
  const { kind, member, name, fromMs, untilMs, position } = row;
  const shard = state.rows(memberships, keyOf(kind, member, FIRST)).length < FIRST_ROWS ? FIRST : shardOf(name);
  state.put(memberships, { kind, member, shard, name, fromMs, untilMs, position });
  state.noteUse(shard === FIRST ? memberships : shardLists);
  countInShard(state, row, shard, 1);
}

/** The caller adds or removes the row itself. */
export function countInShard(
  state: LedgerState,
  { kind, member }: Omit<MembershipRow, 'shard'>,
  shard: number,
  added: number,
): void {
  if (shard === FIRST) return;
  const { count = 0, shards = [] } = state.row(shardLists, keyOf(kind, member)) ?? {};
  state.put(shardLists, {
    kind,
    member,
    count: count + added,
    shards: shards.includes(shard) ? shards : [...shards, shard],
  });
}
