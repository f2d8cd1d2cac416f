SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA accpl_audited;


CREATE SCHEMA projection;


CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
      RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP;
    END $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE UNLOGGED TABLE accpl_audited.agreement_audiences (
    audience text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    exclusive boolean NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.agreement_subjects (
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.agreement_versions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.agreements (
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    exclusive boolean NOT NULL,
    status text NOT NULL,
    version integer NOT NULL,
    issued_position bigint NOT NULL,
    "position" bigint NOT NULL,
    body text NOT NULL,
    seller text COLLATE pg_catalog."C",
    collection boolean NOT NULL,
    footprint text COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.attributions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    attributed_to text NOT NULL COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.bookmark (
    mark json NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.carried_uses (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    first_used_ms bigint
);


CREATE UNLOGGED TABLE accpl_audited.decisions (
    "position" bigint NOT NULL,
    time_ms bigint NOT NULL,
    quantity integer NOT NULL,
    reason text NOT NULL,
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreements text COLLATE pg_catalog."C",
    policy text COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.fact_events (
    "position" bigint NOT NULL,
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    quantity integer
);


CREATE UNLOGGED TABLE accpl_audited.former_rows (
    source text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    item text NOT NULL COLLATE pg_catalog."C",
    was text NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.former_terms (
    agreement text NOT NULL COLLATE pg_catalog."C",
    version integer NOT NULL,
    terms text NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.governance (
    id text NOT NULL COLLATE pg_catalog."C",
    first_admin text COLLATE pg_catalog."C",
    admins integer NOT NULL,
    rules text
);


CREATE UNLOGGED TABLE accpl_audited.idempotency_keys (
    client text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.key_rights (
    id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL,
    revoked boolean NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.leases (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    license text NOT NULL,
    policy text NOT NULL COLLATE pg_catalog."C",
    client text NOT NULL COLLATE pg_catalog."C",
    ends_ms bigint NOT NULL,
    renewed_ms bigint NOT NULL,
    token_ends_ms bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.licenses (
    id text NOT NULL COLLATE pg_catalog."C",
    refunded boolean NOT NULL,
    key_delivered boolean NOT NULL,
    released boolean NOT NULL,
    relied_on boolean NOT NULL,
    lease_ended_ms bigint
);


CREATE UNLOGGED TABLE accpl_audited.memberships (
    kind text NOT NULL COLLATE pg_catalog."C",
    member text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    from_ms bigint,
    until_ms bigint,
    "position" bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.paid_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    currency text NOT NULL COLLATE pg_catalog."C",
    units text NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.payments (
    id text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    amount text NOT NULL,
    currency text NOT NULL,
    reversed boolean NOT NULL,
    client text NOT NULL COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.policy_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    clock_start_ms bigint
)
WITH (fillfactor='80');


CREATE UNLOGGED TABLE accpl_audited.rosters (
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    members bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.search_progress (
    "position" bigint NOT NULL,
    fence bigint,
    CONSTRAINT indexed_by_a_current_release CHECK ((fence = "position"))
);

ALTER TABLE ONLY accpl_audited.search_progress REPLICA IDENTITY FULL;


CREATE UNLOGGED TABLE accpl_audited.seat_pages (
    agreement text NOT NULL COLLATE pg_catalog."C",
    bucket text NOT NULL COLLATE pg_catalog."C",
    start_ms bigint NOT NULL,
    ends text NOT NULL,
    later text NOT NULL
)
WITH (fillfactor='80');


CREATE UNLOGGED TABLE accpl_audited.tallies (
    agreement text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
)
WITH (fillfactor='80');


CREATE UNLOGGED TABLE accpl_audited.usage (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
)
WITH (fillfactor='80');


CREATE TABLE projection.agreement_audiences (
    audience text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    exclusive boolean NOT NULL
);


CREATE TABLE projection.agreement_subjects (
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C"
);


CREATE TABLE projection.agreement_versions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE TABLE projection.agreements (
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    exclusive boolean NOT NULL,
    status text NOT NULL,
    version integer NOT NULL,
    issued_position bigint NOT NULL,
    "position" bigint NOT NULL,
    body text NOT NULL,
    seller text COLLATE pg_catalog."C",
    collection boolean DEFAULT false NOT NULL,
    footprint text COLLATE pg_catalog."C"
);


CREATE TABLE projection.attributions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    attributed_to text NOT NULL COLLATE pg_catalog."C"
);


CREATE TABLE projection.carried_uses (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    first_used_ms bigint
);


CREATE TABLE projection.decisions (
    "position" bigint NOT NULL,
    time_ms bigint NOT NULL,
    quantity integer NOT NULL,
    reason text NOT NULL,
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    agreements text COLLATE pg_catalog."C",
    policy text COLLATE pg_catalog."C"
);


CREATE TABLE projection.fact_events (
    "position" bigint NOT NULL,
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    quantity integer
);


CREATE TABLE projection.former_rows (
    source text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    item text NOT NULL COLLATE pg_catalog."C",
    was text NOT NULL
);


CREATE TABLE projection.former_terms (
    agreement text NOT NULL COLLATE pg_catalog."C",
    version integer NOT NULL,
    terms text NOT NULL
);


CREATE TABLE projection.governance (
    id text NOT NULL COLLATE pg_catalog."C",
    first_admin text COLLATE pg_catalog."C",
    admins integer NOT NULL,
    rules text
);


CREATE TABLE projection.idempotency_keys (
    client text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE TABLE projection.key_rights (
    id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL,
    revoked boolean NOT NULL
);


CREATE TABLE projection.leases (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    license text NOT NULL,
    policy text NOT NULL COLLATE pg_catalog."C",
    client text NOT NULL COLLATE pg_catalog."C",
    ends_ms bigint NOT NULL,
    renewed_ms bigint NOT NULL,
    token_ends_ms bigint NOT NULL
);


CREATE TABLE projection.licenses (
    id text NOT NULL COLLATE pg_catalog."C",
    refunded boolean NOT NULL,
    key_delivered boolean NOT NULL,
    released boolean DEFAULT false NOT NULL,
    relied_on boolean DEFAULT false NOT NULL,
    lease_ended_ms bigint
);


CREATE TABLE projection.memberships (
    kind text NOT NULL COLLATE pg_catalog."C",
    member text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    from_ms bigint,
    until_ms bigint,
    "position" bigint NOT NULL
);


CREATE TABLE projection.paid_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    currency text NOT NULL COLLATE pg_catalog."C",
    units text NOT NULL
);


CREATE TABLE projection.payments (
    id text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    amount text NOT NULL,
    currency text NOT NULL,
    reversed boolean NOT NULL,
    client text NOT NULL COLLATE pg_catalog."C"
);


CREATE TABLE projection.policy_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    clock_start_ms bigint
)
WITH (fillfactor='80');


CREATE TABLE projection.rosters (
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    members bigint NOT NULL
);


CREATE TABLE projection.search_progress (
    "position" bigint NOT NULL,
    fence bigint,
    CONSTRAINT indexed_by_a_current_release CHECK ((fence = "position"))
);

ALTER TABLE ONLY projection.search_progress REPLICA IDENTITY FULL;


CREATE TABLE projection.seat_pages (
    agreement text NOT NULL COLLATE pg_catalog."C",
    bucket text NOT NULL COLLATE pg_catalog."C",
    start_ms bigint NOT NULL,
    ends text NOT NULL,
    later text NOT NULL
)
WITH (fillfactor='80');


CREATE TABLE projection.tallies (
    agreement text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
)
WITH (fillfactor='80');


CREATE TABLE projection.usage (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
)
WITH (fillfactor='80');


CREATE TABLE public.accpl_migrations (
    name text NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);


CREATE TABLE public.api_keys (
    id text NOT NULL,
    number bigint NOT NULL,
    secret_hash text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    client text NOT NULL,
    asset_prefix text,
    facts boolean NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    revoked_at timestamp with time zone,
    scopes json DEFAULT '{}'::json NOT NULL,
    CONSTRAINT api_keys_role_check CHECK ((role = ANY (ARRAY['admin'::text, 'platform'::text, 'auditor'::text, 'reporter'::text])))
);


ALTER TABLE public.api_keys ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


CREATE TABLE public.checkpoints (
    sequence bigint NOT NULL,
    size bigint NOT NULL,
    kid text NOT NULL,
    note text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);


CREATE TABLE public.content_keys (
    asset text NOT NULL,
    kid text NOT NULL,
    prerequisite json NOT NULL,
    sealed bytea NOT NULL,
    usage_policy json
);


CREATE TABLE public.events (
    "position" bigint NOT NULL,
    line text NOT NULL,
    CONSTRAINT events_position_check CHECK (("position" > 0))
);


CREATE TABLE public.jobs (
    id text NOT NULL,
    number bigint NOT NULL,
    kind text NOT NULL,
    input json NOT NULL,
    scheduled boolean DEFAULT false NOT NULL,
    status text DEFAULT 'queued'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    progress integer DEFAULT 0 NOT NULL,
    result json,
    error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    dispatched_at timestamp with time zone,
    finished_at timestamp with time zone,
    fence integer DEFAULT 0 NOT NULL,
    CONSTRAINT claimed_by_a_current_release CHECK ((fence = attempts)),
    CONSTRAINT jobs_kind_check CHECK ((kind = ANY (ARRAY['audit'::text, 'rebuild'::text, 'simulation'::text]))),
    CONSTRAINT jobs_status_check CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'completed'::text, 'failed'::text])))
);


ALTER TABLE public.jobs ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.jobs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


CREATE TABLE public.ledger_head (
    only_row boolean DEFAULT true NOT NULL,
    "position" bigint DEFAULT 0 NOT NULL,
    last_time_ms bigint DEFAULT 0 NOT NULL,
    catalog_version bigint DEFAULT 0 NOT NULL,
    origin text,
    signing_kid text,
    batch bigint DEFAULT 0 NOT NULL,
    stamp text DEFAULT gen_random_uuid() NOT NULL,
    CONSTRAINT ledger_head_only_row_check CHECK (only_row)
);


CREATE UNLOGGED TABLE public.recent_changes (
    slot integer NOT NULL,
    previous text NOT NULL,
    stamp text NOT NULL,
    keys text
)
WITH (fillfactor='50', toast_tuple_target='4000');
ALTER TABLE ONLY public.recent_changes ALTER COLUMN keys SET STORAGE EXTERNAL;


CREATE TABLE public.signing_keys (
    kid text NOT NULL,
    token_public_key text NOT NULL,
    checkpoint_public_key text NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);


CREATE TABLE public.snapshot_progress (
    only_row boolean DEFAULT true NOT NULL,
    "position" bigint NOT NULL,
    CONSTRAINT snapshot_progress_only_row_check CHECK (only_row)
);


CREATE TABLE public.snapshots (
    source text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    rows text NOT NULL
);


CREATE TABLE public.tree_tiles (
    tier smallint NOT NULL,
    index bigint NOT NULL,
    hashes bytea NOT NULL
);
ALTER TABLE ONLY public.tree_tiles ALTER COLUMN hashes SET STORAGE PLAIN;


CREATE TABLE public.webhooks (
    id text NOT NULL,
    number bigint NOT NULL,
    url text NOT NULL,
    types text[] NOT NULL,
    sealed_secret bytea NOT NULL,
    created_ms bigint NOT NULL,
    "position" bigint NOT NULL,
    part integer DEFAULT 0 NOT NULL,
    turn bigint DEFAULT 0 NOT NULL,
    claimed_until_ms bigint DEFAULT 0 NOT NULL,
    retry_ms bigint,
    paused text,
    failures integer DEFAULT 0 NOT NULL,
    failing_since_ms bigint,
    last_error json,
    last_error_ms bigint,
    CONSTRAINT webhooks_paused_check CHECK ((paused = ANY (ARRAY['gone'::text, 'failing'::text])))
)
WITH (fillfactor='50');


ALTER TABLE public.webhooks ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.webhooks_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


INSERT INTO accpl_audited.agreement_audiences VALUES ('', 'film', 'film', true);
INSERT INTO accpl_audited.agreement_audiences VALUES ('premium', 'films', 'plan', false);


INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'report', 'report');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Zoë', 'report', 'report');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'film', 'film');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'map', 'map');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'guide', 'guide');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'notes', 'notes');


INSERT INTO accpl_audited.agreement_versions VALUES ('report', 4);
INSERT INTO accpl_audited.agreement_versions VALUES ('report', 8);
INSERT INTO accpl_audited.agreement_versions VALUES ('film', 11);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 19);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 21);
INSERT INTO accpl_audited.agreement_versions VALUES ('plan', 24);
INSERT INTO accpl_audited.agreement_versions VALUES ('guide', 34);
INSERT INTO accpl_audited.agreement_versions VALUES ('notes', 35);


INSERT INTO accpl_audited.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}', NULL, false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}', NULL, false, '
2999-01-02T00:00:00
territory	CA');
INSERT INTO accpl_audited.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('plan', 'films', false, 'active', 1, 24, 24, '{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]}', NULL, true, NULL);
INSERT INTO accpl_audited.agreements VALUES ('guide', 'guide', false, 'active', 1, 34, 34, '{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('notes', 'notes', false, 'active', 1, 35, 35, '{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);


INSERT INTO accpl_audited.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO accpl_audited.bookmark VALUES ('{"position":36,"decisions":10,"time":"2026-12-24T17:48:10.232Z","root":"D7sscQ6vvbISQT/9k0pvisHYisbTw818IQYM/2yoX+k="}');


INSERT INTO accpl_audited.carried_uses VALUES ('guide', 'Alice', 'p', 2, NULL);


INSERT INTO accpl_audited.decisions VALUES (5, 1798134489128, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (6, 1798134489239, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO accpl_audited.decisions VALUES (9, 1798134489281, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (10, 1798134489281, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (16, 1798134489939, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO accpl_audited.decisions VALUES (17, 1798134489972, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO accpl_audited.decisions VALUES (20, 1798134490074, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO accpl_audited.decisions VALUES (27, 1798134490159, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (28, 1798134490171, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (30, 1798134490190, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');


INSERT INTO accpl_audited.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO accpl_audited.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (15, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (29, 'plan', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (33, 'plan', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (36, 'guide', NULL, NULL, NULL);


INSERT INTO accpl_audited.former_rows VALUES ('memberships', 'group
Bob', 31, 'premium', '{"fromMs":null,"kind":"group","member":"Bob","name":"premium","position":26,"untilMs":null}');


INSERT INTO accpl_audited.governance VALUES ('ledger', 'key_e463212c7f9a070f', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-0', 3);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-1', 4);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-2', 5);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-3', 6);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-4', 7);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-5', 8);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-6', 9);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-6	1', 10);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-7', 11);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-8', 12);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-9', 13);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-10', 14);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-11', 15);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-12', 16);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-13', 17);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-14', 19);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-15', 20);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-16', 21);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-17', 24);
INSERT INTO accpl_audited.idempotency_keys VALUES ('checkout', 'call-18', 25);
INSERT INTO accpl_audited.idempotency_keys VALUES ('checkout', 'call-19', 26);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-20', 27);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-21', 28);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-22', 29);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-23', 30);
INSERT INTO accpl_audited.idempotency_keys VALUES ('checkout', 'call-24', 31);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-25', 32);
INSERT INTO accpl_audited.idempotency_keys VALUES ('shop', 'call-26', 33);
INSERT INTO accpl_audited.idempotency_keys VALUES ('checkout', 'call-27', 34);
INSERT INTO accpl_audited.idempotency_keys VALUES ('checkout', 'call-27	1', 35);
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-28', 36);


INSERT INTO accpl_audited.key_rights VALUES ('key_e463212c7f9a070f', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_e463212c7f9a070f","name":"admin","role":"admin"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_31027dd3bcb8bcde', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_31027dd3bcb8bcde","name":"shop","role":"platform"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_8f44b0a48e1dc9f4', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_8f44b0a48e1dc9f4","name":"guest","role":"auditor"}', true);
INSERT INTO accpl_audited.key_rights VALUES ('key_192f6c61421d529e', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_192f6c61421d529e","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_a67690c8ae64ca6d', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_a67690c8ae64ca6d","name":"studio","role":"reporter"}', false);


INSERT INTO accpl_audited.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_f50de0d3870f', 'p', 'shop', 9007199254740991, 1798134490181, 1798135390000);


INSERT INTO accpl_audited.licenses VALUES ('lic_5_e4df98e6f5de', true, false, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_16_aa66f9516ec9', false, true, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_27_9e7e84894ebe', false, false, true, false, 1798134490171);
INSERT INTO accpl_audited.licenses VALUES ('lic_30_51f7fc66987b', false, false, true, false, 1798134490208);


INSERT INTO accpl_audited.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO accpl_audited.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO accpl_audited.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO accpl_audited.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO accpl_audited.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO accpl_audited.policy_totals VALUES ('report', 'p', 3, 1798134489281);
INSERT INTO accpl_audited.policy_totals VALUES ('film', 'p', 1, 1798134489939);
INSERT INTO accpl_audited.policy_totals VALUES ('map', 'p', 1, 1798134490074);
INSERT INTO accpl_audited.policy_totals VALUES ('plan', 'p', 3, 1798134490159);
INSERT INTO accpl_audited.policy_totals VALUES ('guide', 'p', 2, 1798134490232);


INSERT INTO accpl_audited.rosters VALUES ('collection', 'films', 1);
INSERT INTO accpl_audited.rosters VALUES ('group', 'premium', 1);


INSERT INTO accpl_audited.search_progress VALUES (36, 36);


INSERT INTO accpl_audited.seat_pages VALUES ('plan', 'ltewKpNmDpsluqKb		Alice', 0, '[[9007199254740991,1]]', '[]');


INSERT INTO accpl_audited.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Alice		tv', 2);
INSERT INTO accpl_audited.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Alice', 1);
INSERT INTO accpl_audited.tallies VALUES ('plan', 'AzzT_C1VKNJyO9fj	chfeuio0', 3);
INSERT INTO accpl_audited.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Bob		tv', 1);
INSERT INTO accpl_audited.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Bob', 1);


INSERT INTO accpl_audited.usage VALUES ('report', 'Zoë', 'p', 3);
INSERT INTO accpl_audited.usage VALUES ('film', 'Alice', 'p', 1);
INSERT INTO accpl_audited.usage VALUES ('map', 'Alice', 'p', 1);
INSERT INTO accpl_audited.usage VALUES ('plan', 'Alice', 'p', 2);
INSERT INTO accpl_audited.usage VALUES ('plan', 'Bob', 'p', 1);
INSERT INTO accpl_audited.usage VALUES ('guide', 'Alice', 'p', 2);


INSERT INTO projection.agreement_audiences VALUES ('', 'film', 'film', true);
INSERT INTO projection.agreement_audiences VALUES ('premium', 'films', 'plan', false);


INSERT INTO projection.agreement_subjects VALUES ('Alice', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Zoë', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'film', 'film');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'map', 'map');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'guide', 'guide');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'notes', 'notes');


INSERT INTO projection.agreement_versions VALUES ('report', 4);
INSERT INTO projection.agreement_versions VALUES ('report', 8);
INSERT INTO projection.agreement_versions VALUES ('film', 11);
INSERT INTO projection.agreement_versions VALUES ('map', 19);
INSERT INTO projection.agreement_versions VALUES ('map', 21);
INSERT INTO projection.agreement_versions VALUES ('plan', 24);
INSERT INTO projection.agreement_versions VALUES ('guide', 34);
INSERT INTO projection.agreement_versions VALUES ('notes', 35);


INSERT INTO projection.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}', NULL, false, NULL);
INSERT INTO projection.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}', NULL, false, '
2999-01-02T00:00:00
territory	CA');
INSERT INTO projection.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);
INSERT INTO projection.agreements VALUES ('plan', 'films', false, 'active', 1, 24, 24, '{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]}', NULL, true, NULL);
INSERT INTO projection.agreements VALUES ('guide', 'guide', false, 'active', 1, 34, 34, '{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO projection.agreements VALUES ('notes', 'notes', false, 'active', 1, 35, 35, '{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);


INSERT INTO projection.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO projection.carried_uses VALUES ('guide', 'Alice', 'p', 2, NULL);


INSERT INTO projection.decisions VALUES (5, 1798134489128, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (6, 1798134489239, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO projection.decisions VALUES (9, 1798134489281, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (10, 1798134489281, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (16, 1798134489939, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO projection.decisions VALUES (17, 1798134489972, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO projection.decisions VALUES (20, 1798134490074, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO projection.decisions VALUES (27, 1798134490159, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (28, 1798134490171, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (30, 1798134490190, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');


INSERT INTO projection.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO projection.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (15, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (29, 'plan', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (33, 'plan', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (36, 'guide', NULL, NULL, NULL);


INSERT INTO projection.former_rows VALUES ('memberships', 'group
Bob', 31, 'premium', '{"fromMs":null,"kind":"group","member":"Bob","name":"premium","position":26,"untilMs":null}');


INSERT INTO projection.governance VALUES ('ledger', 'key_e463212c7f9a070f', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-0', 3);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-1', 4);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-2', 5);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-3', 6);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-4', 7);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-5', 8);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-6', 9);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-6	1', 10);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-7', 11);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-8', 12);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-9', 13);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-10', 14);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-11', 15);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-12', 16);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-13', 17);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-14', 19);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-15', 20);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-16', 21);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-17', 24);
INSERT INTO projection.idempotency_keys VALUES ('checkout', 'call-18', 25);
INSERT INTO projection.idempotency_keys VALUES ('checkout', 'call-19', 26);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-20', 27);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-21', 28);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-22', 29);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-23', 30);
INSERT INTO projection.idempotency_keys VALUES ('checkout', 'call-24', 31);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-25', 32);
INSERT INTO projection.idempotency_keys VALUES ('shop', 'call-26', 33);
INSERT INTO projection.idempotency_keys VALUES ('checkout', 'call-27', 34);
INSERT INTO projection.idempotency_keys VALUES ('checkout', 'call-27	1', 35);
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-28', 36);


INSERT INTO projection.key_rights VALUES ('key_e463212c7f9a070f', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_e463212c7f9a070f","name":"admin","role":"admin"}', false);
INSERT INTO projection.key_rights VALUES ('key_31027dd3bcb8bcde', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_31027dd3bcb8bcde","name":"shop","role":"platform"}', false);
INSERT INTO projection.key_rights VALUES ('key_8f44b0a48e1dc9f4', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_8f44b0a48e1dc9f4","name":"guest","role":"auditor"}', true);
INSERT INTO projection.key_rights VALUES ('key_192f6c61421d529e', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_192f6c61421d529e","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO projection.key_rights VALUES ('key_a67690c8ae64ca6d', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_a67690c8ae64ca6d","name":"studio","role":"reporter"}', false);


INSERT INTO projection.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_f50de0d3870f', 'p', 'shop', 9007199254740991, 1798134490181, 1798135390000);


INSERT INTO projection.licenses VALUES ('lic_5_e4df98e6f5de', true, false, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_16_aa66f9516ec9', false, true, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_27_9e7e84894ebe', false, false, true, false, 1798134490171);
INSERT INTO projection.licenses VALUES ('lic_30_51f7fc66987b', false, false, true, false, 1798134490208);


INSERT INTO projection.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO projection.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO projection.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO projection.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO projection.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO projection.policy_totals VALUES ('report', 'p', 3, 1798134489281);
INSERT INTO projection.policy_totals VALUES ('film', 'p', 1, 1798134489939);
INSERT INTO projection.policy_totals VALUES ('map', 'p', 1, 1798134490074);
INSERT INTO projection.policy_totals VALUES ('plan', 'p', 3, 1798134490159);
INSERT INTO projection.policy_totals VALUES ('guide', 'p', 2, 1798134490232);


INSERT INTO projection.rosters VALUES ('collection', 'films', 1);
INSERT INTO projection.rosters VALUES ('group', 'premium', 1);


INSERT INTO projection.search_progress VALUES (36, 36);


INSERT INTO projection.seat_pages VALUES ('plan', 'ltewKpNmDpsluqKb		Alice', 0, '[[9007199254740991,1]]', '[]');


INSERT INTO projection.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Alice', 1);
INSERT INTO projection.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Alice		tv', 2);
INSERT INTO projection.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Bob		tv', 1);
INSERT INTO projection.tallies VALUES ('plan', 'Q_lFWv_Pn8tRU_WM		Bob', 1);
INSERT INTO projection.tallies VALUES ('plan', 'AzzT_C1VKNJyO9fj	chfeuio0', 3);


INSERT INTO projection.usage VALUES ('report', 'Zoë', 'p', 3);
INSERT INTO projection.usage VALUES ('film', 'Alice', 'p', 1);
INSERT INTO projection.usage VALUES ('map', 'Alice', 'p', 1);
INSERT INTO projection.usage VALUES ('plan', 'Alice', 'p', 2);
INSERT INTO projection.usage VALUES ('plan', 'Bob', 'p', 1);
INSERT INTO projection.usage VALUES ('guide', 'Alice', 'p', 2);


INSERT INTO public.accpl_migrations VALUES ('0001-ledger', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0002-tree', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0003-workers', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0004-playback', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0005-records', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0007-usage-policies', '2026-12-24 17:48:07.853008+00');
INSERT INTO public.accpl_migrations VALUES ('0008-webhooks', '2026-12-24 17:48:07.853008+00');


INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_e463212c7f9a070f', 1, '4beae221805f6a931c59085822e16a60b6eb94e902bf61b18f5d6a155cea8a8e', 'admin', 'admin', 'admin', NULL, true, '2026-12-24 17:48:08.805217+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_31027dd3bcb8bcde', 2, '7949ba99f4f3c8d2b08ee4def4a8b0a11a453e28eaa41b1651b6d99087f135fb', 'shop', 'platform', 'shop', NULL, true, '2026-12-24 17:48:09.033661+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_8f44b0a48e1dc9f4', 3, '9470808801e99d6def20558b29a01852e5088c360dd7f93103a39dada984dfa8', 'guest', 'auditor', 'guest', NULL, false, '2026-12-24 17:48:09.061636+00', '2026-12-24 17:48:09.082223+00', '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_192f6c61421d529e', 4, 'bac2b836b765e189d035372e11ed5a2f92a192899b57fbb0ce55c956d848df1b', 'checkout', 'platform', 'checkout', NULL, false, '2026-12-24 17:48:10.100171+00', NULL, '{"issue":true,"sells":["films"],"groups":["premium"],"collections":["films"],"entitlements":true}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_a67690c8ae64ca6d', 5, '76882087b16882f84d56e2b36e08162b7c374dfaba0f8e5d7f0bc4a0855833f9', 'studio', 'reporter', 'studio', 'f', false, '2026-12-24 17:48:10.10586+00', NULL, '{"dimensions":["agreement"]}');


INSERT INTO public.checkpoints VALUES (1, 36, 'ebc97a5c770d', 'accpl.local/1d3b55cb1213567d
36
D7sscQ6vvbISQT/9k0pvisHYisbTw818IQYM/2yoX+k=

— accpl.local/1d3b55cb1213567d x6k+4BAUY3MinhcYKg63DYdf1JY6T6RqmNnivHve9BwecQFPGoa7Vg5rBk1e3wXrcmCuvYojO1tGexrNqvl/DGixmgs=
', '2026-12-24 17:48:10.40523+00');


INSERT INTO public.content_keys VALUES ('film', '01010101010101010101010101010101', '[]', '\xf5ca524d7da7cd50919a4592204d6238ec2be44cdfef7b37bb93dc04d5a6d8b64d62362fae5810902dd19b0d', NULL);


INSERT INTO public.events VALUES (1, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"assetPrefix":null,"client":"shop","facts":true,"id":"key_31027dd3bcb8bcde","name":"shop","role":"platform"},"format":1,"position":1,"rules":{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2},"time":"2026-12-24T17:48:09.034Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (2, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"assetPrefix":null,"client":"guest","facts":false,"id":"key_8f44b0a48e1dc9f4","name":"guest","role":"auditor"},"format":1,"position":2,"time":"2026-12-24T17:48:09.061Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (3, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"id":"key_8f44b0a48e1dc9f4","idempotency":{"fingerprint":"Cl2KsU6gEF7wyK50JUoSEs","key":"call-0"}},"format":1,"position":3,"time":"2026-12-24T17:48:09.082Z","type":"ApiKeyRevoked"}');
INSERT INTO public.events VALUES (4, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":1,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"VNOXHUf2kK9fdchcNZsjmO","key":"call-1"},"version":1,"warnings":[]},"format":1,"position":4,"time":"2026-12-24T17:48:09.106Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (5, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":0,"version":1},"endsAt":null,"exhausted":true,"granted":true,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-2"},"license":{"expiresAt":"2026-12-24T18:03:09.000Z","id":"lic_5_e4df98e6f5de","kid":"c4b70aa5cfc0"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":5,"time":"2026-12-24T17:48:09.128Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (6, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Unregulated","charged":null,"granted":false,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-3"},"reason":"limit_reached","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Unregulated","policy":"p","version":1,"why":"count[1] does not hold: 1 of 1 used"}]},"format":1,"position":6,"time":"2026-12-24T17:48:09.239Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (7, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"report","idempotency":{"fingerprint":"J3_0GoBvRzPvlfX3dQUMM4","key":"call-4"},"license":"lic_5_e4df98e6f5de","policy":"p","quantity":1,"subject":"Zoë"},"format":1,"position":7,"time":"2026-12-24T17:48:09.248Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (8, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"qyGeYZmxCpoWfS-CZUDskN","key":"call-5"},"version":2,"warnings":[]},"format":1,"position":8,"time":"2026-12-24T17:48:09.269Z","type":"AgreementAmended"}');
INSERT INTO public.events VALUES (9, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":3,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6"},"license":{"expiresAt":"2026-12-24T18:03:09.000Z","id":"lic_9_3e0e10d0e37b","kid":"c4b70aa5cfc0"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":9,"time":"2026-12-24T17:48:09.281Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (10, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":1,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6\t1"},"license":{"expiresAt":"2026-12-24T18:03:09.000Z","id":"lic_10_e114508c73f9","kid":"c4b70aa5cfc0"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":2,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":10,"time":"2026-12-24T17:48:09.281Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (11, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]},"idempotency":{"fingerprint":"rWqKFGvpjdKmcpwRyM8qf_","key":"call-7"},"version":1,"warnings":[]},"format":1,"position":11,"time":"2026-12-24T17:48:09.298Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (12, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-8"},"subject":"Alice"},"format":1,"position":12,"time":"2026-12-24T17:48:09.310Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (13, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"3r_XOIJLpVyl2FS-Ea_poo","key":"call-9"},"subject":"Alice"},"format":1,"position":13,"time":"2026-12-24T17:48:09.318Z","type":"PaymentReversed"}');
INSERT INTO public.events VALUES (14, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_14","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-10"},"subject":"Alice"},"format":1,"position":14,"time":"2026-12-24T17:48:09.328Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (15, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"film","id":"att_15","idempotency":{"fingerprint":"gmBsbvZeDmQZnmKlY81C_S","key":"call-11"},"subject":"Alice","to":"Studio"},"format":1,"position":15,"time":"2026-12-24T17:48:09.338Z","type":"AttributionRecorded"}');
INSERT INTO public.events VALUES (16, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"film","policy":"p","remaining":8,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"N5iU1m25dcO5vUudPmXF_3","key":"call-12"},"license":{"expiresAt":"2026-12-24T18:03:09.000Z","id":"lic_16_aa66f9516ec9","kid":"ebc97a5c770d"},"reason":"permitted","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"film","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":16,"time":"2026-12-24T17:48:09.939Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (17, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"NotPermitted","charged":null,"granted":false,"idempotency":{"fingerprint":"_sK6HS1s-dMqIVIL-oubGr","key":"call-13"},"reason":"exclusive","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"film","answer":"NotPermitted","policy":"p","version":1,"why":"Bob is not one of the agreement''s subjects, and the agreement is exclusive"}]},"format":1,"position":17,"time":"2026-12-24T17:48:09.972Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (18, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"kids":["01010101010101010101010101010101"],"license":"lic_16_aa66f9516ec9"},"format":1,"position":18,"time":"2026-12-24T17:48:10.044Z","type":"ContentKeyDelivered"}');
INSERT INTO public.events VALUES (19, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"yNtRbtbvWm124dfYVBQ4hX","key":"call-14"},"version":1,"warnings":[]},"format":1,"position":19,"time":"2026-12-24T17:48:10.065Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (20, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"map","policy":"p","remaining":null,"version":1},"endsAt":"2026-12-26T17:48:10.074Z","granted":true,"idempotency":{"fingerprint":"6dV8hajGt2kK3rn48B9gTl","key":"call-15"},"license":{"expiresAt":"2026-12-24T18:03:10.000Z","id":"lic_20_62617602e25a","kid":"ebc97a5c770d"},"reason":"permitted","request":{"action":"print","asset":"map","quantity":1,"subject":"Alice"},"results":[{"agreement":"map","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":20,"time":"2026-12-24T17:48:10.074Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (21, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":"map","idempotency":{"fingerprint":"-lYA_rv_p3ziOO-ZiD2ndh","key":"call-16"}},"format":1,"position":21,"time":"2026-12-24T17:48:10.080Z","type":"AgreementRevoked"}');
INSERT INTO public.events VALUES (22, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_192f6c61421d529e","issue":true,"name":"checkout","role":"platform","sells":["films"]},"format":1,"position":22,"time":"2026-12-24T17:48:10.100Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (23, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_a67690c8ae64ca6d","name":"studio","role":"reporter"},"format":1,"position":23,"time":"2026-12-24T17:48:10.105Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (24, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]},"idempotency":{"fingerprint":"ckVeopf_cPzGN1g7HUsBkJ","key":"call-17"},"version":1,"warnings":[]},"format":1,"position":24,"time":"2026-12-24T17:48:10.127Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (25, '{"actor":{"client":"checkout","key":"key_192f6c61421d529e"},"data":{"add":[{"from":null,"member":"atlas","until":null}],"idempotency":{"fingerprint":"A07be6LA6-OKXQHjdAqPc9","key":"call-18"},"name":"films","of":"collection","remove":[]},"format":1,"position":25,"time":"2026-12-24T17:48:10.137Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (26, '{"actor":{"client":"checkout","key":"key_192f6c61421d529e"},"data":{"add":[{"from":"2020-01-01T00:00:00.000Z","member":"Alice","until":"2999-01-02T00:00:00.000Z"},{"from":null,"member":"Bob","until":null}],"idempotency":{"fingerprint":"BXw1RMmbu2dGi1LrBTX7Cm","key":"call-19"},"name":"premium","of":"group","remove":[]},"format":1,"position":26,"time":"2026-12-24T17:48:10.152Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (27, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"5cvQP6-hiBFkb-HSBpSUBR","key":"call-20"},"license":{"expiresAt":"2026-12-24T18:03:10.000Z","id":"lic_27_9e7e84894ebe","kid":"ebc97a5c770d","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":1}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":27,"time":"2026-12-24T17:48:10.159Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (28, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"BoRBxIy3NGH_BYseEsmJAz","key":"call-21"},"license":{"expiresAt":"2026-12-24T18:03:10.000Z","id":"lic_28_f50de0d3870f","kid":"ebc97a5c770d","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":2}],"reason":"permitted","replaced":{"agreement":"plan","license":"lic_27_9e7e84894ebe"},"request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"replaces":"lic_27_9e7e84894ebe","subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":28,"time":"2026-12-24T17:48:10.171Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (29, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"plan","endsAt":"2999-01-02T00:00:00.000Z","idempotency":{"fingerprint":"sxsrqQDVkehZ9Yg52l9S5o","key":"call-22"},"license":{"expiresAt":"2026-12-24T18:03:10.000Z","id":"lic_28_f50de0d3870f","kid":"ebc97a5c770d","leaseEndsAt":null},"policy":"p","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"}},"format":1,"position":29,"time":"2026-12-24T17:48:10.181Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (30, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"0Sff28qKQiL4ABySjpjom-","key":"call-23"},"license":{"expiresAt":"2026-12-24T18:03:10.000Z","id":"lic_30_51f7fc66987b","kid":"ebc97a5c770d","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":3}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":30,"time":"2026-12-24T17:48:10.190Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (31, '{"actor":{"client":"checkout","key":"key_192f6c61421d529e"},"data":{"add":[],"idempotency":{"fingerprint":"IqdrGTgdj7bpNdO1WXtfez","key":"call-24"},"name":"premium","of":"group","remove":["Bob"]},"format":1,"position":31,"time":"2026-12-24T17:48:10.198Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (32, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"idempotency":{"fingerprint":"ak2us-mCKRBxndgJ7RVyYx","key":"call-25"},"license":"lic_30_51f7fc66987b","reason":"no_agreement","why":"agreement \"plan\" no longer covers this subject and asset"},"format":1,"position":32,"time":"2026-12-24T17:48:10.203Z","type":"RenewalRefused"}');
INSERT INTO public.events VALUES (33, '{"actor":{"client":"shop","key":"key_31027dd3bcb8bcde"},"data":{"agreement":"plan","idempotency":{"fingerprint":"5DF0nd4hGUlVNfr1xXWV_S","key":"call-26"},"license":"lic_30_51f7fc66987b"},"format":1,"position":33,"time":"2026-12-24T17:48:10.208Z","type":"LeaseReleased"}');
INSERT INTO public.events VALUES (34, '{"actor":{"client":"checkout","key":"key_192f6c61421d529e"},"data":{"agreement":{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27"},"version":1,"warnings":[]},"format":1,"position":34,"time":"2026-12-24T17:48:10.223Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (35, '{"actor":{"client":"checkout","key":"key_192f6c61421d529e"},"data":{"agreement":{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27\t1"},"version":1,"warnings":[]},"format":1,"position":35,"time":"2026-12-24T17:48:10.223Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (36, '{"actor":{"client":"admin","key":"key_e463212c7f9a070f"},"data":{"agreement":"guide","idempotency":{"fingerprint":"J2wOEPdFLrvryH8XzASeSC","key":"call-28"},"items":[{"count":2,"policy":"p","subject":"Alice"}],"warnings":[]},"format":1,"position":36,"time":"2026-12-24T17:48:10.232Z","type":"UsesCarried"}');


INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('audit_9c33657ed1797906', 1, 'audit', '{}', false, 'completed', 1, 100, '{"ok":true,"events":36,"decisions":10,"resumedAfter":0,"findings":[],"omittedFindings":0}', NULL, '2026-12-24 17:48:13.404851+00', '2026-12-24 17:48:13.423285+00', '2026-12-24 17:48:14.062144+00', 1);


INSERT INTO public.ledger_head VALUES (true, 36, 1798134490232, 0, 'accpl.local/1d3b55cb1213567d', 'ebc97a5c770d', 34, 'ab74fe33-da90-45cf-9d0b-7809fb53b010');


INSERT INTO public.recent_changes VALUES (1, 'f268b4b4-610e-4e49-9395-1e4c99b5637a', '5f69973f-a974-458e-8e35-6b4ab6caa576', '{"governance":["ledger"],"key_rights":["key_e463212c7f9a070f","key_31027dd3bcb8bcde"]}');
INSERT INTO public.recent_changes VALUES (2, '5f69973f-a974-458e-8e35-6b4ab6caa576', '5e577bbb-7fc0-4488-b487-15878a694ef2', '{"key_rights":["key_8f44b0a48e1dc9f4"]}');
INSERT INTO public.recent_changes VALUES (3, '5e577bbb-7fc0-4488-b487-15878a694ef2', '68a89bed-73cd-4407-b873-cece6083e6ab', '{"key_rights":["key_8f44b0a48e1dc9f4"]}');
INSERT INTO public.recent_changes VALUES (4, '68a89bed-73cd-4407-b873-cece6083e6ab', 'c480ed31-dcfc-44aa-b98a-96447b4fd192', '{"agreements":["report"],"agreement_subjects":["Alice\nreport","Zoë\nreport"]}');
INSERT INTO public.recent_changes VALUES (5, 'c480ed31-dcfc-44aa-b98a-96447b4fd192', '0d5d4e55-4626-4b1d-ba0c-08d882dc8307', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (6, '0d5d4e55-4626-4b1d-ba0c-08d882dc8307', '3defd128-8bd1-4edf-bda3-1296d34d742c', '{}');
INSERT INTO public.recent_changes VALUES (7, '3defd128-8bd1-4edf-bda3-1296d34d742c', 'b0109696-1f88-4d98-99df-b1b11c7592af', '{"usage":["report\nZoë"],"policy_totals":["report"],"licenses":["lic_5_e4df98e6f5de"]}');
INSERT INTO public.recent_changes VALUES (8, 'b0109696-1f88-4d98-99df-b1b11c7592af', 'f52a2bf5-3432-4b90-ab65-16e7f29833be', '{"agreements":["report"]}');
INSERT INTO public.recent_changes VALUES (9, 'f52a2bf5-3432-4b90-ab65-16e7f29833be', 'eddd9c05-1a87-4905-8089-556d79123b4e', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (10, 'eddd9c05-1a87-4905-8089-556d79123b4e', 'd8827632-0591-473c-b883-8efa28a29fbd', '{"agreements":["film"],"agreement_subjects":["Alice\nfilm"],"agreement_audiences":["\nfilm"]}');
INSERT INTO public.recent_changes VALUES (11, 'd8827632-0591-473c-b883-8efa28a29fbd', '2efe7fd2-23e4-412c-942c-e861e2c8ebb6', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (12, '2efe7fd2-23e4-412c-942c-e861e2c8ebb6', 'c4c4c2a4-bf40-450b-8b45-352757571bf6', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (13, 'c4c4c2a4-bf40-450b-8b45-352757571bf6', 'bad5d0de-f13c-44e9-a314-f30114255572', '{"payments":["pay_14"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (14, 'bad5d0de-f13c-44e9-a314-f30114255572', 'a6b77933-73da-4465-a7bd-19a4b962f50c', '{"attributions":["film\nAlice\nStudio"]}');
INSERT INTO public.recent_changes VALUES (15, 'a6b77933-73da-4465-a7bd-19a4b962f50c', 'c503ff15-31d3-41aa-8513-c7ccf0e0bd8e', '{"usage":["film\nAlice"],"policy_totals":["film"]}');
INSERT INTO public.recent_changes VALUES (16, 'c503ff15-31d3-41aa-8513-c7ccf0e0bd8e', 'f60fcd38-63cd-4dda-817d-5fcca71a6563', '{}');
INSERT INTO public.recent_changes VALUES (17, 'f60fcd38-63cd-4dda-817d-5fcca71a6563', 'e4d6062e-088b-45a4-bc0a-7bfed95b391c', '{"licenses":["lic_16_aa66f9516ec9"]}');
INSERT INTO public.recent_changes VALUES (18, 'e4d6062e-088b-45a4-bc0a-7bfed95b391c', 'c83dddd4-0a45-4cc9-9fe5-d5edda7e264c', '{"agreements":["map"],"agreement_subjects":["Alice\nmap"]}');
INSERT INTO public.recent_changes VALUES (19, 'c83dddd4-0a45-4cc9-9fe5-d5edda7e264c', '65cd69b2-9c86-4119-9884-51fed79eaa4b', '{"usage":["map\nAlice"],"policy_totals":["map"]}');
INSERT INTO public.recent_changes VALUES (20, '65cd69b2-9c86-4119-9884-51fed79eaa4b', 'be516926-1f55-40c5-8222-62ba94f65e72', '{"agreements":["map"]}');
INSERT INTO public.recent_changes VALUES (21, 'be516926-1f55-40c5-8222-62ba94f65e72', '85221e02-a12e-48c5-ad9a-58e844831a20', '{"key_rights":["key_192f6c61421d529e"]}');
INSERT INTO public.recent_changes VALUES (22, '85221e02-a12e-48c5-ad9a-58e844831a20', '127effdb-1ba5-40f3-887e-2a92bf4edeb9', '{"key_rights":["key_a67690c8ae64ca6d"]}');
INSERT INTO public.recent_changes VALUES (23, '127effdb-1ba5-40f3-887e-2a92bf4edeb9', '982bb643-4224-4184-8ca4-0c6ae4c5d24b', '{"agreements":["plan"],"agreement_audiences":["premium\nfilms"]}');
INSERT INTO public.recent_changes VALUES (24, '982bb643-4224-4184-8ca4-0c6ae4c5d24b', '0ec020c8-0e7d-4bad-a39e-bf57334a2bbc', '{"memberships":["collection\natlas"],"rosters":["collection\nfilms"]}');
INSERT INTO public.recent_changes VALUES (25, '0ec020c8-0e7d-4bad-a39e-bf57334a2bbc', '009f1f61-148f-43df-b22c-66e8ee2389ec', '{"memberships":["group\nAlice","group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (26, '009f1f61-148f-43df-b22c-66e8ee2389ec', '1af15d50-9d8b-4a6e-8b23-2cae3d617ccb', '{"usage":["plan\nAlice"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tAlice","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"]}');
INSERT INTO public.recent_changes VALUES (27, '1af15d50-9d8b-4a6e-8b23-2cae3d617ccb', '045b279e-3b5d-4393-bd59-46e4d0412e0a', '{"usage":["plan\nAlice"],"policy_totals":["plan"],"licenses":["lic_27_9e7e84894ebe"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"]}');
INSERT INTO public.recent_changes VALUES (28, '045b279e-3b5d-4393-bd59-46e4d0412e0a', '75bfe2ce-db83-4179-b23d-6ea525488826', '{"leases":["plan\nAlice\natlas"]}');
INSERT INTO public.recent_changes VALUES (29, '75bfe2ce-db83-4179-b23d-6ea525488826', 'b60dc302-9a42-4b0a-b36c-b6f50afbac9d', '{"usage":["plan\nBob"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tBob\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tBob","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"]}');
INSERT INTO public.recent_changes VALUES (30, 'b60dc302-9a42-4b0a-b36c-b6f50afbac9d', 'e66403cb-3052-4249-83b8-29e2f57ad781', '{"memberships":["group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (31, 'e66403cb-3052-4249-83b8-29e2f57ad781', 'dab1ea38-8688-4f84-831d-93321d4d3c77', '{}');
INSERT INTO public.recent_changes VALUES (32, 'dab1ea38-8688-4f84-831d-93321d4d3c77', '540f6856-dcb0-45cd-920f-84c41f85072b', '{"licenses":["lic_30_51f7fc66987b"],"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"]}');
INSERT INTO public.recent_changes VALUES (33, '540f6856-dcb0-45cd-920f-84c41f85072b', '2c53d2a7-a94e-427b-b02f-427b007bc58c', '{"agreements":["guide","notes"],"agreement_subjects":["Alice\nguide","Alice\nnotes"]}');
INSERT INTO public.recent_changes VALUES (34, '2c53d2a7-a94e-427b-b02f-427b007bc58c', 'ab74fe33-da90-45cf-9d0b-7809fb53b010', '{"usage":["guide\nAlice"],"policy_totals":["guide"],"carried_uses":["guide\nAlice\np"]}');


INSERT INTO public.signing_keys VALUES ('c4b70aa5cfc0', 'IbdtmQDrGnFTmagNoS4xePBlALDaLmtCATDCqKQf6mY', '9H0q3rlqfNPl-D7mlibygRsrHCtcAOFAtwxyFuthaLE', '2026-12-24 17:48:08.095473+00');
INSERT INTO public.signing_keys VALUES ('ebc97a5c770d', 'RAFrwySdBloWCO7MDmm6c7paoMhtd7-OVQLrl_fGLbU', 'M1amnxf97Mi6trZBlyv4EMLXtg2D2LGxcnKoi01uTH8', '2026-12-24 17:48:09.89535+00');


INSERT INTO public.snapshot_progress VALUES (true, 0);


INSERT INTO public.tree_tiles VALUES (0, 0, '\x4e0c59511deb87cb3d8491ce7b8dec3a6a3300693562a81e58b9974d417ebbb297def971163aaa8727614676028ae2ea18dab5144c89ddd1d16287145aba49b11371eb65ec1d9497df3d016d09d5ca187e5649ea9db002ee2074090e5d0b321819e2aec7a3ba6ec778bc20f06a4054b55dc5c837c5bd8553e48cfee2197f2bc0f5f6b0009d54508b338a0743d87f784e6ab172a4ab7b302f6f0bcfce1d51556955235a2b9694faef39733a813b1db6ba46213357a82c077decdf189a2902742c675adf1320793389683c43643f9127619b85d48e78e91b5f60da32e0f827cfbf665c5546ea1872aa733504fa92f84bf54652c2052e7f72d00305f7a743186c8390e83afd54cc9a124bcd142e955199b6f1988d9e1d73871961fd92bf3c01eba13278715bf909707051342ce2dabf4a58ecd92b26e42a0f864357d85c49b4383024995ab1e825b965eddc63b3e69bd0520be3a2b44b0a15bdfdb9b9b0575fca96478835a1695917cba1c4382e93039c8c08d9a42c387045b08ff9cd5554478a99ea643f2ea9fd26152f491fde873d43ecf4d073c75942b741ef032c06f2f1097b3890e91c992609416e040329455704713a5a01142eeda141a9d4abd4896e60435188ac077d03e33aad9809f7272b2ce6f652e275e5315d5fa5382aae6a05ac44119f5898f61d11ad2428faa4d8f3babae0039f2d99dfee005173ba398e9fe736b5cbe61febdd17ef3e661dc69cb17aebfa9bbb437907e85a574dd4858e7ef3ea997dbc2dfbb6e6037033287a66f9c65bccfc892a8a12a1d84c2ee5b931d31c31c42c391042fbede7c923a6097af56f6c4abc7110384aaa2d45f22042dcd5e7b528cbc26de3b38f691a7f1a5853a640c1fa02a65d9c1a0e8b8a41e45fe292d8db21b4388d298ccf9ed7972e1407ee773826f40dfe64834ebf5cbd7e60f1a6ac2ea654093c9550bdcfc6c2597bf923525835553def847977a3887580bcfe0b2223afffdf2fdc3b958778c66315dd1f04175d14519cc1fbb0c6d418bca15e41d58859bc035ab167e0c1af57ab25755e6d634f7432d899c3c8c245bad68a12e64f1aa8f6cbccfc0abc2e194d47be4e59b4f9ad2ce4380313104400b7d45c006c1e008a0dc8622f60a262e008198373395806f1bbaac703699b6d88ff29b4bb12c39012380f51b54dd9b2bb7349f0b6e38c8691eeb178738fab3ae6d24d0042bf9b347229ee5ceed5d7a8454b40e4c1d24d53124b55c39a9a6fd7422820690c0c160cbc9f2a9bbfffcb1a66676fa9ee0a712fc21fa57a60abe31757a92b11ae82847006470590e2d6a45e276225b5a074c2a014d4f34ff1e7364e8a6c5622b6b9f1dc11544c24a146dcc758ad26815eb1b49b7c1dba3a29e8785dba60a3195df3e9bc46fde0fd697ccdc6fd69fb33829570bb2805b7e58d68f204c590e7341abe70b98108a2ec6c9918741d7082d01134f1e5940d5202ef519cd02dffb81a2c6c3758f028bd3ac39282d729067175adc78dd79f93c221c2a3f352bebd5102d35031042efde05a94c5170af6312b7c6aa19209edf40e88a866df47d3ea4af6809163183a965deb9e6bbbc863df5126b3eff2dee49f69e3b04ca23ecfa40b4f855dad73');


INSERT INTO public.webhooks OVERRIDING SYSTEM VALUE VALUES ('wh_6068bf32a5a1861d', 1, 'http://127.0.0.1:36665/nowhere', '{ApiKeyRevoked}', '\xd5243a4d3004c72fcf2e282bc4881d71151445ebc48a279bc707553050c71759e39495ef63c941e06a9f1b3ab3465f00d9520c8450e227f01b8372b6', 1798134490114, 36, 0, 1, 0, NULL, NULL, 0, NULL, NULL, NULL);


SELECT pg_catalog.setval('public.api_keys_number_seq', 5, true);


SELECT pg_catalog.setval('public.jobs_number_seq', 1, true);


SELECT pg_catalog.setval('public.webhooks_number_seq', 1, true);


ALTER TABLE ONLY accpl_audited.agreement_audiences
    ADD CONSTRAINT agreement_audiences_pkey PRIMARY KEY (audience, asset, agreement);


ALTER TABLE ONLY accpl_audited.agreement_subjects
    ADD CONSTRAINT agreement_subjects_pkey PRIMARY KEY (subject, asset, agreement);


ALTER TABLE ONLY accpl_audited.agreements
    ADD CONSTRAINT agreements_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.attributions
    ADD CONSTRAINT attributions_pkey PRIMARY KEY (agreement, subject, attributed_to);


ALTER TABLE ONLY accpl_audited.carried_uses
    ADD CONSTRAINT carried_uses_pkey PRIMARY KEY (agreement, subject, policy);


ALTER TABLE ONLY accpl_audited.former_terms
    ADD CONSTRAINT former_terms_pkey PRIMARY KEY (agreement, version);


ALTER TABLE ONLY accpl_audited.governance
    ADD CONSTRAINT governance_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.key_rights
    ADD CONSTRAINT key_rights_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (agreement, subject, asset, "position");


ALTER TABLE ONLY accpl_audited.licenses
    ADD CONSTRAINT licenses_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (kind, member, name);


ALTER TABLE ONLY accpl_audited.paid_totals
    ADD CONSTRAINT paid_totals_pkey PRIMARY KEY (agreement, currency);


ALTER TABLE ONLY accpl_audited.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.policy_totals
    ADD CONSTRAINT policy_totals_pkey PRIMARY KEY (agreement, policy);


ALTER TABLE ONLY accpl_audited.rosters
    ADD CONSTRAINT rosters_pkey PRIMARY KEY (kind, name);


ALTER TABLE ONLY accpl_audited.seat_pages
    ADD CONSTRAINT seat_pages_pkey PRIMARY KEY (agreement, bucket, start_ms);


ALTER TABLE ONLY accpl_audited.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (agreement, name);


ALTER TABLE ONLY accpl_audited.usage
    ADD CONSTRAINT usage_pkey PRIMARY KEY (agreement, subject, policy);


ALTER TABLE ONLY projection.agreement_audiences
    ADD CONSTRAINT agreement_audiences_pkey PRIMARY KEY (audience, asset, agreement);


ALTER TABLE ONLY projection.agreement_subjects
    ADD CONSTRAINT agreement_subjects_pkey PRIMARY KEY (subject, asset, agreement);


ALTER TABLE ONLY projection.agreement_versions
    ADD CONSTRAINT agreement_versions_pkey PRIMARY KEY (agreement, "position");


ALTER TABLE ONLY projection.agreements
    ADD CONSTRAINT agreements_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.attributions
    ADD CONSTRAINT attributions_pkey PRIMARY KEY (agreement, subject, attributed_to);


ALTER TABLE ONLY projection.carried_uses
    ADD CONSTRAINT carried_uses_pkey PRIMARY KEY (agreement, subject, policy);


ALTER TABLE ONLY projection.decisions
    ADD CONSTRAINT decisions_pkey PRIMARY KEY ("position");


ALTER TABLE ONLY projection.fact_events
    ADD CONSTRAINT fact_events_pkey PRIMARY KEY (agreement, "position");


ALTER TABLE ONLY projection.former_rows
    ADD CONSTRAINT former_rows_pkey PRIMARY KEY (source, key, "position", item);


ALTER TABLE ONLY projection.former_terms
    ADD CONSTRAINT former_terms_pkey PRIMARY KEY (agreement, version);


ALTER TABLE ONLY projection.governance
    ADD CONSTRAINT governance_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key, client);


ALTER TABLE ONLY projection.key_rights
    ADD CONSTRAINT key_rights_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (agreement, subject, asset, "position");


ALTER TABLE ONLY projection.licenses
    ADD CONSTRAINT licenses_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (kind, member, name);


ALTER TABLE ONLY projection.paid_totals
    ADD CONSTRAINT paid_totals_pkey PRIMARY KEY (agreement, currency);


ALTER TABLE ONLY projection.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.policy_totals
    ADD CONSTRAINT policy_totals_pkey PRIMARY KEY (agreement, policy);


ALTER TABLE ONLY projection.rosters
    ADD CONSTRAINT rosters_pkey PRIMARY KEY (kind, name);


ALTER TABLE ONLY projection.seat_pages
    ADD CONSTRAINT seat_pages_pkey PRIMARY KEY (agreement, bucket, start_ms);


ALTER TABLE ONLY projection.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (agreement, name);


ALTER TABLE ONLY projection.usage
    ADD CONSTRAINT usage_pkey PRIMARY KEY (agreement, subject, policy);


ALTER TABLE ONLY public.accpl_migrations
    ADD CONSTRAINT accpl_migrations_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_number_key UNIQUE (number);


ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_secret_hash_key UNIQUE (secret_hash);


ALTER TABLE ONLY public.checkpoints
    ADD CONSTRAINT checkpoints_pkey PRIMARY KEY (sequence);


ALTER TABLE ONLY public.content_keys
    ADD CONSTRAINT content_keys_pkey PRIMARY KEY (asset, kid);


ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY ("position");


ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.ledger_head
    ADD CONSTRAINT ledger_head_pkey PRIMARY KEY (only_row);


ALTER TABLE ONLY public.recent_changes
    ADD CONSTRAINT recent_changes_pkey PRIMARY KEY (slot);


ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);


ALTER TABLE ONLY public.snapshot_progress
    ADD CONSTRAINT snapshot_progress_pkey PRIMARY KEY (only_row);


ALTER TABLE ONLY public.snapshots
    ADD CONSTRAINT snapshots_pkey PRIMARY KEY (source, key, "position");


ALTER TABLE ONLY public.tree_tiles
    ADD CONSTRAINT tree_tiles_pkey PRIMARY KEY (tier, index);


ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);


CREATE INDEX agreements_by_age ON projection.agreements USING btree (issued_position);


CREATE INDEX agreements_by_asset ON projection.agreements USING btree (asset, "position");


CREATE INDEX agreements_by_seller ON projection.agreements USING btree (seller, issued_position) WHERE (seller IS NOT NULL);


CREATE INDEX decisions_by_asset ON projection.decisions USING btree (asset, "position");


CREATE INDEX decisions_by_subject ON projection.decisions USING btree (subject, "position");


CREATE INDEX exclusive_agreements ON projection.agreements USING btree (asset, "position") WHERE (exclusive AND (status = 'active'::text));


CREATE INDEX exclusives_by_change ON projection.agreements USING btree ("position") WHERE (exclusive AND (status = 'active'::text));


CREATE INDEX grants_by_agreement ON projection.decisions USING btree (agreements, "position") WHERE (policy IS NOT NULL);


CREATE INDEX leases_by_agreement ON projection.leases USING btree (agreement, ends_ms, "position");


CREATE INDEX leases_by_asset ON projection.leases USING btree (asset, ends_ms, "position");


CREATE INDEX leases_by_client ON projection.leases USING btree (client, ends_ms, "position");


CREATE INDEX leases_by_end ON projection.leases USING btree (ends_ms, "position");


CREATE INDEX leases_by_subject ON projection.leases USING btree (subject, ends_ms, "position");


CREATE INDEX memberships_by_name ON projection.memberships USING btree (kind, name, member);


CREATE INDEX payments_by_agreement ON projection.payments USING btree (agreement, length(id), id);


CREATE INDEX plans_by_audience ON projection.agreement_audiences USING btree (audience, asset, agreement) WHERE (NOT exclusive);


CREATE INDEX refunds_by_position ON projection.fact_events USING btree ("position") WHERE (policy IS NOT NULL);


CREATE INDEX checkpoints_by_size ON public.checkpoints USING btree (size, sequence);


CREATE INDEX jobs_by_kind ON public.jobs USING btree (kind, number);


CREATE UNIQUE INDEX one_audit_or_rebuild ON public.jobs USING btree (status) WHERE ((status = 'running'::text) AND (kind <> 'simulation'::text));


CREATE UNIQUE INDEX one_scheduled_audit ON public.jobs USING btree (scheduled) WHERE (scheduled AND (finished_at IS NULL));


CREATE INDEX unfinished_jobs ON public.jobs USING btree (number) WHERE (finished_at IS NULL);


CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.checkpoints FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


