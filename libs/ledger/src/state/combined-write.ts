import type pg from 'pg';
import { arrayValue, type Cell } from './array-value.js';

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

  /** Inserts rows that give every column of the table, in order. `clause` is a WHERE or an ON CONFLICT. */
  insert(table: string, types: readonly string[], rows: readonly (readonly Cell[])[], clause = ''): void {
    if (rows.length > 0) this.add(`INSERT INTO ${table} AS stored SELECT * FROM ${this.unnest(types, rows)} ${clause}`);
  }

  /** Rows as a relation. */
  unnest(types: readonly string[], rows: readonly (readonly Cell[])[]): string {
    const column = (type: string, index: number): string =>
      `${this.bind(arrayValue(rows.map((row) => row[index] ?? null)))}::${type}[]`;
    return `unnest(${types.map(column).join(', ')})`;
  }

  toQuery(select = 'SELECT'): pg.QueryConfig {
    const parts = this.statements;
    return { text: parts.length === 0 ? select : `WITH ${parts.join(', ')} ${select}`, values: this.values };
  }
}
