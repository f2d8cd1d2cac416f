import { arrayValue, readAgreementAt, tableSource, type Queryable } from '#ledger';
import { anyKind, keyOf, readLoading, records, recordsOf } from '#licensing';
import type { AnyKind, AnyRow, Loaded, Source } from '#licensing';
import { agreementOfKey, byKind, factsAt, isTimeless, type PastFacts } from './past-facts.js';

/** Kinds whose ended rows `evolve` keeps in `former_rows`. */
const RETIRING = new Set([
  anyKind(records.memberships),
  anyKind(records.agreementSubjects),
  anyKind(records.audiences),
]);

/** The records that a decision reads, as they stood once the event at `position` had happened. `db` is one view. */
export function pastSource(db: Queryable, position: number): Source {
  const facts = new Map<string, PastFacts>();

  const readFact = async (kind: AnyKind, key: string): Promise<Loaded> => {
    const agreement = agreementOfKey(key);
    const past = facts.get(agreement) ?? (await factsAt(db, agreement, position));
    facts.set(agreement, past);
    return { kind, key, rows: await readLoading(past.state, past.source, () => past.state.rows(kind, key)) };
  };

  return byKind(async (kind, keys) => {
    if (isTimeless(kind)) return tableSource(db)(new Map([[kind, keys]]));
    if (RETIRING.has(kind)) return readRetiring(db, kind, keys, position);
    const loaded: Loaded[] = [];
    for (const key of keys) {
      const record = kind === anyKind(records.agreements) && (await readAgreementAt(db, key, position));
      loaded.push(kind.fact ? await readFact(kind, key) : { kind, key, rows: record ? [record] : [] });
    }
    return loaded;
  });
}

/** A way to find an agreement has no position: one too many does no harm, as the agreement itself says whom it covers. */
async function readRetiring(
  db: Queryable,
  kind: AnyKind,
  keys: ReadonlySet<string>,
  position: number,
): Promise<Loaded[]> {
  const live = await tableSource(db)(new Map([[kind, keys]]));
  const former = await db.query<{ was: AnyRow }>(
    'SELECT was::json FROM projection.former_rows WHERE source = $1 AND key = ANY($2) AND position > $3',
    [kind.table, arrayValue([...keys]), position],
  );
  const rows = [...live.flatMap((record) => record.rows), ...former.rows.map(({ was }) => was)];
  return recordsOf(
    kind,
    keys,
    rows.filter((row) => Number(row.position ?? 0) <= position),
  );
}

export async function wasEverCollected(db: Queryable, asset: string): Promise<boolean> {
  const { rowCount } = await db.query(
    `SELECT FROM projection.memberships WHERE kind = 'collection' AND member = $1
     UNION ALL SELECT FROM projection.former_rows WHERE source = 'memberships' AND key = $2 LIMIT 1`,
    [asset, keyOf('collection', asset)],
  );
  return rowCount === 1;
}
