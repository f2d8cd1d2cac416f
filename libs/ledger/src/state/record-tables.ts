import { records, type AnyKind } from '#licensing';

/** The schema that decisions read. A rebuild fills another one and renames it to this. */
export const PROJECTION_SCHEMA = 'projection';

export interface Column {
  readonly field: string;
  readonly name: string;
  readonly type: 'text' | 'integer' | 'bigint' | 'boolean';
  readonly isJson: boolean;
  readonly definition: string;
}

/** A kind of record, as Postgres holds it. */
export interface RecordTable {
  readonly kind: AnyKind;
  readonly name: string;
  readonly columns: readonly Column[];
  readonly key: readonly Column[];
  readonly primary: readonly Column[];
}

function tableOf(kind: AnyKind): RecordTable {
  const columns = Object.entries(kind.columns).map(([field, declared]): Column => {
    const base = declared.replace('?', '');
    const name = kind.storedAs?.[field] ?? field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const type = (base === 'name' || base === 'json' ? 'text' : base) as Column['type'];
    // Names compare by bytes: they are opaque, and a locale's order can change under an index.
    const definition = `${name} ${type}${base === 'name' ? ' COLLATE "C"' : ''}${base === declared ? ' NOT NULL' : ''}`;
    return { field, name, type, isJson: base === 'json', definition };
  });
  const named = (fields: readonly (string | undefined)[]): Column[] =>
    fields.flatMap((field) => columns.find((column) => column.field === field) ?? []);
  return { kind, name: kind.table, columns, key: named(kind.key), primary: named([...kind.key, kind.each]) };
}

export const RECORD_TABLES: ReadonlyMap<AnyKind, RecordTable> = new Map(
  records.KINDS.filter((kind) => !kind.fromEvent).map((kind) => [kind, tableOf(kind)]),
);

export function namesOf(columns: readonly Column[]): string {
  return columns.map(({ name }) => name).join(', ');
}

function forEachTable(statements: (table: RecordTable) => string[]): string {
  return [...RECORD_TABLES.values()].flatMap(statements).join(';\n') + ';';
}

/** A replay's own tables, with only the keys that it needs to rewrite a row. The rest are faster to add afterwards. */
export function recordTablesSql(schema: string): string {
  return forEachTable(({ kind, name, columns, primary }) => {
    const parts = columns.map(({ definition }) => definition);
    if (!kind.appendOnly) parts.push(`PRIMARY KEY (${namesOf(primary)})`);
    return [`CREATE TABLE ${schema}.${name} (${parts.join(', ')})${kind.hot ? ' WITH (fillfactor = 80)' : ''}`];
  });
}

export function recordIndexesSql(schema: string): string {
  return forEachTable(({ kind, name, primary }) => [
    ...(kind.appendOnly ? [`ALTER TABLE ${schema}.${name} ADD PRIMARY KEY (${namesOf(primary)})`] : []),
    ...Object.entries(kind.indexes ?? {}).map(([index, on]) => `CREATE INDEX ${index} ON ${schema}.${name} ${on}`),
  ]);
}

/** What a replay's own tables need before they can be its source. */
export function sourceIndexesSql(schema: string): string {
  return forEachTable(({ kind, name, key }) =>
    kind.appendOnly && !kind.writeOnly
      ? [`CREATE INDEX IF NOT EXISTS ${name}_by_key ON ${schema}.${name} (${namesOf(key)})`]
      : [],
  );
}
