// What the fifth migration adds to the search index. Like search-tables.ts, it is part of that migration.

/** A worker of the first release moves only the position, and so cannot index events that it does not know. */
export function searchAdditionsSql(schema: string): string {
  return `
    ALTER TABLE ${schema}.search_progress ADD fence bigint, REPLICA IDENTITY FULL;
    UPDATE ${schema}.search_progress SET fence = position;
    ALTER TABLE ${schema}.search_progress ADD CONSTRAINT indexed_by_a_current_release CHECK (fence = position);`;
}

export function searchIndexAdditionsSql(schema: string): string {
  return `
    CREATE INDEX grants_by_agreement ON ${schema}.decisions (agreements, position) WHERE policy IS NOT NULL;
    CREATE INDEX refunds_by_position ON ${schema}.fact_events (position) WHERE policy IS NOT NULL;`;
}
