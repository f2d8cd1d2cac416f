/** The schema that decisions read. A rebuild fills another one and renames it to this. */
export const PROJECTION_SCHEMA = 'projection';

// Names compare by bytes: they are opaque, and a locale's order can change under an index.
const NAME = 'text COLLATE "C" NOT NULL';

/** The tables, without keys or indexes, so that a rebuild can fill them first. */
export function projectionTablesSql(schema: string): string {
  return `
    CREATE SCHEMA ${schema};
    CREATE TABLE ${schema}.agreements (
      id ${NAME}, asset ${NAME}, exclusive boolean NOT NULL, status text NOT NULL, version integer NOT NULL,
      issued_position bigint NOT NULL, position bigint NOT NULL, body text NOT NULL);
    CREATE TABLE ${schema}.agreement_subjects (subject ${NAME}, asset ${NAME}, agreement ${NAME});
    CREATE TABLE ${schema}.agreement_versions (agreement ${NAME}, position bigint NOT NULL);
    CREATE TABLE ${schema}.usage (
      agreement ${NAME}, subject ${NAME}, policy ${NAME}, count bigint NOT NULL) WITH (fillfactor = 80);
    CREATE TABLE ${schema}.policy_totals (
      agreement ${NAME}, policy ${NAME}, count bigint NOT NULL, clock_start_ms bigint) WITH (fillfactor = 80);
    CREATE TABLE ${schema}.payments (
      id ${NAME}, agreement ${NAME}, subject ${NAME}, amount text NOT NULL, currency text NOT NULL,
      reversed boolean NOT NULL);
    CREATE TABLE ${schema}.attributions (agreement ${NAME}, subject ${NAME}, attributed_to ${NAME});
    CREATE TABLE ${schema}.licenses (id ${NAME}, refunded boolean NOT NULL, key_delivered boolean NOT NULL);
    CREATE TABLE ${schema}.idempotency_keys (client ${NAME}, key ${NAME}, position bigint NOT NULL);`;
}

export function projectionIndexesSql(schema: string): string {
  return replayIndexesSql(schema) + readerIndexesSql(schema);
}

/** What a replay needs from the start, to update rows and to read its own state back. */
export function replayIndexesSql(schema: string): string {
  return `
    ALTER TABLE ${schema}.agreements ADD PRIMARY KEY (id);
    CREATE INDEX exclusive_agreements ON ${schema}.agreements (asset, position) WHERE exclusive AND status = 'active';
    ALTER TABLE ${schema}.agreement_subjects ADD PRIMARY KEY (subject, asset, agreement);
    ALTER TABLE ${schema}.usage ADD PRIMARY KEY (agreement, subject, policy);
    ALTER TABLE ${schema}.policy_totals ADD PRIMARY KEY (agreement, policy);
    ALTER TABLE ${schema}.payments ADD PRIMARY KEY (id);
    CREATE INDEX payments_by_agreement ON ${schema}.payments (agreement);
    ALTER TABLE ${schema}.attributions ADD PRIMARY KEY (agreement, subject, attributed_to);
    ALTER TABLE ${schema}.licenses ADD PRIMARY KEY (id);`;
}

/** What a rebuild adds once its tables are full. */
export function readerIndexesSql(schema: string): string {
  return `
    CREATE INDEX agreements_by_age ON ${schema}.agreements (issued_position);
    CREATE INDEX agreements_by_asset ON ${schema}.agreements (asset, position);
    ALTER TABLE ${schema}.agreement_versions ADD PRIMARY KEY (agreement, position);
    ALTER TABLE ${schema}.idempotency_keys ADD PRIMARY KEY (key, client);`;
}
