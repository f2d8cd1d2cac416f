// How agreements are filed, so that a request finds its own and reads no others.
import { hasSubject, limitsOf, positiveOf, type Agreement, type Constraint } from '#accpl';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { SHARDED } from './memberships.js';
import { agreementSubjects, audiences, EVERYONE, namedCollections, shardLists } from './records.js';

/** No name starts with this, so guards are filed apart from the agreements that grant. */
const GUARD_MARK = '\t';
const MOST_NAMED_COLLECTIONS = 128;

/** What `uses` is asked. */
export const ANY_GUARD = { table: 'guards' };
export const GUARD_METERS = { table: 'guards with meters' };
export const IN_PER = { table: 'in with per' };
const GUARD_KINDS = (['subject', 'group', 'anyone'] as const).flatMap((who) =>
  (['asset', 'collection', 'any'] as const).map((what) => ({ who, what, table: `guards for ${who} about ${what}` })),
);

/** The name under which an agreement is filed: its asset's or its collection's. */
export function targetOf({ guard, asset }: Agreement): string {
  return guard ? GUARD_MARK + asset : asset;
}

export function needFiling(state: LedgerState, { collection }: Agreement): void {
  if (collection) state.row(namedCollections, 'ledger');
}

/** Notes where requests must look from now on. */
export function noteFiling(state: LedgerState, agreement: Agreement): void {
  const { guard, subjects, groups, anyone, exclusive, asset, collection, anyAsset } = agreement;
  const names = collection && (state.row(namedCollections, 'ledger')?.names ?? []);
  if (names && names.length < MOST_NAMED_COLLECTIONS && !hasSubject(names, asset)) {
    state.put(namedCollections, { id: 'ledger', names: [...names, asset] });
  }
  if ([agreement, ...agreement.policies].some(({ prerequisite }) => prerequisite.some(isInPer))) state.noteUse(IN_PER);
  if (!guard) {
    if (subjects.length > 0) state.noteUse(agreementSubjects);
    if (exclusive || anyone || groups) state.noteUse(audiences);
    return;
  }
  const isFor = { subject: subjects.length > 0, group: groups, anyone };
  const what = anyAsset ? 'any' : collection ? 'collection' : 'asset';
  state.noteUse(ANY_GUARD);
  if (limitsOf(agreement).length > 0) state.noteUse(GUARD_METERS);
  for (const kind of GUARD_KINDS) if (isFor[kind.who] && kind.what === what) state.noteUse(kind);
}

function isInPer(constraint: Constraint): boolean {
  const positive = positiveOf(constraint);
  return positive.type === 'in' && 'per' in positive;
}

/** The asset's collections, of which some that no agreement is about are left out. With no time, a few more may come. */
export function collectionsToSearch(state: LedgerState, asset: string, nowMs?: number): readonly string[] {
  if (state.uses(SHARDED.collection)) {
    const names = state.row(namedCollections, 'ledger')?.names ?? [];
    const count = state.row(shardLists, keyOf('collection', asset))?.count ?? 0;
    if (names.length < Math.min(count, MOST_NAMED_COLLECTIONS)) {
      if (nowMs === undefined) return names;
      const facts = state.environment('');
      return names.filter((name) => facts.memberUntilMs?.('collection', [name], asset, nowMs) !== undefined);
    }
  }
  return state.rostersOf('collection', asset, nowMs);
}

export type Whereabouts = Record<'subject' | 'group' | 'asset' | 'collection', readonly string[]>;

/** The ids of the guards that are filed under these names, perhaps with repeats and a few more. */
export function guardsNear(state: LedgerState, names: Whereabouts): string[] {
  const ids: string[] = [];
  const { usedTables } = state.governance;
  for (const { who, what, table } of GUARD_KINDS) {
    if (!usedTables.includes(table)) continue;
    for (const target of what === 'any' ? ['*'] : names[what]) {
      for (const name of who === 'anyone' ? [EVERYONE] : names[who]) {
        const key = keyOf(name, GUARD_MARK + target);
        const rows = who === 'subject' ? state.rows(agreementSubjects, key) : state.rows(audiences, key);
        for (const row of rows) ids.push(row.agreement);
      }
    }
  }
  return ids;
}
