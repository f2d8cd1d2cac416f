const NAME = 'text COLLATE "C"';

/**
 * The search index, which workers keep. It holds no copy of an event, only what finds one and what sums to a count.
 * Its keys are apart, so that a rebuild can fill the tables first.
 */
export function searchTablesSql(schema: string): string {
  return `
    -- One row: every event up to this position is indexed.
    CREATE TABLE ${schema}.search_progress (position bigint NOT NULL);
    INSERT INTO ${schema}.search_progress VALUES (0);
    -- agreements: the one that a grant charged, or all those that a refusal considered, between tabs.
    CREATE TABLE ${schema}.decisions (
      position bigint NOT NULL, time_ms bigint NOT NULL, quantity integer NOT NULL, reason text NOT NULL,
      subject ${NAME} NOT NULL, asset ${NAME} NOT NULL, agreements ${NAME}, policy ${NAME});
    -- Refunds, payments and attributions. Only a refund has the last three columns.
    CREATE TABLE ${schema}.fact_events (
      position bigint NOT NULL, agreement ${NAME} NOT NULL, policy ${NAME}, subject ${NAME}, quantity integer);`;
}

export function searchIndexesSql(schema: string): string {
  return `
    ALTER TABLE ${schema}.decisions ADD PRIMARY KEY (position);
    CREATE INDEX decisions_by_subject ON ${schema}.decisions (subject, position);
    CREATE INDEX decisions_by_asset ON ${schema}.decisions (asset, position);
    ALTER TABLE ${schema}.fact_events ADD PRIMARY KEY (agreement, position);`;
}
