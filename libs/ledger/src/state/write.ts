import { canonicalJson, type AnyKind, type AnyRow, type Change } from '#licensing';
import type { Cell } from './array-value.js';
import type { CombinedWrite } from './combined-write.js';
import { namesOf, RECORD_TABLES, type Column } from './record-tables.js';

interface RowChanges {
  readonly put: AnyRow[];
  readonly removed: AnyRow[];
}

/** Adds to a write what makes a schema's tables hold the changed records. */
export function writeChanges(write: CombinedWrite, schema: string, changes: readonly Change[]): void {
  const byKind = new Map<AnyKind, RowChanges>();
  for (const change of changes) {
    if (change.kind.fromEvent) continue;
    let rows = byKind.get(change.kind);
    if (!rows) byKind.set(change.kind, (rows = { put: [], removed: [] }));
    addDifference(rows, change);
  }
  for (const { kind, name, columns, primary } of RECORD_TABLES.values()) {
    const { put = [], removed = [] } = byKind.get(kind) ?? {};
    if (put.length > 0) {
      const updates = columns
        .filter((column) => !primary.includes(column))
        .map((each) => `${each.name} = excluded.${each.name}`);
      const onConflict = `ON CONFLICT (${namesOf(primary)}) DO ${updates.length > 0 ? `UPDATE SET ${updates.join(', ')}` : 'NOTHING'}`;
      write.insert(`${schema}.${name}`, typesOf(columns), cellsOf(columns, put), kind.appendOnly ? '' : onConflict);
    }
    if (removed.length > 0) {
      const gone = write.unnest(typesOf(primary), cellsOf(primary, removed));
      const matches = primary.map((column) => `${column.name} = gone.${column.name}`).join(' AND ');
      // Found row by row through the key, since a join's plan could scan the table.
      write.add(`DELETE FROM ${schema}.${name} WHERE ctid = ANY(ARRAY(
        SELECT (SELECT ctid FROM ${schema}.${name} WHERE ${matches}) FROM ${gone} gone (${namesOf(primary)})))`);
    }
  }
}

function addDifference({ put, removed }: RowChanges, { kind: { each }, rows, saved }: Change): void {
  const [row, old] = [rows[0], saved[0]];
  if (rows.length <= 1 && saved.length <= 1) {
    if (row && row !== old) put.push(row);
    if (old && (!row || (each !== undefined && row[each] !== old[each]))) removed.push(old);
    return;
  }
  const left = new Map(saved.map((other) => [other[each ?? ''], other]));
  for (const other of rows) {
    if (left.get(other[each ?? '']) !== other) put.push(other);
    left.delete(other[each ?? '']);
  }
  for (const other of left.values()) removed.push(other);
}

function typesOf(columns: readonly Column[]): string[] {
  return columns.map(({ type }) => type);
}

function cellsOf(columns: readonly Column[], rows: readonly AnyRow[]): Cell[][] {
  return rows.map((row) =>
    columns.map(({ field, isJson }) =>
      isJson && row[field] !== null ? canonicalJson(row[field] as object) : (row[field] as Cell),
    ),
  );
}
