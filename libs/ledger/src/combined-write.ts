import type pg from 'pg';

type Cell = string | number | boolean | null;

/** Several writes as one statement: one round trip, and all of it or none. No two may touch one row. */
export class CombinedWrite {
  private readonly statements: string[] = [];
  private readonly values: unknown[] = [];

  /** The placeholder for a value. */
  bind(value: unknown): string {
    return `$${this.values.push(value)}`;
  }

  /** By its name, later statements can read what this one returns. */
  add(statement: string, name = `write${this.statements.length}`): void {
    this.statements.push(`${name} AS (${statement})`);
  }

  /** Inserts rows that give every column of the table, in order. */
  insert(table: string, types: readonly string[], rows: readonly (readonly Cell[])[], onConflict = ''): void {
    if (rows.length === 0) return;
    const columns = types.map((type, index) => `${this.bind(rows.map((row) => row[index]))}::${type}[]`);
    this.add(`INSERT INTO ${table} AS stored SELECT * FROM unnest(${columns.join(', ')}) ${onConflict}`);
  }

  toQuery(select = 'SELECT'): pg.QueryConfig {
    const parts = this.statements;
    return { text: parts.length === 0 ? select : `WITH ${parts.join(', ')} ${select}`, values: this.values };
  }
}
