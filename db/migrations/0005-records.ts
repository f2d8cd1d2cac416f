import { sql, type Kysely } from 'kysely';
import { searchAdditionsSql, searchIndexAdditionsSql } from '../search-additions.js';

const NAME = 'text COLLATE "C" NOT NULL';

/** A process of the first release may still be running. After this it can neither decide, nor index, nor run a job. */
const FENCE = `
  -- Its lock reads this column.
  ALTER TABLE ledger_head RENAME time_ms TO last_time_ms;
  -- Its claim raises only the attempts, and what it has claimed already is taken from it.
  UPDATE jobs SET attempts = attempts + 1, status = 'queued', dispatched_at = NULL WHERE status = 'running';
  ALTER TABLE jobs ADD fence integer NOT NULL DEFAULT 0;
  UPDATE jobs SET fence = attempts;
  ALTER TABLE jobs ADD CONSTRAINT claimed_by_a_current_release CHECK (fence = attempts);
  DROP SCHEMA IF EXISTS accpl_audited CASCADE;
  ${searchAdditionsSql('projection')}
  ${searchIndexAdditionsSql('projection')}`;

const TABLES = `
  ALTER TABLE ledger_head ADD batch bigint NOT NULL DEFAULT 0, ADD stamp text NOT NULL DEFAULT gen_random_uuid();
  -- Which records each recent batch changed. Only caches read it, so it need not survive a crash or reach a standby.
  CREATE UNLOGGED TABLE recent_changes (slot integer PRIMARY KEY, previous text NOT NULL, stamp text NOT NULL, keys text)
    WITH (fillfactor = 50, toast_tuple_target = 4000);
  ALTER TABLE recent_changes ALTER keys SET STORAGE EXTERNAL;

  -- Records as they stood at some positions. Workers fill it from the events, and a rebuild empties it.
  CREATE TABLE snapshots (source ${NAME}, key ${NAME}, position bigint NOT NULL, rows text NOT NULL,
    PRIMARY KEY (source, key, position));
  CREATE TABLE snapshot_progress (only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), position bigint NOT NULL);
  INSERT INTO snapshot_progress (position) VALUES (0);

  ALTER TABLE api_keys ADD scopes json NOT NULL DEFAULT '{}', DROP CONSTRAINT api_keys_role_check,
    ADD CHECK (role IN ('admin', 'platform', 'auditor', 'reporter'));

  ALTER TABLE projection.agreements ADD seller text COLLATE "C", ADD collection boolean NOT NULL DEFAULT false,
    ADD footprint text COLLATE "C";
  CREATE INDEX exclusives_by_change ON projection.agreements (position) WHERE exclusive AND status = 'active';
  CREATE INDEX agreements_by_seller ON projection.agreements (seller, issued_position) WHERE seller IS NOT NULL;
  ALTER TABLE projection.payments ADD client text COLLATE "C";
  DROP INDEX projection.payments_by_agreement;
  CREATE INDEX payments_by_agreement ON projection.payments (agreement, length(id), id);
  ALTER TABLE projection.licenses
    ADD released boolean NOT NULL DEFAULT false, ADD relied_on boolean NOT NULL DEFAULT false, ADD lease_ended_ms bigint;

  CREATE TABLE projection.agreement_audiences (audience ${NAME}, asset ${NAME}, agreement ${NAME}, exclusive boolean NOT NULL,
    PRIMARY KEY (audience, asset, agreement));
  CREATE INDEX plans_by_audience ON projection.agreement_audiences (audience, asset, agreement) WHERE NOT exclusive;
  CREATE TABLE projection.former_terms (agreement ${NAME}, version integer NOT NULL, terms text NOT NULL,
    PRIMARY KEY (agreement, version));
  CREATE TABLE projection.former_rows (source ${NAME}, key ${NAME}, position bigint NOT NULL, item ${NAME}, was text NOT NULL,
    PRIMARY KEY (source, key, position, item));
  CREATE TABLE projection.memberships (kind ${NAME}, member ${NAME}, name ${NAME}, from_ms bigint, until_ms bigint,
    position bigint NOT NULL, PRIMARY KEY (kind, member, name));
  CREATE INDEX memberships_by_name ON projection.memberships (kind, name, member);
  CREATE TABLE projection.rosters (kind ${NAME}, name ${NAME}, members bigint NOT NULL, PRIMARY KEY (kind, name));
  CREATE TABLE projection.carried_uses (agreement ${NAME}, subject ${NAME}, policy ${NAME}, count bigint NOT NULL,
    first_used_ms bigint, PRIMARY KEY (agreement, subject, policy));
  CREATE TABLE projection.tallies (agreement ${NAME}, name ${NAME}, count bigint NOT NULL, PRIMARY KEY (agreement, name))
    WITH (fillfactor = 80);
  CREATE TABLE projection.seat_pages (agreement ${NAME}, bucket ${NAME}, start_ms bigint NOT NULL, ends text NOT NULL,
    later text NOT NULL, PRIMARY KEY (agreement, bucket, start_ms)) WITH (fillfactor = 80);
  CREATE TABLE projection.leases (agreement ${NAME}, subject ${NAME}, asset ${NAME}, position bigint NOT NULL,
    license text NOT NULL, policy ${NAME}, client ${NAME}, ends_ms bigint NOT NULL, renewed_ms bigint NOT NULL,
    token_ends_ms bigint NOT NULL, PRIMARY KEY (agreement, subject, asset, position));
  CREATE INDEX leases_by_end ON projection.leases (ends_ms, position);
  CREATE INDEX leases_by_subject ON projection.leases (subject, ends_ms, position);
  CREATE INDEX leases_by_asset ON projection.leases (asset, ends_ms, position);
  CREATE INDEX leases_by_agreement ON projection.leases (agreement, ends_ms, position);
  CREATE INDEX leases_by_client ON projection.leases (client, ends_ms, position);
  CREATE TABLE projection.paid_totals (agreement ${NAME}, currency ${NAME}, units text NOT NULL,
    PRIMARY KEY (agreement, currency));
  CREATE TABLE projection.key_rights (id ${NAME} PRIMARY KEY, key text NOT NULL, revoked boolean NOT NULL);
  CREATE TABLE projection.governance (id ${NAME} PRIMARY KEY, first_admin text COLLATE "C", admins integer NOT NULL, rules text);`;

