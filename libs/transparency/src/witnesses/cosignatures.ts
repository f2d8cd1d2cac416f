// Every statement that names the tables `cosignatures` and `witness_errors`.
import { headPosition, type Queryable } from '#ledger';
import type { WitnessSettings } from '#ledger/settings';
import type { StoredCheckpoint } from '../checkpoint-reads.js';
import type { WitnessFailure } from './add-checkpoint.js';

/** A witness's newest are kept for a slower one to join. That is more rounds than any offer lasts. */
const KEPT = 64;

export interface WitnessStatus {
  readonly name: string;
  readonly key: string;
  /** The events that it has cosigned, and those that it has not. */
  readonly size: number;
  readonly lag: number;
  readonly cosignedAt: string | null;
  readonly lastError: { readonly code: WitnessFailure['code']; readonly detail: string; readonly time: string } | null;
}

/** The newest checkpoint that a quorum has cosigned, with their lines. A line holds for each key's note of one tree. */
export async function witnessedCheckpoint(
  db: Queryable,
  { witnesses, witnessQuorum }: WitnessSettings,
): Promise<{ size: number; note: string } | undefined> {
  if (witnesses.length === 0) return undefined;
  const { rows } = await db.query<{ size: number; note: string }>(
    `SELECT size, (array_agg(note ORDER BY sequence DESC))[1] || string_agg(line, '' ORDER BY witness) AS note
     FROM cosignatures WHERE witness = ANY($1) GROUP BY size HAVING count(*) >= $2 ORDER BY size DESC LIMIT 1`,
    [witnesses.map(({ key }) => key), witnessQuorum],
  );
  return rows[0];
}

export async function lastCosigned(
  db: Queryable,
  witness: string,
): Promise<{ size: number; note?: string; receivedAt?: Date }> {
  const { rows } = await db.query<{ size: number; note: string; receivedAt: Date }>(
    'SELECT size, note, received_at AS "receivedAt" FROM cosignatures WHERE witness = $1 ORDER BY size DESC LIMIT 1',
    [witness],
  );
  return rows[0] ?? { size: 0 };
}

export async function lastError(db: Queryable, witness: string): Promise<WitnessStatus['lastError']> {
  const { rows } = await db.query<{ code: WitnessFailure['code']; detail: string; time: Date }>(
    'SELECT code, detail, failed_at AS time FROM witness_errors WHERE witness = $1',
    [witness],
  );
  return rows[0] ? { ...rows[0], time: rows[0].time.toISOString() } : null;
}

/** True where that ends an error. */
export async function saveCosignature(
  db: Queryable,
  settings: WitnessSettings,
  witness: string,
  { size, sequence, note, line }: StoredCheckpoint & { line: string },
): Promise<boolean> {
  await db.query(
    `INSERT INTO cosignatures (witness, size, sequence, note, line) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (witness, size) DO UPDATE SET (sequence, note, line, received_at) = ($3, $4, $5, now())`,
    [witness, size, sequence, note, line],
  );
  await db.query(
    `DELETE FROM cosignatures WHERE witness = $1 AND size <> $2
     AND size <= (SELECT size FROM cosignatures WHERE witness = $1 ORDER BY size DESC OFFSET ${KEPT} LIMIT 1)`,
    [witness, (await witnessedCheckpoint(db, settings))?.size ?? -1],
  );
  return (await db.query('DELETE FROM witness_errors WHERE witness = $1', [witness])).rowCount === 1;
}

/** True where it is of a new kind. No lesser error takes a fork's place. */
export async function saveFailure(db: Queryable, witness: string, { code, message }: WitnessFailure): Promise<boolean> {
  const { rows } = await db.query<{ isNew: boolean }>(
    `WITH before AS (SELECT code FROM witness_errors WHERE witness = $1)
     INSERT INTO witness_errors (witness, code, detail) VALUES ($1, $2, $3)
     ON CONFLICT (witness) DO UPDATE SET (code, detail, failed_at) = ($2, $3, now())
       WHERE witness_errors.code <> 'fork' OR $2 = 'fork'
     RETURNING code IS DISTINCT FROM (SELECT code FROM before) AS "isNew"`,
    [witness, code, message],
  );
  return rows[0]?.isNew ?? false;
}

export async function witnessStatuses(db: Queryable, { witnesses }: WitnessSettings): Promise<WitnessStatus[]> {
  const statuses: WitnessStatus[] = [];
  for (const { key } of witnesses) {
    const { size, receivedAt } = await lastCosigned(db, key);
    const [name, lag] = [key.slice(0, key.indexOf('+')), (await headPosition(db)) - size];
    statuses.push({
      name,
      key,
      size,
      lag,
      cosignedAt: receivedAt?.toISOString() ?? null,
      lastError: await lastError(db, key),
    });
  }
  return statuses;
}
