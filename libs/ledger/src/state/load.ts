import { parseEventLine, recordsOf, type AnyKind, type AnyRow, type Loaded, type Source } from '#licensing';
import type { Queryable } from '../database.js';
import { retainedLogOn, type EventLog } from '../log/event-log.js';
import { CombinedWrite } from './combined-write.js';
import { PROJECTION_SCHEMA, RECORD_TABLES, type RecordTable } from './record-tables.js';

/** Records from a schema's tables, in one statement, and from the events: by default, only those that are not pruned. */
export function tableSource(db: Queryable, schema = PROJECTION_SCHEMA, log = retainedLogOn(db)): Source {
  return async (needs) => {
    const tables = [...RECORD_TABLES.values()].filter(({ kind }) => needs.has(kind));
    const keysOf = (kind: AnyKind): string[] => [...(needs.get(kind) ?? [])];
    let loaded = tables.length > 0 ? await readTables(db, schema, tables, keysOf) : [];
    for (const kind of needs.keys())
      if (kind.fromEvent) loaded = loaded.concat(await readFromEvents(log, kind, keysOf(kind)));
    return loaded;
  };
}

/** A table's columns under their fields' names, so that a row arrives as rules read it. */
function fieldsSql({ columns }: RecordTable): string {
  return columns.map(({ field, name, isJson }) => `${name}${isJson ? '::json' : ''} AS "${field}"`).join(', ');
}

async function readTables(
  db: Queryable,
  schema: string,
  tables: readonly RecordTable[],
  keysOf: (kind: AnyKind) => string[],
): Promise<Loaded[]> {
  const query = new CombinedWrite();
  const selects = tables.map((table) => {
    const { kind, name, key } = table;
    const wanted = query.unnest(
      key.map(({ type }) => type),
      keysOf(kind).map((each) => each.split('\n')),
    );
    const matches = key.map((column, index) => `${column.name} = key${index}`).join(' AND ');
    // OFFSET 0 keeps to the index, whatever the statistics say.
    return `(SELECT json_agg(found) FROM ${wanted} wanted (${key.map((_, index) => `key${index}`).join(', ')}),
      LATERAL (SELECT ${fieldsSql(table)} FROM ${schema}.${name} WHERE ${matches} OFFSET 0) found) AS ${name}`;
  });
  const { rows } = await db.query<Record<string, AnyRow[] | null>>(query.toQuery(`SELECT ${selects.join(', ')}`));
  return tables.flatMap(({ kind, name }) => recordsOf(kind, keysOf(kind), rows[0]?.[name] ?? []));
}

/** Events can be large, so some may be left for the next call. */
async function readFromEvents(log: EventLog, kind: AnyKind, keys: readonly string[]): Promise<Loaded[]> {
  const { lines, unread } = await log.linesAt(keys.map(Number));
  const rows = lines.map(({ line }) => kind.fromEvent?.(parseEventLine(line))).filter((row) => row !== undefined);
  return recordsOf(
    kind,
    keys.filter((key) => !unread.has(Number(key))),
    rows,
  );
}