// What follows gives the new tables the rows that a rebuild would. JSON is written in its canonical form.

const PAYMENTS = `
  UPDATE projection.payments SET client = coalesce(
    (SELECT line::json -> 'actor' ->> 'client' FROM events WHERE position = substring(id FROM '[0-9]+$')::bigint), '');
  ALTER TABLE projection.payments ALTER client SET NOT NULL;
  INSERT INTO projection.paid_totals
  SELECT agreement, currency, trunc(coalesce(sum(amount::numeric) FILTER (WHERE NOT reversed), 0) * 1e8)::text
  FROM projection.payments GROUP BY 1, 2;`;

const FOOTPRINTS = `
  UPDATE projection.agreements SET footprint = (
    WITH items AS (SELECT item, place, item ->> 'type' AS type, left(substring(item ->> 'time' FROM '^[0-9].*'), -1) COLLATE "C" AS time
                   FROM jsonb_array_elements(body::jsonb -> 'prerequisite') WITH ORDINALITY listed (item, place))
    SELECT concat_ws(chr(10), coalesce(max(time) FILTER (WHERE type = 'from'), ''), coalesce(min(time) FILTER (WHERE type = 'until'), '~'),
      (SELECT string_agg(concat(item ->> 'attribute', chr(9), value), chr(10) ORDER BY place, number)
       FROM items, jsonb_array_elements_text(item -> 'values') WITH ORDINALITY each (value, number)
       WHERE type = 'oneOf' AND jsonb_array_length(item -> 'values') <= 256))
    FROM items)
  WHERE exclusive;`;

