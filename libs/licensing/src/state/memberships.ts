// A member's first few memberships are one record. The rest are sharded by name, so that changing one reads a few rows,
// however many groups or collections the member is in.
import type { RosterKind } from '../events/events.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { runsOf, type SourceTerm } from './member-terms.js';
import { NO_ROWS } from './record-store.js';
import { memberships, removedSources, shardLists, type MembershipRow } from './records.js';

const FIRST = 0;
const FIRST_ROWS = 4;
const SHARDS = 127;
/** The first shard needs no bit in a shard list, so its bit says that the member has had a removed source. */
const REMOVED = 0;

/** What `uses` is asked. Titles in many collections must not cost a read for each subject. */
export const SHARDED = { group: { table: 'sharded groups' }, collection: { table: 'sharded collections' } } as const;

/** Stored keys are made from it. */
function shardOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return 1 + ((hash >>> 0) % SHARDS);
}

function hasBit(words: readonly number[], bit: number): boolean {
  return (((words[bit >> 5] ?? 0) >> bit) & 1) === 1;
}

function shardsOf(state: LedgerState, kind: RosterKind, member: string): readonly number[] {
  return state.row(shardLists, keyOf(kind, member))?.shards ?? NO_ROWS;
}

/** In force or not. */
export function membershipsOf(state: LedgerState, kind: RosterKind, member: string): readonly MembershipRow[] {
  if (!state.uses(memberships)) return NO_ROWS;
  const first = state.rows(memberships, keyOf(kind, member, FIRST));
  const shards = state.uses(SHARDED[kind]) ? shardsOf(state, kind, member) : NO_ROWS;
  if (shards.length === 0) return first;
  const all = [...first];
  for (let shard = 1; shard <= SHARDS; shard++) {
    if (hasBit(shards, shard)) all.push(...state.rows(memberships, keyOf(kind, member, shard)));
  }
  return all;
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
  if (first || !state.uses(SHARDED[kind])) return first;
  return hasBit(shardsOf(state, kind, member), shardOf(name)) ? find(shardOf(name)) : undefined;
}

/** One member of one group or collection. */
export type Place = Pick<MembershipRow, 'kind' | 'member' | 'name'>;

export function termsOfRow(
  row: Pick<MembershipRow, 'fromMs' | 'untilMs' | 'position' | 'terms'>,
): readonly SourceTerm[] {
  return (
    row.terms ?? [{ source: null, version: null, fromMs: row.fromMs, untilMs: row.untilMs, position: row.position }]
  );
}

/** Removed sources too. */
export function termsIn(state: LedgerState, place: Place): readonly SourceTerm[] {
  const [row, removed] = [membershipIn(state, place.kind, place.member, place.name), removedIn(state, place)];
  return row ? termsOfRow(row).concat(removed) : removed;
}

function removedIn(state: LedgerState, { kind, member, name }: Place): readonly SourceTerm[] {
  if (!state.uses(removedSources) || !hasBit(shardsOf(state, kind, member), REMOVED)) return NO_ROWS;
  return state.row(removedSources, keyOf(kind, member, name))?.sources ?? NO_ROWS;
}

/** What counts toward a member's limit. */
export function termCount(state: LedgerState, kind: RosterKind, member: string): number {
  let count = state.row(shardLists, keyOf(kind, member))?.count ?? 0;
  for (const { terms } of state.rows(memberships, keyOf(kind, member, FIRST))) count += terms?.length ?? 1;
  return count;
}

/** What changing one membership reads. */
export function needMembership(state: LedgerState, kind: RosterKind, member: string, name: string): void {
  const isFull = state.rows(memberships, keyOf(kind, member, FIRST)).length === FIRST_ROWS;
  if (shardsOf(state, kind, member).length > 0 || isFull) state.rows(memberships, keyOf(kind, member, shardOf(name)));
  removedIn(state, { kind, member, name });
}

/** Says whether any is a term, and so makes a member. The caller has taken out the membership that was there. */
export function putTerms(state: LedgerState, place: Place, all: readonly SourceTerm[], position: number): boolean {
  const { kind, member, name } = place;
  const [sources, before] = [all.filter(({ removed }) => removed), removedIn(state, place)];
  if (sources.length > 0) state.noteUse(removedSources);
  if (sources.length > 0) state.add(removedSources, { kind, member, name, sources });
  else if (before.length > 0) state.remove(removedSources, { kind, member, name, sources });
  if (sources.length !== before.length) countOutside(state, place, sources.length - before.length, REMOVED);
  if (sources.length === all.length) return false;

  const live = sources.length === 0 ? all : all.filter(({ removed }) => !removed);
  const terms = live.some(({ source }) => source !== null) ? live : null;
  const runs = terms ? runsOf({ fromMs: null, untilMs: null, terms }) : live;
  const [fromMs, untilMs] = [runs[0]?.fromMs ?? null, runs.at(-1)?.untilMs ?? null];
  const shard = state.rows(memberships, keyOf(kind, member, FIRST)).length < FIRST_ROWS ? FIRST : shardOf(name);
  const row = { kind, member, shard, name, fromMs, untilMs, position, terms };
  state.put(memberships, row);
  state.noteUse(shard === FIRST ? memberships : SHARDED[kind]);
  countInShard(state, row, 1);
  return true;
}

/** The caller adds or removes the row itself. */
export function countInShard(state: LedgerState, row: MembershipRow, sign: 1 | -1): void {
  if (row.shard !== FIRST) countOutside(state, row, sign * (row.terms?.length ?? 1), row.shard);
}

function countOutside(state: LedgerState, { kind, member }: Place, added: number, bit: number): void {
  const { count = 0, shards = [0, 0, 0, 0] } = state.row(shardLists, keyOf(kind, member)) ?? {};
  const words = shards.map((word, index) => (index === bit >> 5 ? word | (1 << bit) : word));
  state.put(shardLists, { kind, member, count: count + added, shards: words });
}
