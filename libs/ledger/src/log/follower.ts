import type pg from 'pg';
import type { LedgerEvent } from '#licensing';
import type { Queryable } from '../database.js';
import type { Cell } from '../state/array-value.js';
import { CombinedWrite } from '../state/combined-write.js';
import { headPosition } from './event-log.js';
import { eventsOf, type LineMatch, type Range } from './pages.js';
import { logOn } from './whole-log.js';

const PAGE = 5000;

/** Rows that give every column of a table, in order. */
export interface Insert {
  readonly table: string;
  readonly types: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** How far a follower has come: its row in a table `cursors`, which is in the schema of what it writes. */
export class Cursor {
  readonly table: string;

  constructor(
    readonly follower: string,
    schema?: string,
  ) {
    this.table = schema ? `${schema}.cursors` : 'cursors';
  }

  async position(db: Queryable): Promise<number> {
    const select = `SELECT position FROM ${this.table} WHERE follower = $1`;
    return (await db.query<{ position: number }>(select, [this.follower])).rows[0]?.position ?? 0;
  }

  /**
   * One statement, which inserts nothing and gives false unless the cursor is still at `after`. So workers need no lock
   * between them, and one that wakes from a pause cannot write an old page. Whatever `write` already holds goes with it.
   */
  async move(db: Queryable, range: Range, inserts: readonly Insert[], write = new CombinedWrite()): Promise<boolean> {
    write.add(
      `UPDATE ${this.table} SET position = ${write.bind(range.through)}
       WHERE follower = ${write.bind(this.follower)} AND position = ${write.bind(range.after)} RETURNING 1`,
      'moved',
    );
    for (const { table, types, rows } of inserts) write.insert(table, types, rows, 'WHERE EXISTS (SELECT FROM moved)');
    return (await db.query(write.toQuery('SELECT FROM moved'))).rowCount !== 0;
  }
}

/** Something that workers keep up with the ledger. */
export interface Follower {
  readonly cursor: Cursor;
  /** The events that it is given. Without this, all. */
  readonly only?: readonly LineMatch[];
  write(step: Range & { events: readonly LedgerEvent[] }, pool: pg.Pool): Insert[] | Promise<Insert[]>;
}

/** Takes a follower one step on, and says whether more is waiting. */
export async function follow(pool: pg.Pool, follower: Follower): Promise<boolean> {
  const { cursor, only } = follower;
  const [after, end] = [await cursor.position(pool), await headPosition(pool)];
  if (after >= end) return false;
  const page = await logOn(pool).page({ after, through: end }, { only, limit: PAGE });
  const step = { after, through: page.through, events: eventsOf(page) };
  return (await cursor.move(pool, step, await follower.write(step, pool))) && step.through < end;
}