const AUDIENCES = `
  INSERT INTO projection.agreement_audiences
  SELECT '', asset, id, true FROM projection.agreements WHERE exclusive AND status = 'active';

  WITH versions AS (
    SELECT a.id, a.asset, v.position, line::jsonb -> 'data' -> 'agreement' AS terms
    FROM projection.agreements a JOIN projection.agreement_versions v ON v.agreement = a.id JOIN events e ON e.position = v.position
    WHERE a.position > a.issued_position),
  changes AS (SELECT *, lag(terms) OVER (PARTITION BY id ORDER BY position) AS before FROM versions)
  INSERT INTO projection.former_rows
  SELECT 'agreement_audiences', chr(10) || asset, position, id,
         format('{"agreement":%s,"asset":%s,"audience":"","exclusive":true}', to_json(id), to_json(asset))
  FROM changes WHERE before ->> 'exclusive' = 'true'
  UNION ALL
  SELECT 'agreement_subjects', subject || chr(10) || asset, position, id,
         format('{"agreement":%s,"asset":%s,"subject":%s}', to_json(id), to_json(asset), to_json(subject))
  FROM changes, LATERAL (SELECT jsonb_array_elements_text(before -> 'subjects')
                         EXCEPT SELECT jsonb_array_elements_text(terms -> 'subjects')) dropped (subject)
  WHERE terms ? 'subjects';`;

const LONG_LISTS = `
  WITH lists AS (
    SELECT DISTINCT a.id, scope, coalesce(item -> 'constraint', item) -> 'subjects' AS subjects
    FROM projection.agreements a,
      LATERAL (SELECT NULL AS scope, body::jsonb -> 'prerequisite' AS prerequisite
               UNION ALL SELECT policy ->> 'id', policy -> 'prerequisite' FROM jsonb_array_elements(body::jsonb -> 'policies') policy) scopes,
      jsonb_array_elements(prerequisite) item
    WHERE strpos(body, 'countByPrin') > 0 AND coalesce(item -> 'constraint', item) ->> 'type' = 'countByPrin')
  INSERT INTO projection.tallies
  SELECT id, concat('list', chr(9), left(translate(encode(sha256(convert_to(joined, 'UTF8')), 'base64'), '+/', '-_'), 22), chr(9), scope), uses
  FROM lists,
    LATERAL (SELECT string_agg(subject, chr(10) ORDER BY place) AS joined
             FROM jsonb_array_elements_text(subjects) WITH ORDINALITY listed (subject, place)) names,
    LATERAL (SELECT sum(u.count) AS uses FROM jsonb_array_elements_text(subjects) listed (subject)
             JOIN projection.usage u ON u.agreement = id AND u.subject = listed.subject AND u.policy = coalesce(scope, u.policy)) total
  WHERE jsonb_array_length(subjects) > 16 AND uses > 0;`;

/** The first key has no event, unless a recovery made it at position 1, and is known only if it acted or was revoked. */
const KEYS = `
  WITH first AS (
    SELECT id, revoked_at IS NOT NULL OR EXISTS (
      SELECT FROM events WHERE starts_with(line, format('{"actor":{"client":"admin","key":%s}', to_json(k.id)))) AS is_known
    FROM api_keys k WHERE number = (SELECT min(number) FROM api_keys)
      AND NOT EXISTS (SELECT FROM events WHERE position = 1 AND strpos(line, format('"id":%s', to_json(k.id))) > 0)),
  rights AS (
    INSERT INTO projection.key_rights
    SELECT id, format('{"assetPrefix":%s,"client":%s,"facts":%s,"id":%s,"name":%s,"role":%s}', coalesce(to_json(asset_prefix)::text, 'null'),
                      to_json(client), to_json(facts), to_json(id), to_json(name), to_json(role)), revoked_at IS NOT NULL
    FROM api_keys WHERE id NOT IN (SELECT id FROM first WHERE NOT is_known))
  INSERT INTO projection.governance
  SELECT 'ledger', (SELECT id FROM first WHERE is_known),
         (SELECT count(*) FROM api_keys WHERE role = 'admin' AND revoked_at IS NULL) + 1 - (SELECT count(*) FROM first), NULL
  WHERE EXISTS (SELECT FROM events);`;

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statements of [FENCE, TABLES, PAYMENTS, FOOTPRINTS, AUDIENCES, LONG_LISTS, KEYS])
    await sql.raw(statements).execute(db);
}
