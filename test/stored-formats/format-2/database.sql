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
WITH (fillfactor='50');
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


INSERT INTO accpl_audited.bookmark VALUES ('{"position":36,"decisions":10,"time":"2026-12-24T12:07:08.499Z","root":"TgcfGzyzkB39Ii4tSSyA3FuEcyAKXjxYYFY4nXErq/4="}');


INSERT INTO accpl_audited.carried_uses VALUES ('guide', 'Alice', 'p', 2, NULL);


INSERT INTO accpl_audited.decisions VALUES (5, 1798114026852, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (6, 1798114026998, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO accpl_audited.decisions VALUES (9, 1798114027048, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (10, 1798114027048, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (16, 1798114028177, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO accpl_audited.decisions VALUES (17, 1798114028199, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO accpl_audited.decisions VALUES (20, 1798114028264, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO accpl_audited.decisions VALUES (27, 1798114028390, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (28, 1798114028409, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (30, 1798114028432, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');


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


INSERT INTO accpl_audited.governance VALUES ('ledger', 'key_3778148dd1d8d9c2', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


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


INSERT INTO accpl_audited.key_rights VALUES ('key_3778148dd1d8d9c2', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_3778148dd1d8d9c2","name":"admin","role":"admin"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_014503b3d0469bd8', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_014503b3d0469bd8","name":"shop","role":"platform"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_9a957a2fea3c3e9d', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_9a957a2fea3c3e9d","name":"guest","role":"auditor"}', true);
INSERT INTO accpl_audited.key_rights VALUES ('key_2aff4f9cd247987d', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2aff4f9cd247987d","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_7c9a0ec32320d33b', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_7c9a0ec32320d33b","name":"studio","role":"reporter"}', false);


INSERT INTO accpl_audited.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_3f5f16e47cb6', 'p', 'shop', 9007199254740991, 1798114028423, 1798114928000);


INSERT INTO accpl_audited.licenses VALUES ('lic_5_9e10efe40b5c', true, false, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_16_d430bbc1bfef', false, true, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_27_be79cee6828c', false, false, true, false, 1798114028409);
INSERT INTO accpl_audited.licenses VALUES ('lic_30_00a8ab7413e0', false, false, true, false, 1798114028459);


INSERT INTO accpl_audited.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO accpl_audited.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO accpl_audited.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO accpl_audited.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO accpl_audited.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO accpl_audited.policy_totals VALUES ('report', 'p', 3, 1798114027048);
INSERT INTO accpl_audited.policy_totals VALUES ('film', 'p', 1, 1798114028177);
INSERT INTO accpl_audited.policy_totals VALUES ('map', 'p', 1, 1798114028264);
INSERT INTO accpl_audited.policy_totals VALUES ('plan', 'p', 3, 1798114028390);
INSERT INTO accpl_audited.policy_totals VALUES ('guide', 'p', 2, 1798114028499);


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


INSERT INTO projection.decisions VALUES (5, 1798114026852, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (6, 1798114026998, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO projection.decisions VALUES (9, 1798114027048, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (10, 1798114027048, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (16, 1798114028177, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO projection.decisions VALUES (17, 1798114028199, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO projection.decisions VALUES (20, 1798114028264, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO projection.decisions VALUES (27, 1798114028390, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (28, 1798114028409, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (30, 1798114028432, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');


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


INSERT INTO projection.governance VALUES ('ledger', 'key_3778148dd1d8d9c2', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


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


INSERT INTO projection.key_rights VALUES ('key_3778148dd1d8d9c2', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_3778148dd1d8d9c2","name":"admin","role":"admin"}', false);
INSERT INTO projection.key_rights VALUES ('key_014503b3d0469bd8', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_014503b3d0469bd8","name":"shop","role":"platform"}', false);
INSERT INTO projection.key_rights VALUES ('key_9a957a2fea3c3e9d', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_9a957a2fea3c3e9d","name":"guest","role":"auditor"}', true);
INSERT INTO projection.key_rights VALUES ('key_2aff4f9cd247987d', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2aff4f9cd247987d","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO projection.key_rights VALUES ('key_7c9a0ec32320d33b', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_7c9a0ec32320d33b","name":"studio","role":"reporter"}', false);


INSERT INTO projection.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_3f5f16e47cb6', 'p', 'shop', 9007199254740991, 1798114028423, 1798114928000);


INSERT INTO projection.licenses VALUES ('lic_5_9e10efe40b5c', true, false, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_16_d430bbc1bfef', false, true, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_27_be79cee6828c', false, false, true, false, 1798114028409);
INSERT INTO projection.licenses VALUES ('lic_30_00a8ab7413e0', false, false, true, false, 1798114028459);


INSERT INTO projection.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO projection.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO projection.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO projection.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO projection.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO projection.policy_totals VALUES ('report', 'p', 3, 1798114027048);
INSERT INTO projection.policy_totals VALUES ('film', 'p', 1, 1798114028177);
INSERT INTO projection.policy_totals VALUES ('map', 'p', 1, 1798114028264);
INSERT INTO projection.policy_totals VALUES ('plan', 'p', 3, 1798114028390);
INSERT INTO projection.policy_totals VALUES ('guide', 'p', 2, 1798114028499);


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


INSERT INTO public.accpl_migrations VALUES ('0001-ledger', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0002-tree', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0003-workers', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0004-playback', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0005-records', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0007-usage-policies', '2026-12-24 12:07:04.93589+00');
INSERT INTO public.accpl_migrations VALUES ('0008-webhooks', '2026-12-24 12:07:04.93589+00');


INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_3778148dd1d8d9c2', 1, '4beae221805f6a931c59085822e16a60b6eb94e902bf61b18f5d6a155cea8a8e', 'admin', 'admin', 'admin', NULL, true, '2026-12-24 12:07:06.439748+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_014503b3d0469bd8', 2, 'f9fd0b67032106a1119dc99478c8e49bfc2cb4365d661c81433b6c8570425858', 'shop', 'platform', 'shop', NULL, true, '2026-12-24 12:07:06.705376+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_9a957a2fea3c3e9d', 3, '9af5c031356932f8ac18fcc6906c7396a67327350892f995b08c8cf321a52309', 'guest', 'auditor', 'guest', NULL, false, '2026-12-24 12:07:06.732847+00', '2026-12-24 12:07:06.771352+00', '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_2aff4f9cd247987d', 4, '052ad43b4389f92532d20b337eb50f856af396e051aa12912f18d48b3682249f', 'checkout', 'platform', 'checkout', NULL, false, '2026-12-24 12:07:08.312032+00', NULL, '{"issue":true,"sells":["films"],"groups":["premium"],"collections":["films"],"entitlements":true}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_7c9a0ec32320d33b', 5, '0b07966ae7022d32db517389204f890c7cdc6cc988c6949758cf452865022f21', 'studio', 'reporter', 'studio', 'f', false, '2026-12-24 12:07:08.3192+00', NULL, '{"dimensions":["agreement"]}');


INSERT INTO public.checkpoints VALUES (1, 36, 'd65a8a9cd295', 'accpl.local/c24b47c8b82bdfc6
36
TgcfGzyzkB39Ii4tSSyA3FuEcyAKXjxYYFY4nXErq/4=

— accpl.local/c24b47c8b82bdfc6 RClPdOCdFHtmYH2Xu2lwkdPtp+EIhcFt53aHQKsSpJCHz+v6sAEhO7O40EkHwjmOGryZO3jFtTKvVgn+5lDlpl+INgw=
', '2026-12-24 12:07:08.642423+00');


INSERT INTO public.content_keys VALUES ('film', '01010101010101010101010101010101', '[]', '\x4c90a0b2cb74986b59869ecf883bbac26e487e33cbd5b2a9d0c42a3928d103fd0257937cb66247a63b896801', NULL);


INSERT INTO public.events VALUES (1, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"assetPrefix":null,"client":"shop","facts":true,"id":"key_014503b3d0469bd8","name":"shop","role":"platform"},"format":1,"position":1,"rules":{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2},"time":"2026-12-24T12:07:06.705Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (2, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"assetPrefix":null,"client":"guest","facts":false,"id":"key_9a957a2fea3c3e9d","name":"guest","role":"auditor"},"format":1,"position":2,"time":"2026-12-24T12:07:06.733Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (3, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"id":"key_9a957a2fea3c3e9d","idempotency":{"fingerprint":"69s4s5ISDfIBdytfR1t9uV","key":"call-0"}},"format":1,"position":3,"time":"2026-12-24T12:07:06.771Z","type":"ApiKeyRevoked"}');
INSERT INTO public.events VALUES (4, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":1,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"VNOXHUf2kK9fdchcNZsjmO","key":"call-1"},"version":1,"warnings":[]},"format":1,"position":4,"time":"2026-12-24T12:07:06.826Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (5, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":0,"version":1},"endsAt":null,"exhausted":true,"granted":true,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-2"},"license":{"expiresAt":"2026-12-24T12:22:06.000Z","id":"lic_5_9e10efe40b5c","kid":"20ee38d497ac"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":5,"time":"2026-12-24T12:07:06.852Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (6, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Unregulated","charged":null,"granted":false,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-3"},"reason":"limit_reached","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Unregulated","policy":"p","version":1,"why":"count[1] does not hold: 1 of 1 used"}]},"format":1,"position":6,"time":"2026-12-24T12:07:06.998Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (7, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"report","idempotency":{"fingerprint":"6GlzAF2BsUHxoa-4_J4-Re","key":"call-4"},"license":"lic_5_9e10efe40b5c","policy":"p","quantity":1,"subject":"Zoë"},"format":1,"position":7,"time":"2026-12-24T12:07:07.009Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (8, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"qyGeYZmxCpoWfS-CZUDskN","key":"call-5"},"version":2,"warnings":[]},"format":1,"position":8,"time":"2026-12-24T12:07:07.037Z","type":"AgreementAmended"}');
INSERT INTO public.events VALUES (9, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":3,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6"},"license":{"expiresAt":"2026-12-24T12:22:07.000Z","id":"lic_9_99778dce38ea","kid":"20ee38d497ac"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":9,"time":"2026-12-24T12:07:07.048Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (10, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":1,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6\t1"},"license":{"expiresAt":"2026-12-24T12:22:07.000Z","id":"lic_10_36901af2fbad","kid":"20ee38d497ac"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":2,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":10,"time":"2026-12-24T12:07:07.048Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (11, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]},"idempotency":{"fingerprint":"rWqKFGvpjdKmcpwRyM8qf_","key":"call-7"},"version":1,"warnings":[]},"format":1,"position":11,"time":"2026-12-24T12:07:07.063Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (12, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-8"},"subject":"Alice"},"format":1,"position":12,"time":"2026-12-24T12:07:07.092Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (13, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"3r_XOIJLpVyl2FS-Ea_poo","key":"call-9"},"subject":"Alice"},"format":1,"position":13,"time":"2026-12-24T12:07:07.101Z","type":"PaymentReversed"}');
INSERT INTO public.events VALUES (14, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_14","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-10"},"subject":"Alice"},"format":1,"position":14,"time":"2026-12-24T12:07:07.108Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (15, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"film","id":"att_15","idempotency":{"fingerprint":"gmBsbvZeDmQZnmKlY81C_S","key":"call-11"},"subject":"Alice","to":"Studio"},"format":1,"position":15,"time":"2026-12-24T12:07:07.120Z","type":"AttributionRecorded"}');
INSERT INTO public.events VALUES (16, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"film","policy":"p","remaining":8,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"N5iU1m25dcO5vUudPmXF_3","key":"call-12"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_16_d430bbc1bfef","kid":"d65a8a9cd295"},"reason":"permitted","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"film","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":16,"time":"2026-12-24T12:07:08.177Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (17, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"NotPermitted","charged":null,"granted":false,"idempotency":{"fingerprint":"_sK6HS1s-dMqIVIL-oubGr","key":"call-13"},"reason":"exclusive","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"film","answer":"NotPermitted","policy":"p","version":1,"why":"Bob is not one of the agreement''s subjects, and the agreement is exclusive"}]},"format":1,"position":17,"time":"2026-12-24T12:07:08.199Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (18, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"kids":["01010101010101010101010101010101"],"license":"lic_16_d430bbc1bfef"},"format":1,"position":18,"time":"2026-12-24T12:07:08.238Z","type":"ContentKeyDelivered"}');
INSERT INTO public.events VALUES (19, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"yNtRbtbvWm124dfYVBQ4hX","key":"call-14"},"version":1,"warnings":[]},"format":1,"position":19,"time":"2026-12-24T12:07:08.254Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (20, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"map","policy":"p","remaining":null,"version":1},"endsAt":"2026-12-26T12:07:08.264Z","granted":true,"idempotency":{"fingerprint":"6dV8hajGt2kK3rn48B9gTl","key":"call-15"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_20_aa70e0e89a77","kid":"d65a8a9cd295"},"reason":"permitted","request":{"action":"print","asset":"map","quantity":1,"subject":"Alice"},"results":[{"agreement":"map","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":20,"time":"2026-12-24T12:07:08.264Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (21, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":"map","idempotency":{"fingerprint":"-lYA_rv_p3ziOO-ZiD2ndh","key":"call-16"}},"format":1,"position":21,"time":"2026-12-24T12:07:08.272Z","type":"AgreementRevoked"}');
INSERT INTO public.events VALUES (22, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2aff4f9cd247987d","issue":true,"name":"checkout","role":"platform","sells":["films"]},"format":1,"position":22,"time":"2026-12-24T12:07:08.312Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (23, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_7c9a0ec32320d33b","name":"studio","role":"reporter"},"format":1,"position":23,"time":"2026-12-24T12:07:08.319Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (24, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]},"idempotency":{"fingerprint":"ckVeopf_cPzGN1g7HUsBkJ","key":"call-17"},"version":1,"warnings":[]},"format":1,"position":24,"time":"2026-12-24T12:07:08.342Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (25, '{"actor":{"client":"checkout","key":"key_2aff4f9cd247987d"},"data":{"add":[{"from":null,"member":"atlas","until":null}],"idempotency":{"fingerprint":"A07be6LA6-OKXQHjdAqPc9","key":"call-18"},"name":"films","of":"collection","remove":[]},"format":1,"position":25,"time":"2026-12-24T12:07:08.358Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (26, '{"actor":{"client":"checkout","key":"key_2aff4f9cd247987d"},"data":{"add":[{"from":"2020-01-01T00:00:00.000Z","member":"Alice","until":"2999-01-02T00:00:00.000Z"},{"from":null,"member":"Bob","until":null}],"idempotency":{"fingerprint":"BXw1RMmbu2dGi1LrBTX7Cm","key":"call-19"},"name":"premium","of":"group","remove":[]},"format":1,"position":26,"time":"2026-12-24T12:07:08.367Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (27, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"5cvQP6-hiBFkb-HSBpSUBR","key":"call-20"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_27_be79cee6828c","kid":"d65a8a9cd295","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":1}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":27,"time":"2026-12-24T12:07:08.390Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (28, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"YZjx7fAkVTicWbNXRH7zzl","key":"call-21"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_28_3f5f16e47cb6","kid":"d65a8a9cd295","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":2}],"reason":"permitted","replaced":{"agreement":"plan","license":"lic_27_be79cee6828c"},"request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"replaces":"lic_27_be79cee6828c","subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":28,"time":"2026-12-24T12:07:08.409Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (29, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"plan","endsAt":"2999-01-02T00:00:00.000Z","idempotency":{"fingerprint":"oZZW2TxIF0Uu4ZSs9z1rWw","key":"call-22"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_28_3f5f16e47cb6","kid":"d65a8a9cd295","leaseEndsAt":null},"policy":"p","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"}},"format":1,"position":29,"time":"2026-12-24T12:07:08.423Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (30, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"0Sff28qKQiL4ABySjpjom-","key":"call-23"},"license":{"expiresAt":"2026-12-24T12:22:08.000Z","id":"lic_30_00a8ab7413e0","kid":"d65a8a9cd295","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":3}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":30,"time":"2026-12-24T12:07:08.432Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (31, '{"actor":{"client":"checkout","key":"key_2aff4f9cd247987d"},"data":{"add":[],"idempotency":{"fingerprint":"IqdrGTgdj7bpNdO1WXtfez","key":"call-24"},"name":"premium","of":"group","remove":["Bob"]},"format":1,"position":31,"time":"2026-12-24T12:07:08.443Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (32, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"idempotency":{"fingerprint":"9VM7B4MZwCaocr-NqHxDUb","key":"call-25"},"license":"lic_30_00a8ab7413e0","reason":"no_agreement","why":"agreement \"plan\" no longer covers this subject and asset"},"format":1,"position":32,"time":"2026-12-24T12:07:08.451Z","type":"RenewalRefused"}');
INSERT INTO public.events VALUES (33, '{"actor":{"client":"shop","key":"key_014503b3d0469bd8"},"data":{"agreement":"plan","idempotency":{"fingerprint":"eOjK9p5F0SCRfH9NspSb8o","key":"call-26"},"license":"lic_30_00a8ab7413e0"},"format":1,"position":33,"time":"2026-12-24T12:07:08.459Z","type":"LeaseReleased"}');
INSERT INTO public.events VALUES (34, '{"actor":{"client":"checkout","key":"key_2aff4f9cd247987d"},"data":{"agreement":{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27"},"version":1,"warnings":[]},"format":1,"position":34,"time":"2026-12-24T12:07:08.482Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (35, '{"actor":{"client":"checkout","key":"key_2aff4f9cd247987d"},"data":{"agreement":{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27\t1"},"version":1,"warnings":[]},"format":1,"position":35,"time":"2026-12-24T12:07:08.482Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (36, '{"actor":{"client":"admin","key":"key_3778148dd1d8d9c2"},"data":{"agreement":"guide","idempotency":{"fingerprint":"J2wOEPdFLrvryH8XzASeSC","key":"call-28"},"items":[{"count":2,"policy":"p","subject":"Alice"}],"warnings":[]},"format":1,"position":36,"time":"2026-12-24T12:07:08.499Z","type":"UsesCarried"}');


INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('audit_8de526f5f17ba4cb', 1, 'audit', '{}', false, 'completed', 1, 100, '{"ok":true,"events":36,"decisions":10,"resumedAfter":0,"findings":[],"omittedFindings":0}', NULL, '2026-12-24 12:07:11.831123+00', '2026-12-24 12:07:11.881806+00', '2026-12-24 12:07:13.28078+00', 1);


INSERT INTO public.ledger_head VALUES (true, 36, 1798114028499, 0, 'accpl.local/c24b47c8b82bdfc6', 'd65a8a9cd295', 34, 'c744e53c-99c8-4c55-8cc3-65a94892bd63');


INSERT INTO public.recent_changes VALUES (1, 'df5ff120-52d9-469e-ac84-d5bdc5abaffd', '07c896f8-d74f-4afb-bf90-8dafcaa962a9', '{"governance":["ledger"],"key_rights":["key_3778148dd1d8d9c2","key_014503b3d0469bd8"]}');
INSERT INTO public.recent_changes VALUES (2, '07c896f8-d74f-4afb-bf90-8dafcaa962a9', '48600a3b-6886-4950-8120-b2c3f2222bdf', '{"key_rights":["key_9a957a2fea3c3e9d"]}');
INSERT INTO public.recent_changes VALUES (3, '48600a3b-6886-4950-8120-b2c3f2222bdf', '7b58829f-9e28-4cf1-a3fc-c54f29e51a6a', '{"key_rights":["key_9a957a2fea3c3e9d"]}');
INSERT INTO public.recent_changes VALUES (4, '7b58829f-9e28-4cf1-a3fc-c54f29e51a6a', '202b08fc-1456-4a79-9ecf-f9965b01e49f', '{"agreements":["report"],"agreement_subjects":["Alice\nreport","Zoë\nreport"]}');
INSERT INTO public.recent_changes VALUES (5, '202b08fc-1456-4a79-9ecf-f9965b01e49f', '04605156-e064-4fc7-bce2-5694ade96561', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (6, '04605156-e064-4fc7-bce2-5694ade96561', '1deff5e6-aadf-452a-85ea-588ac6f26b74', '{}');
INSERT INTO public.recent_changes VALUES (7, '1deff5e6-aadf-452a-85ea-588ac6f26b74', '691f8d3d-7028-4409-b750-bab8200f9a95', '{"usage":["report\nZoë"],"policy_totals":["report"],"licenses":["lic_5_9e10efe40b5c"]}');
INSERT INTO public.recent_changes VALUES (8, '691f8d3d-7028-4409-b750-bab8200f9a95', 'cc3123f9-63c2-46ac-91d6-5bd7e9963351', '{"agreements":["report"]}');
INSERT INTO public.recent_changes VALUES (9, 'cc3123f9-63c2-46ac-91d6-5bd7e9963351', '26099583-f9a8-4106-a1f2-27e096a46531', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (10, '26099583-f9a8-4106-a1f2-27e096a46531', '72b861f6-4032-47fc-8846-0f2f6d2eca94', '{"agreements":["film"],"agreement_subjects":["Alice\nfilm"],"agreement_audiences":["\nfilm"]}');
INSERT INTO public.recent_changes VALUES (11, '72b861f6-4032-47fc-8846-0f2f6d2eca94', '8f4d0531-3c3d-4e03-afda-73e7da3533e4', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (12, '8f4d0531-3c3d-4e03-afda-73e7da3533e4', 'e6a0ae09-ae2b-4e1f-ae0d-e6fa7867ffc5', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (13, 'e6a0ae09-ae2b-4e1f-ae0d-e6fa7867ffc5', '8ec268a1-f584-4cb5-bd09-3f591f5d2b38', '{"paid_totals":["film\nEUR"],"payments":["pay_14"]}');
INSERT INTO public.recent_changes VALUES (14, '8ec268a1-f584-4cb5-bd09-3f591f5d2b38', 'df481be6-a743-4a66-9782-d78d7cb98542', '{"attributions":["film\nAlice\nStudio"]}');
INSERT INTO public.recent_changes VALUES (15, 'df481be6-a743-4a66-9782-d78d7cb98542', '7642c1b1-a739-4884-bacf-26a2ebadc1b1', '{"usage":["film\nAlice"],"policy_totals":["film"]}');
INSERT INTO public.recent_changes VALUES (16, '7642c1b1-a739-4884-bacf-26a2ebadc1b1', 'd05936cf-025d-4a29-a8c5-7836dd8a543b', '{}');
INSERT INTO public.recent_changes VALUES (17, 'd05936cf-025d-4a29-a8c5-7836dd8a543b', '4271274e-7d63-40ef-80d7-84b8bfecfec9', '{"licenses":["lic_16_d430bbc1bfef"]}');
INSERT INTO public.recent_changes VALUES (18, '4271274e-7d63-40ef-80d7-84b8bfecfec9', '1aec0009-8462-46db-a2cf-bd8ba9fce3ff', '{"agreements":["map"],"agreement_subjects":["Alice\nmap"]}');
INSERT INTO public.recent_changes VALUES (19, '1aec0009-8462-46db-a2cf-bd8ba9fce3ff', '8e22cde6-49ac-461f-bdcd-4f90797f6e43', '{"usage":["map\nAlice"],"policy_totals":["map"]}');
INSERT INTO public.recent_changes VALUES (20, '8e22cde6-49ac-461f-bdcd-4f90797f6e43', '9ed999e2-4b95-42f2-ad5c-84996422d203', '{"agreements":["map"]}');
INSERT INTO public.recent_changes VALUES (21, '9ed999e2-4b95-42f2-ad5c-84996422d203', '1af70fda-1a81-467a-bf6d-68b9820cc694', '{"key_rights":["key_2aff4f9cd247987d"]}');
INSERT INTO public.recent_changes VALUES (22, '1af70fda-1a81-467a-bf6d-68b9820cc694', '9b404f3e-1b3f-4207-819f-9c7df073ce30', '{"key_rights":["key_7c9a0ec32320d33b"]}');
INSERT INTO public.recent_changes VALUES (23, '9b404f3e-1b3f-4207-819f-9c7df073ce30', '6777df25-50f2-442f-aa3c-94388a0b0691', '{"agreements":["plan"],"agreement_audiences":["premium\nfilms"]}');
INSERT INTO public.recent_changes VALUES (24, '6777df25-50f2-442f-aa3c-94388a0b0691', '0d336414-8b34-42b4-89c3-0f0981626c4a', '{"memberships":["collection\natlas"],"rosters":["collection\nfilms"]}');
INSERT INTO public.recent_changes VALUES (25, '0d336414-8b34-42b4-89c3-0f0981626c4a', 'b77082f7-8d27-4af0-bb53-2f7ae60ff4eb', '{"memberships":["group\nAlice","group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (26, 'b77082f7-8d27-4af0-bb53-2f7ae60ff4eb', 'a4430b57-da03-44e5-8c2b-64330c72f3be', '{"usage":["plan\nAlice"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tAlice","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"]}');
INSERT INTO public.recent_changes VALUES (27, 'a4430b57-da03-44e5-8c2b-64330c72f3be', '9a4b86aa-fe41-4b25-b1af-d3c0a5c7a03b', '{"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"],"usage":["plan\nAlice"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"licenses":["lic_27_be79cee6828c"]}');
INSERT INTO public.recent_changes VALUES (28, '9a4b86aa-fe41-4b25-b1af-d3c0a5c7a03b', 'c921b9e1-fb79-4517-9a9b-88e2c793622e', '{"leases":["plan\nAlice\natlas"]}');
INSERT INTO public.recent_changes VALUES (29, 'c921b9e1-fb79-4517-9a9b-88e2c793622e', '8fcbe0a4-d477-4220-9a7c-227350fa4970', '{"usage":["plan\nBob"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tBob\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tBob","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"]}');
INSERT INTO public.recent_changes VALUES (30, '8fcbe0a4-d477-4220-9a7c-227350fa4970', '1138182e-3c8c-4cc0-9dac-53880ccd1ecd', '{"memberships":["group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (31, '1138182e-3c8c-4cc0-9dac-53880ccd1ecd', 'cfe245c3-e3a7-4ae3-8760-d347f7faf61c', '{}');
INSERT INTO public.recent_changes VALUES (32, 'cfe245c3-e3a7-4ae3-8760-d347f7faf61c', '62b2672f-f39c-4e24-aa0b-82eadcbe9a09', '{"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"],"licenses":["lic_30_00a8ab7413e0"]}');
INSERT INTO public.recent_changes VALUES (33, '62b2672f-f39c-4e24-aa0b-82eadcbe9a09', '46c40585-a672-4146-9abd-292934c416cf', '{"agreements":["guide","notes"],"agreement_subjects":["Alice\nguide","Alice\nnotes"]}');
INSERT INTO public.recent_changes VALUES (34, '46c40585-a672-4146-9abd-292934c416cf', 'c744e53c-99c8-4c55-8cc3-65a94892bd63', '{"carried_uses":["guide\nAlice\np"],"usage":["guide\nAlice"],"policy_totals":["guide"]}');


INSERT INTO public.signing_keys VALUES ('20ee38d497ac', 'iCEPPxDog9WaiH2kGhX7VzgDUnd-evF4LjMfd6LdOwg', 'x8F45x3AiiqtWUOtdcF_5fCCL1G10CszY9pY0EenllY', '2026-12-24 12:07:05.200138+00');
INSERT INTO public.signing_keys VALUES ('d65a8a9cd295', 'OSACAQnFTer6BCDZa5dJIqY89rPUbvXHOJ5OSpZiJYc', 'jU68b1cQg7FF3IsNG4do7Y6jR64p_Nhbwcgu62EbKzE', '2026-12-24 12:07:08.127816+00');


INSERT INTO public.snapshot_progress VALUES (true, 0);


INSERT INTO public.tree_tiles VALUES (0, 0, '\xb3acbbb6dbc8d087ca669789c10c3ef75fe994b85886f2350909bbb0d7c8dadd86984d4e663ac8367063d61aa1b1eff30553f7d679e4ef60e67ec88aa216addf1250cec399669c7b20a9f2ed171cfed4be21b4a563a49ea00eec51f6ce4196b0574d238034d2da40c6f393cffdd86d9dfd233ef674db1225e7e5bd2b29687287698dd757770edd04deb04246f87958e3bf1fb5abe13515ba3247e7c7841a66fdfd54b28a2cc4563926a0f73efb72e8bf7e3a554bea29283eade63b5be609cec58ce1a0b4874f843babf14003b367b52a6d442d4d5ea71f978a4c9550fb4d7d93431ab5351ad114496700059dce8ffa0e4884a2cc1b4cdb95c43d877a9da85ceac7cfe9aabc4fca5c3dee47aaefaf18ede2e142eba0a0f14e18db22393e5802facb4035e1de95381a664b53fadbc81fb474c0d727e0b68d4e681497918414c9a35c05d585ad1e6747b1d02b3c582b404087bd2b92eb9b05335c61c2d17c36fbf9e35e2b9afda0f270b1d2c1f8405cbf16cb21f760e31bf99fb7341d0e086ea320167fbc68306b03f28eaa436b422447cf49fe320533eb786f90c9263fdd0bae524eab6a17773c084eae322dc7074103c1f3412911c6979b2d164ca1413652e0815a19dcd7ef00193aa87c55b98560926ceb2df2f63a4f04e93807b738dd9556d51c4cc2a46c95791ac557423ef752407895d59e1cc33d6feef139f702db9db3ac8e26846e4d5cbc16385130bb1fd6eb80792056586b0497fb87aaef4875697029ac168013ac0a21e5443a6578c583f06fc504aae0652435244712e16b3dcb7006cb86d06fb5d7fe33fa37448ebcb46a3db84187aab1d90331c2e0afeffb14a66a56f7429a22419f27a1a213934dbd90d4e084d54e432c736aa7cbbbe767d82bfa756a2781e5fb5e594de35abf0fdc9322c96c9b25c6b2e71b26194e011a7ce5c8a66ed8d59bae6f85462ed72508b78da6475398b7a6614457f88248c528f469dc8261531274f39874b8abfd8f77b3b344727080f968af9cc3a455d68fa34df3f9352d8ce898aa43466e879e4ba7165fb4bd166ea5ad1a0853b998431ff19cd31cf3a1fd8436c80211a7b2aca43b1af91d048aa31829e9cd28bbd09bdb21e6b69c80af9fc48950e19cef7e9217875f03cd643b7f44089b28c7a08fb577dc113348942e36ef3b3ce4ae877db86948ac451c6aa172193743532ddaa6aadeb50f6c45724c4194a567a37e3e12987b8b0af2268a2a76d21b7526dbd0259edeb37e4b4cdb060d787bfb32991f865084b241e3db0a526013147c9843ddbba66208f8df4460ba2be82a6290615640fe85d8e3ea7c48e8e7ce00e5e2c51bfbc6492428db957182c52c6e3a0bb8d1b85c29f2670997049d2020fa244133735a5505a914ae5440b9c568d54915573bcf68351def8c32b82f30b1b2f7821a3cfff1809667114ae4bb261b5329255a281f669feb8b1d3911468b7923423bb5fd39ce97995759101790be236f8703ef37febe3c11c5eae59ab878c18aec14ec45754b4db1474983bf8357d018b8c5793078a505a6ba063f859374777301ed4fd83a29a8581c6b28da29c0e759ca6e43ae99eac8f71413b2a1626390b3ef8ddb0cd1282eaab3972f');


INSERT INTO public.webhooks OVERRIDING SYSTEM VALUE VALUES ('wh_6151afb25f8f26f5', 1, 'http://127.0.0.1:33941/nowhere', '{ApiKeyRevoked}', '\xe7fab2b0169be8392996131839e97c075375195d7e5991ea36c56418e5203ed1fdf3045cd09cc2dda96f03dae88f8bc434a167bfadbc11786800b280', 1798114028331, 36, 0, 1, 0, NULL, NULL, 0, NULL, NULL, NULL);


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


