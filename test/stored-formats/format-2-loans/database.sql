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
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'novel', 'novel');


INSERT INTO accpl_audited.agreement_versions VALUES ('report', 4);
INSERT INTO accpl_audited.agreement_versions VALUES ('report', 8);
INSERT INTO accpl_audited.agreement_versions VALUES ('film', 11);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 19);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 21);
INSERT INTO accpl_audited.agreement_versions VALUES ('plan', 24);
INSERT INTO accpl_audited.agreement_versions VALUES ('guide', 34);
INSERT INTO accpl_audited.agreement_versions VALUES ('notes', 35);
INSERT INTO accpl_audited.agreement_versions VALUES ('novel', 37);


INSERT INTO accpl_audited.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}', NULL, false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}', NULL, false, '
2999-01-02T00:00:00
territory	CA');
INSERT INTO accpl_audited.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('plan', 'films', false, 'active', 1, 24, 24, '{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]}', NULL, true, NULL);
INSERT INTO accpl_audited.agreements VALUES ('guide', 'guide', false, 'active', 1, 34, 34, '{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('notes', 'notes', false, 'active', 1, 35, 35, '{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO accpl_audited.agreements VALUES ('novel', 'novel', false, 'active', 1, 37, 37, '{"asset":"novel","exclusive":false,"id":"novel","policies":[{"action":"borrow","id":"loan","prerequisite":[{"limit":2,"type":"count"},{"term":"PT3S","type":"lease"}]},{"action":"play","id":"read","prerequisite":[{"policy":"loan","type":"holds"},{"term":"forever","type":"lease"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);


INSERT INTO accpl_audited.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO accpl_audited.bookmark VALUES ('{"position":49,"decisions":15,"time":"2026-12-24T22:57:08.871Z","root":"CengVTIQ4IVDQG/HcEE4ZAXt8JXNOAi9oVabZTAlVe0="}');


INSERT INTO accpl_audited.carried_uses VALUES ('guide', 'Alice', 'p', 2, NULL);


INSERT INTO accpl_audited.decisions VALUES (5, 1798153002978, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (6, 1798153004300, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO accpl_audited.decisions VALUES (9, 1798153004557, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (10, 1798153004557, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (16, 1798153013086, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO accpl_audited.decisions VALUES (17, 1798153013426, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO accpl_audited.decisions VALUES (20, 1798153014730, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO accpl_audited.decisions VALUES (27, 1798153015851, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (28, 1798153016022, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (30, 1798153016426, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');
INSERT INTO accpl_audited.decisions VALUES (38, 1798153017844, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO accpl_audited.decisions VALUES (39, 1798153018182, 1, 'permitted', 'Alice', 'novel', 'novel', 'read');
INSERT INTO accpl_audited.decisions VALUES (40, 1798153021433, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO accpl_audited.decisions VALUES (44, 1798153025031, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO accpl_audited.decisions VALUES (47, 1798153028482, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');


INSERT INTO accpl_audited.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO accpl_audited.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (15, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (29, 'plan', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (33, 'plan', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (36, 'guide', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (41, 'novel', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (43, 'novel', 'loan', 'Alice', 1);
INSERT INTO accpl_audited.fact_events VALUES (45, 'novel', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (46, 'novel', 'loan', 'Alice', 1);
INSERT INTO accpl_audited.fact_events VALUES (48, 'novel', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (49, 'novel', 'loan', 'Alice', 1);


INSERT INTO accpl_audited.former_rows VALUES ('memberships', 'group
Bob', 31, 'premium', '{"fromMs":null,"kind":"group","member":"Bob","name":"premium","position":26,"untilMs":null}');


INSERT INTO accpl_audited.governance VALUES ('ledger', 'key_c2dfc1e2ee5b8bfd', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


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
INSERT INTO accpl_audited.idempotency_keys VALUES ('admin', 'call-29', 37);


INSERT INTO accpl_audited.key_rights VALUES ('key_c2dfc1e2ee5b8bfd', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_c2dfc1e2ee5b8bfd","name":"admin","role":"admin"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_99b5b009dafc98c4', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_99b5b009dafc98c4","name":"shop","role":"platform"}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_918d33ade42a6d4f', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_918d33ade42a6d4f","name":"guest","role":"auditor"}', true);
INSERT INTO accpl_audited.key_rights VALUES ('key_2707b468454d40fe', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2707b468454d40fe","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO accpl_audited.key_rights VALUES ('key_cc963e5d0d7b7e8d', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_cc963e5d0d7b7e8d","name":"studio","role":"reporter"}', false);


INSERT INTO accpl_audited.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_324db760e9c2', 'p', 'shop', 9007199254740991, 1798153016185, 1798153916000);
INSERT INTO accpl_audited.leases VALUES ('novel', 'Alice', 'novel', 39, 'lic_39_277a58c39442', 'read', 'shop', 9007199254740991, 1798153028545, 1798153031000);


INSERT INTO accpl_audited.licenses VALUES ('lic_5_85db16fdca3f', true, false, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_16_f3f54fe2ae91', false, true, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_27_acbb044fe175', false, false, true, false, 1798153016022);
INSERT INTO accpl_audited.licenses VALUES ('lic_30_bd25e33d8411', false, false, true, false, 1798153016659);
INSERT INTO accpl_audited.licenses VALUES ('lic_38_6103f41ca48a', false, false, false, true, 1798153020844);
INSERT INTO accpl_audited.licenses VALUES ('lic_39_277a58c39442', false, true, false, false, NULL);
INSERT INTO accpl_audited.licenses VALUES ('lic_40_9846dfbf1b0e', true, false, false, false, 1798153021826);
INSERT INTO accpl_audited.licenses VALUES ('lic_44_2745e19304e5', true, false, false, false, 1798153025286);
INSERT INTO accpl_audited.licenses VALUES ('lic_47_0fad20df5518', true, false, false, false, 1798153028871);


INSERT INTO accpl_audited.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO accpl_audited.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO accpl_audited.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO accpl_audited.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO accpl_audited.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO accpl_audited.policy_totals VALUES ('report', 'p', 3, 1798153004557);
INSERT INTO accpl_audited.policy_totals VALUES ('film', 'p', 1, 1798153013086);
INSERT INTO accpl_audited.policy_totals VALUES ('map', 'p', 1, 1798153014730);
INSERT INTO accpl_audited.policy_totals VALUES ('plan', 'p', 3, 1798153015851);
INSERT INTO accpl_audited.policy_totals VALUES ('guide', 'p', 2, 1798153017165);
INSERT INTO accpl_audited.policy_totals VALUES ('novel', 'loan', 1, 1798153017844);
INSERT INTO accpl_audited.policy_totals VALUES ('novel', 'read', 1, 1798153018182);


INSERT INTO accpl_audited.rosters VALUES ('collection', 'films', 1);
INSERT INTO accpl_audited.rosters VALUES ('group', 'premium', 1);


INSERT INTO accpl_audited.search_progress VALUES (49, 49);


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
INSERT INTO accpl_audited.usage VALUES ('novel', 'Alice', 'loan', 1);
INSERT INTO accpl_audited.usage VALUES ('novel', 'Alice', 'read', 1);


INSERT INTO projection.agreement_audiences VALUES ('', 'film', 'film', true);
INSERT INTO projection.agreement_audiences VALUES ('premium', 'films', 'plan', false);


INSERT INTO projection.agreement_subjects VALUES ('Alice', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Zoë', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'film', 'film');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'map', 'map');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'guide', 'guide');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'notes', 'notes');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'novel', 'novel');


INSERT INTO projection.agreement_versions VALUES ('report', 4);
INSERT INTO projection.agreement_versions VALUES ('report', 8);
INSERT INTO projection.agreement_versions VALUES ('film', 11);
INSERT INTO projection.agreement_versions VALUES ('map', 19);
INSERT INTO projection.agreement_versions VALUES ('map', 21);
INSERT INTO projection.agreement_versions VALUES ('plan', 24);
INSERT INTO projection.agreement_versions VALUES ('guide', 34);
INSERT INTO projection.agreement_versions VALUES ('notes', 35);
INSERT INTO projection.agreement_versions VALUES ('novel', 37);


INSERT INTO projection.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}', NULL, false, NULL);
INSERT INTO projection.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}', NULL, false, '
2999-01-02T00:00:00
territory	CA');
INSERT INTO projection.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);
INSERT INTO projection.agreements VALUES ('plan', 'films', false, 'active', 1, 24, 24, '{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]}', NULL, true, NULL);
INSERT INTO projection.agreements VALUES ('guide', 'guide', false, 'active', 1, 34, 34, '{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO projection.agreements VALUES ('notes', 'notes', false, 'active', 1, 35, 35, '{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]}', 'checkout', false, NULL);
INSERT INTO projection.agreements VALUES ('novel', 'novel', false, 'active', 1, 37, 37, '{"asset":"novel","exclusive":false,"id":"novel","policies":[{"action":"borrow","id":"loan","prerequisite":[{"limit":2,"type":"count"},{"term":"PT3S","type":"lease"}]},{"action":"play","id":"read","prerequisite":[{"policy":"loan","type":"holds"},{"term":"forever","type":"lease"}]}],"prerequisite":[],"subjects":["Alice"]}', NULL, false, NULL);


INSERT INTO projection.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO projection.carried_uses VALUES ('guide', 'Alice', 'p', 2, NULL);


INSERT INTO projection.decisions VALUES (5, 1798153002978, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (6, 1798153004300, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO projection.decisions VALUES (9, 1798153004557, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (10, 1798153004557, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (16, 1798153013086, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO projection.decisions VALUES (17, 1798153013426, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO projection.decisions VALUES (20, 1798153014730, 1, 'permitted', 'Alice', 'map', 'map', 'p');
INSERT INTO projection.decisions VALUES (27, 1798153015851, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (28, 1798153016022, 1, 'permitted', 'Alice', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (30, 1798153016426, 1, 'permitted', 'Bob', 'atlas', 'plan', 'p');
INSERT INTO projection.decisions VALUES (38, 1798153017844, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO projection.decisions VALUES (39, 1798153018182, 1, 'permitted', 'Alice', 'novel', 'novel', 'read');
INSERT INTO projection.decisions VALUES (40, 1798153021433, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO projection.decisions VALUES (44, 1798153025031, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');
INSERT INTO projection.decisions VALUES (47, 1798153028482, 1, 'permitted', 'Alice', 'novel', 'novel', 'loan');


INSERT INTO projection.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO projection.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (15, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (29, 'plan', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (33, 'plan', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (36, 'guide', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (41, 'novel', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (43, 'novel', 'loan', 'Alice', 1);
INSERT INTO projection.fact_events VALUES (45, 'novel', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (46, 'novel', 'loan', 'Alice', 1);
INSERT INTO projection.fact_events VALUES (48, 'novel', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (49, 'novel', 'loan', 'Alice', 1);


INSERT INTO projection.former_rows VALUES ('memberships', 'group
Bob', 31, 'premium', '{"fromMs":null,"kind":"group","member":"Bob","name":"premium","position":26,"untilMs":null}');


INSERT INTO projection.governance VALUES ('ledger', 'key_c2dfc1e2ee5b8bfd', 1, '{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2}');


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
INSERT INTO projection.idempotency_keys VALUES ('admin', 'call-29', 37);


INSERT INTO projection.key_rights VALUES ('key_c2dfc1e2ee5b8bfd', '{"assetPrefix":null,"client":"admin","facts":true,"id":"key_c2dfc1e2ee5b8bfd","name":"admin","role":"admin"}', false);
INSERT INTO projection.key_rights VALUES ('key_99b5b009dafc98c4', '{"assetPrefix":null,"client":"shop","facts":true,"id":"key_99b5b009dafc98c4","name":"shop","role":"platform"}', false);
INSERT INTO projection.key_rights VALUES ('key_918d33ade42a6d4f', '{"assetPrefix":null,"client":"guest","facts":false,"id":"key_918d33ade42a6d4f","name":"guest","role":"auditor"}', true);
INSERT INTO projection.key_rights VALUES ('key_2707b468454d40fe', '{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2707b468454d40fe","issue":true,"name":"checkout","role":"platform","sells":["films"]}', false);
INSERT INTO projection.key_rights VALUES ('key_cc963e5d0d7b7e8d', '{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_cc963e5d0d7b7e8d","name":"studio","role":"reporter"}', false);


INSERT INTO projection.leases VALUES ('plan', 'Alice', 'atlas', 28, 'lic_28_324db760e9c2', 'p', 'shop', 9007199254740991, 1798153016185, 1798153916000);
INSERT INTO projection.leases VALUES ('novel', 'Alice', 'novel', 39, 'lic_39_277a58c39442', 'read', 'shop', 9007199254740991, 1798153028545, 1798153031000);


INSERT INTO projection.licenses VALUES ('lic_5_85db16fdca3f', true, false, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_16_f3f54fe2ae91', false, true, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_27_acbb044fe175', false, false, true, false, 1798153016022);
INSERT INTO projection.licenses VALUES ('lic_30_bd25e33d8411', false, false, true, false, 1798153016659);
INSERT INTO projection.licenses VALUES ('lic_38_6103f41ca48a', false, false, false, true, 1798153020844);
INSERT INTO projection.licenses VALUES ('lic_39_277a58c39442', false, true, false, false, NULL);
INSERT INTO projection.licenses VALUES ('lic_40_9846dfbf1b0e', true, false, false, false, 1798153021826);
INSERT INTO projection.licenses VALUES ('lic_44_2745e19304e5', true, false, false, false, 1798153025286);
INSERT INTO projection.licenses VALUES ('lic_47_0fad20df5518', true, false, false, false, 1798153028871);


INSERT INTO projection.memberships VALUES ('collection', 'atlas', 'films', NULL, NULL, 25);
INSERT INTO projection.memberships VALUES ('group', 'Alice', 'premium', 1577836800000, 32472230400000, 26);


INSERT INTO projection.paid_totals VALUES ('film', 'EUR', '499000000');


INSERT INTO projection.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true, 'shop');
INSERT INTO projection.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false, 'shop');


INSERT INTO projection.policy_totals VALUES ('report', 'p', 3, 1798153004557);
INSERT INTO projection.policy_totals VALUES ('film', 'p', 1, 1798153013086);
INSERT INTO projection.policy_totals VALUES ('map', 'p', 1, 1798153014730);
INSERT INTO projection.policy_totals VALUES ('plan', 'p', 3, 1798153015851);
INSERT INTO projection.policy_totals VALUES ('guide', 'p', 2, 1798153017165);
INSERT INTO projection.policy_totals VALUES ('novel', 'read', 1, 1798153018182);
INSERT INTO projection.policy_totals VALUES ('novel', 'loan', 1, 1798153017844);


INSERT INTO projection.rosters VALUES ('collection', 'films', 1);
INSERT INTO projection.rosters VALUES ('group', 'premium', 1);


INSERT INTO projection.search_progress VALUES (49, 49);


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
INSERT INTO projection.usage VALUES ('novel', 'Alice', 'read', 1);
INSERT INTO projection.usage VALUES ('novel', 'Alice', 'loan', 1);


INSERT INTO public.accpl_migrations VALUES ('0001-ledger', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0002-tree', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0003-workers', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0004-playback', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0005-records', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0007-usage-policies', '2026-12-24 22:56:26.308645+00');
INSERT INTO public.accpl_migrations VALUES ('0008-webhooks', '2026-12-24 22:56:26.308645+00');


INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_c2dfc1e2ee5b8bfd', 1, '4beae221805f6a931c59085822e16a60b6eb94e902bf61b18f5d6a155cea8a8e', 'admin', 'admin', 'admin', NULL, true, '2026-12-24 22:56:39.107483+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_99b5b009dafc98c4', 2, '47ed7de8d2b15818ca722c5c808dc8fbb66dfc980accd1d28b375fb5b874e51e', 'shop', 'platform', 'shop', NULL, true, '2026-12-24 22:56:41.525115+00', NULL, '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_918d33ade42a6d4f', 3, '155fadff0d91fdae7ca2de959edc92b3a51bfc2532baf0ea57dc31908da5fe4d', 'guest', 'auditor', 'guest', NULL, false, '2026-12-24 22:56:41.856113+00', '2026-12-24 22:56:42.092363+00', '{}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_2707b468454d40fe', 4, '3ad2590e51504fdbbd07828e716f44bb1c1e336b4d2a3edcd1f68015c712fcc8', 'checkout', 'platform', 'checkout', NULL, false, '2026-12-24 22:56:55.099149+00', NULL, '{"issue":true,"sells":["films"],"groups":["premium"],"collections":["films"],"entitlements":true}');
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_cc963e5d0d7b7e8d', 5, '3eef4b40b38956fa7fbcc06bc7c5aa55b9550a923590e79d4cf69d8faf55ef6a', 'studio', 'reporter', 'studio', 'f', false, '2026-12-24 22:56:55.168124+00', NULL, '{"dimensions":["agreement"]}');


INSERT INTO public.checkpoints VALUES (1, 39, '5345de0412ca', 'accpl.local/92cc13361207d55a
39
PkfTDDyjCBlEx7SRi0rms28NF4DrvpFBjqENBoTBvYQ=

— accpl.local/92cc13361207d55a rZF4QfGzJmX06K4EEdVTNlBkSDLaizc5Hzy4W/OMWN8btsNOK4jdIEIKBPUa+rb/CtLjzpud0Bx9O6YJSO8L12TGNwA=
', '2026-12-24 22:56:59.395814+00');
INSERT INTO public.checkpoints VALUES (2, 41, '5345de0412ca', 'accpl.local/92cc13361207d55a
41
SYFkMaLZHSUvsr4A0f4wDgnECRnzr5AfAJ13Wu8WjSw=

— accpl.local/92cc13361207d55a rZF4QbEwpKoQsPGGmAi1PjqPpenuvXsDsleYSM2nfDwSBOk3TJ04HjcRAbr60yu/ISN3aRktVRah9XhczYH4IA1OiAU=
', '2026-12-24 22:57:01.619956+00');
INSERT INTO public.checkpoints VALUES (3, 43, '5345de0412ca', 'accpl.local/92cc13361207d55a
43
Wp7eWXAhZlK1MHtKQh52p1UYp/meoTnfJIdLfjvqU6c=

— accpl.local/92cc13361207d55a rZF4QbwQXzxNCK1OzyJcZXJkRWPET2opgo2PH5LTQg8X5k+rCkGcEMyT8y5D7PxOVDiXEmtiWDcXrBoUDFCJ/n2htAg=
', '2026-12-24 22:57:02.117016+00');
INSERT INTO public.checkpoints VALUES (4, 44, '5345de0412ca', 'accpl.local/92cc13361207d55a
44
tr9WSRn74Mm3HPu3+wV/+I3KobMPnZTIVktcANlSwa0=

— accpl.local/92cc13361207d55a rZF4QbrjzPHLBVaTiE3hCrcDNApdmAA4F8S42IhSCpulyFxbyTKdAVLZHtDWjw5XVUhATKBTQNDKX7ls73BNvZDNiww=
', '2026-12-24 22:57:05.136526+00');
INSERT INTO public.checkpoints VALUES (5, 46, '5345de0412ca', 'accpl.local/92cc13361207d55a
46
+NDHVmHRrdD8IUx5Ug+yT7rpFWtDqT6856/+HTojHf8=

— accpl.local/92cc13361207d55a rZF4QbSaH0foIUrMn3uEd0eJNqWp1eAbGRf1hs0Z7UcEdmz234hvTkbA21b4Jca/FvuX3K9xiwuahuXstXG7AqWSGwE=
', '2026-12-24 22:57:05.750223+00');
INSERT INTO public.checkpoints VALUES (6, 48, '5345de0412ca', 'accpl.local/92cc13361207d55a
48
0jwqdmsopwDWEEzHdvPe7HlYTs+6LbsIoocs8wRaoX4=

— accpl.local/92cc13361207d55a rZF4QRgd/hfHi1e+AmFdj7HB/TLyY1TSZtBy8N2mys+PK0v0TYAjDTSRyHQlS20j9IisIXcKAGpheLaZtoNOCGjSDQM=
', '2026-12-24 22:57:08.770117+00');
INSERT INTO public.checkpoints VALUES (7, 49, '5345de0412ca', 'accpl.local/92cc13361207d55a
49
CengVTIQ4IVDQG/HcEE4ZAXt8JXNOAi9oVabZTAlVe0=

— accpl.local/92cc13361207d55a rZF4QSgtNxponRDurVqEUnqeo/nllMa+YIGnMkkJL8AoEAEqULDjGmqqo/d0+KvPDZJU+2rszXlrcFl3Pyj8Yx+QoQQ=
', '2026-12-24 22:57:09.287468+00');


INSERT INTO public.content_keys VALUES ('film', '01010101010101010101010101010101', '[]', '\x0e1dcb3533e0944df914ba2c4c96b64d9e2a5f4c3f0e8e3c989c16443d075c522990d38f3a7d946a74fb2748', NULL);
INSERT INTO public.content_keys VALUES ('novel', '01010101010101010101010101010101', '[]', '\x9baac0c24bdb8bf16c5490a7ca93b492b670cb190e39e215ac3ddfb56b208b5499d9bb5c2eb9fd86e5f6eb40', NULL);


INSERT INTO public.events VALUES (1, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"assetPrefix":null,"client":"shop","facts":true,"id":"key_99b5b009dafc98c4","name":"shop","role":"platform"},"format":1,"position":1,"rules":{"refundWindowMs":86400000,"tokenLifetimeMs":900000,"version":2},"time":"2026-12-24T22:56:41.525Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (2, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"assetPrefix":null,"client":"guest","facts":false,"id":"key_918d33ade42a6d4f","name":"guest","role":"auditor"},"format":1,"position":2,"time":"2026-12-24T22:56:41.856Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (3, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"id":"key_918d33ade42a6d4f","idempotency":{"fingerprint":"LZRDHRGpFjZqcI837zNkj7","key":"call-0"}},"format":1,"position":3,"time":"2026-12-24T22:56:42.092Z","type":"ApiKeyRevoked"}');
INSERT INTO public.events VALUES (4, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":1,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"VNOXHUf2kK9fdchcNZsjmO","key":"call-1"},"version":1,"warnings":[]},"format":1,"position":4,"time":"2026-12-24T22:56:42.694Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (5, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":0,"version":1},"endsAt":null,"exhausted":true,"granted":true,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-2"},"license":{"expiresAt":"2026-12-24T23:11:42.000Z","id":"lic_5_85db16fdca3f","kid":"b68c6fad8c10"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":5,"time":"2026-12-24T22:56:42.978Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (6, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Unregulated","charged":null,"granted":false,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-3"},"reason":"limit_reached","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Unregulated","policy":"p","version":1,"why":"count[1] does not hold: 1 of 1 used"}]},"format":1,"position":6,"time":"2026-12-24T22:56:44.300Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (7, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"report","idempotency":{"fingerprint":"ZGAU_6lMAhyHAYNS84I9lX","key":"call-4"},"license":"lic_5_85db16fdca3f","policy":"p","quantity":1,"subject":"Zoë"},"format":1,"position":7,"time":"2026-12-24T22:56:44.359Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (8, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"qyGeYZmxCpoWfS-CZUDskN","key":"call-5"},"version":2,"warnings":[]},"format":1,"position":8,"time":"2026-12-24T22:56:44.485Z","type":"AgreementAmended"}');
INSERT INTO public.events VALUES (9, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":3,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6"},"license":{"expiresAt":"2026-12-24T23:11:44.000Z","id":"lic_9_ef1b4100f623","kid":"b68c6fad8c10"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":9,"time":"2026-12-24T22:56:44.557Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (10, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":1,"version":2},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6\t1"},"license":{"expiresAt":"2026-12-24T23:11:44.000Z","id":"lic_10_287ea9e941a7","kid":"b68c6fad8c10"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":2,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":10,"time":"2026-12-24T22:56:44.557Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (11, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]},"idempotency":{"fingerprint":"rWqKFGvpjdKmcpwRyM8qf_","key":"call-7"},"version":1,"warnings":[]},"format":1,"position":11,"time":"2026-12-24T22:56:44.719Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (12, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-8"},"subject":"Alice"},"format":1,"position":12,"time":"2026-12-24T22:56:44.918Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (13, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"3r_XOIJLpVyl2FS-Ea_poo","key":"call-9"},"subject":"Alice"},"format":1,"position":13,"time":"2026-12-24T22:56:45.074Z","type":"PaymentReversed"}');
INSERT INTO public.events VALUES (14, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_14","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-10"},"subject":"Alice"},"format":1,"position":14,"time":"2026-12-24T22:56:45.182Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (15, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"film","id":"att_15","idempotency":{"fingerprint":"gmBsbvZeDmQZnmKlY81C_S","key":"call-11"},"subject":"Alice","to":"Studio"},"format":1,"position":15,"time":"2026-12-24T22:56:45.331Z","type":"AttributionRecorded"}');
INSERT INTO public.events VALUES (16, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"film","policy":"p","remaining":8,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"N5iU1m25dcO5vUudPmXF_3","key":"call-12"},"license":{"expiresAt":"2026-12-24T23:11:53.000Z","id":"lic_16_f3f54fe2ae91","kid":"5345de0412ca"},"reason":"permitted","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"film","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":16,"time":"2026-12-24T22:56:53.086Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (45, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","endsAt":"2026-12-24T22:57:08.031Z","license":{"expiresAt":"2026-12-24T22:57:08.000Z","id":"lic_39_277a58c39442","kid":"5345de0412ca","leaseEndsAt":null},"policy":"read","request":{"action":"play","asset":"novel","quantity":1,"subject":"Alice"}},"format":1,"position":45,"time":"2026-12-24T22:57:05.099Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (17, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"NotPermitted","charged":null,"granted":false,"idempotency":{"fingerprint":"_sK6HS1s-dMqIVIL-oubGr","key":"call-13"},"reason":"exclusive","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"film","answer":"NotPermitted","policy":"p","version":1,"why":"Bob is not one of the agreement''s subjects, and the agreement is exclusive"}]},"format":1,"position":17,"time":"2026-12-24T22:56:53.426Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (18, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"kids":["01010101010101010101010101010101"],"license":"lic_16_f3f54fe2ae91"},"format":1,"position":18,"time":"2026-12-24T22:56:54.400Z","type":"ContentKeyDelivered"}');
INSERT INTO public.events VALUES (19, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"yNtRbtbvWm124dfYVBQ4hX","key":"call-14"},"version":1,"warnings":[]},"format":1,"position":19,"time":"2026-12-24T22:56:54.598Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (20, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"map","policy":"p","remaining":null,"version":1},"endsAt":"2026-12-26T22:56:54.730Z","granted":true,"idempotency":{"fingerprint":"6dV8hajGt2kK3rn48B9gTl","key":"call-15"},"license":{"expiresAt":"2026-12-24T23:11:54.000Z","id":"lic_20_46a3ae60a4ab","kid":"5345de0412ca"},"reason":"permitted","request":{"action":"print","asset":"map","quantity":1,"subject":"Alice"},"results":[{"agreement":"map","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":20,"time":"2026-12-24T22:56:54.730Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (21, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":"map","idempotency":{"fingerprint":"-lYA_rv_p3ziOO-ZiD2ndh","key":"call-16"}},"format":1,"position":21,"time":"2026-12-24T22:56:54.877Z","type":"AgreementRevoked"}');
INSERT INTO public.events VALUES (22, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"assetPrefix":null,"client":"checkout","collections":["films"],"entitlements":true,"facts":false,"groups":["premium"],"id":"key_2707b468454d40fe","issue":true,"name":"checkout","role":"platform","sells":["films"]},"format":1,"position":22,"time":"2026-12-24T22:56:55.099Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (23, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"assetPrefix":"f","client":"studio","dimensions":["agreement"],"facts":false,"id":"key_cc963e5d0d7b7e8d","name":"studio","role":"reporter"},"format":1,"position":23,"time":"2026-12-24T22:56:55.168Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (24, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"films","collection":true,"exclusive":false,"groups":["premium"],"id":"plan","policies":[{"action":"play","id":"p","prerequisite":[{"term":"forever","type":"lease"},{"limit":2,"per":["subject"],"type":"atOnce"},{"limit":1,"of":"device","per":["subject"],"type":"distinct"},{"every":"P1000Y","limit":9,"type":"quota"}]}],"prerequisite":[],"subjects":[]},"idempotency":{"fingerprint":"ckVeopf_cPzGN1g7HUsBkJ","key":"call-17"},"version":1,"warnings":[]},"format":1,"position":24,"time":"2026-12-24T22:56:55.480Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (25, '{"actor":{"client":"checkout","key":"key_2707b468454d40fe"},"data":{"add":[{"from":null,"member":"atlas","until":null}],"idempotency":{"fingerprint":"A07be6LA6-OKXQHjdAqPc9","key":"call-18"},"name":"films","of":"collection","remove":[]},"format":1,"position":25,"time":"2026-12-24T22:56:55.680Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (26, '{"actor":{"client":"checkout","key":"key_2707b468454d40fe"},"data":{"add":[{"from":"2020-01-01T00:00:00.000Z","member":"Alice","until":"2999-01-02T00:00:00.000Z"},{"from":null,"member":"Bob","until":null}],"idempotency":{"fingerprint":"BXw1RMmbu2dGi1LrBTX7Cm","key":"call-19"},"name":"premium","of":"group","remove":[]},"format":1,"position":26,"time":"2026-12-24T22:56:55.800Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (27, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"5cvQP6-hiBFkb-HSBpSUBR","key":"call-20"},"license":{"expiresAt":"2026-12-24T23:11:55.000Z","id":"lic_27_acbb044fe175","kid":"5345de0412ca","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":1}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":27,"time":"2026-12-24T22:56:55.851Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (28, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":"2999-01-02T00:00:00.000Z","granted":true,"idempotency":{"fingerprint":"RNGhexpshwKkPefMI-TeVf","key":"call-21"},"license":{"expiresAt":"2026-12-24T23:11:56.000Z","id":"lic_28_324db760e9c2","kid":"5345de0412ca","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":2}],"reason":"permitted","replaced":{"agreement":"plan","license":"lic_27_acbb044fe175"},"request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"replaces":"lic_27_acbb044fe175","subject":"Alice"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":28,"time":"2026-12-24T22:56:56.022Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (29, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"plan","endsAt":"2999-01-02T00:00:00.000Z","idempotency":{"fingerprint":"GyZm-FLl8HUrVfCP4eHLqG","key":"call-22"},"license":{"expiresAt":"2026-12-24T23:11:56.000Z","id":"lic_28_324db760e9c2","kid":"5345de0412ca","leaseEndsAt":null},"policy":"p","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Alice"}},"format":1,"position":29,"time":"2026-12-24T22:56:56.185Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (46, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","license":"lic_44_2745e19304e5","policy":"loan","quantity":1,"subject":"Alice"},"format":1,"position":46,"time":"2026-12-24T22:57:05.286Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (30, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"plan","policy":"p","remaining":1,"version":1},"endsAt":null,"granted":true,"idempotency":{"fingerprint":"0Sff28qKQiL4ABySjpjom-","key":"call-23"},"license":{"expiresAt":"2026-12-24T23:11:56.000Z","id":"lic_30_bd25e33d8411","kid":"5345de0412ca","leaseEndsAt":null},"limits":[{"agreement":"plan","constraint":"atOnce[2 per subject]","limit":2,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"distinct[1 device per subject]","limit":1,"policy":"p","resetsAt":null,"used":1},{"agreement":"plan","constraint":"quota[9 every P1000Y]","limit":9,"policy":"p","resetsAt":"3001-01-01T00:00:00.000Z","used":3}],"reason":"permitted","request":{"action":"play","asset":"atlas","context":{"device":"tv"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"plan","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":30,"time":"2026-12-24T22:56:56.426Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (31, '{"actor":{"client":"checkout","key":"key_2707b468454d40fe"},"data":{"add":[],"idempotency":{"fingerprint":"IqdrGTgdj7bpNdO1WXtfez","key":"call-24"},"name":"premium","of":"group","remove":["Bob"]},"format":1,"position":31,"time":"2026-12-24T22:56:56.530Z","type":"MembersChanged"}');
INSERT INTO public.events VALUES (32, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"idempotency":{"fingerprint":"N0jEKWMSLk8G7Zxol2Axlt","key":"call-25"},"license":"lic_30_bd25e33d8411","reason":"no_agreement","why":"agreement \"plan\" no longer covers this subject and asset"},"format":1,"position":32,"time":"2026-12-24T22:56:56.582Z","type":"RenewalRefused"}');
INSERT INTO public.events VALUES (33, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"plan","idempotency":{"fingerprint":"uNqmuIADh29Pwgvs2O_Yjj","key":"call-26"},"license":"lic_30_bd25e33d8411"},"format":1,"position":33,"time":"2026-12-24T22:56:56.659Z","type":"LeaseReleased"}');
INSERT INTO public.events VALUES (34, '{"actor":{"client":"checkout","key":"key_2707b468454d40fe"},"data":{"agreement":{"asset":"guide","exclusive":false,"id":"guide","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27"},"version":1,"warnings":[]},"format":1,"position":34,"time":"2026-12-24T22:56:56.945Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (35, '{"actor":{"client":"checkout","key":"key_2707b468454d40fe"},"data":{"agreement":{"asset":"notes","exclusive":false,"id":"notes","policies":[{"action":"print","id":"p","prerequisite":[{"limit":3,"type":"count"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"aLqmS1MsE6Q4y6wGJTaRac","key":"call-27\t1"},"version":1,"warnings":[]},"format":1,"position":35,"time":"2026-12-24T22:56:56.945Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (36, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":"guide","idempotency":{"fingerprint":"J2wOEPdFLrvryH8XzASeSC","key":"call-28"},"items":[{"count":2,"policy":"p","subject":"Alice"}],"warnings":[]},"format":1,"position":36,"time":"2026-12-24T22:56:57.165Z","type":"UsesCarried"}');
INSERT INTO public.events VALUES (37, '{"actor":{"client":"admin","key":"key_c2dfc1e2ee5b8bfd"},"data":{"agreement":{"asset":"novel","exclusive":false,"id":"novel","policies":[{"action":"borrow","id":"loan","prerequisite":[{"limit":2,"type":"count"},{"term":"PT3S","type":"lease"}]},{"action":"play","id":"read","prerequisite":[{"policy":"loan","type":"holds"},{"term":"forever","type":"lease"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"3aXFQDw669DcVCxr0iiFxr","key":"call-29"},"version":1,"warnings":[]},"format":1,"position":37,"time":"2026-12-24T22:56:57.427Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (38, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"novel","policy":"loan","remaining":1,"version":1},"endsAt":"2026-12-24T22:57:00.844Z","granted":true,"license":{"expiresAt":"2026-12-24T22:57:00.000Z","id":"lic_38_6103f41ca48a","kid":"5345de0412ca","leaseEndsAt":"2026-12-24T22:57:00.844Z"},"reason":"permitted","request":{"action":"borrow","asset":"novel","quantity":1,"subject":"Alice"},"results":[{"agreement":"novel","answer":"Permitted","policy":"loan","version":1},{"agreement":"novel","answer":"Unregulated","policy":"read","version":1,"why":"the policy is for play, not borrow"}]},"format":1,"position":38,"time":"2026-12-24T22:56:57.844Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (39, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"novel","policy":"read","remaining":null,"version":1},"endsAt":"2026-12-24T22:57:00.844Z","granted":true,"license":{"expiresAt":"2026-12-24T22:57:00.000Z","id":"lic_39_277a58c39442","kid":"5345de0412ca","leaseEndsAt":null},"reason":"permitted","request":{"action":"play","asset":"novel","quantity":1,"subject":"Alice"},"results":[{"agreement":"novel","answer":"Unregulated","policy":"loan","version":1,"why":"the policy is for borrow, not play"},{"agreement":"novel","answer":"Permitted","policy":"read","version":1}]},"format":1,"position":39,"time":"2026-12-24T22:56:58.182Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (40, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"novel","policy":"loan","remaining":0,"version":1},"endsAt":"2026-12-24T22:57:04.433Z","exhausted":true,"granted":true,"license":{"expiresAt":"2026-12-24T22:57:04.000Z","id":"lic_40_9846dfbf1b0e","kid":"5345de0412ca","leaseEndsAt":"2026-12-24T22:57:04.433Z"},"reason":"permitted","request":{"action":"borrow","asset":"novel","quantity":1,"subject":"Alice"},"results":[{"agreement":"novel","answer":"Permitted","policy":"loan","version":1},{"agreement":"novel","answer":"Unregulated","policy":"read","version":1,"why":"the policy is for play, not borrow"}]},"format":1,"position":40,"time":"2026-12-24T22:57:01.433Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (41, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","endsAt":"2026-12-24T22:57:04.433Z","license":{"expiresAt":"2026-12-24T22:57:04.000Z","id":"lic_39_277a58c39442","kid":"5345de0412ca","leaseEndsAt":null},"policy":"read","request":{"action":"play","asset":"novel","quantity":1,"subject":"Alice"}},"format":1,"position":41,"time":"2026-12-24T22:57:01.527Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (42, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"kids":["01010101010101010101010101010101"],"license":"lic_39_277a58c39442"},"format":1,"position":42,"time":"2026-12-24T22:57:01.710Z","type":"ContentKeyDelivered"}');
INSERT INTO public.events VALUES (43, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","license":"lic_40_9846dfbf1b0e","policy":"loan","quantity":1,"subject":"Alice"},"format":1,"position":43,"time":"2026-12-24T22:57:01.826Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (44, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"novel","policy":"loan","remaining":0,"version":1},"endsAt":"2026-12-24T22:57:08.031Z","exhausted":true,"granted":true,"license":{"expiresAt":"2026-12-24T22:57:08.000Z","id":"lic_44_2745e19304e5","kid":"5345de0412ca","leaseEndsAt":"2026-12-24T22:57:08.031Z"},"reason":"permitted","request":{"action":"borrow","asset":"novel","quantity":1,"subject":"Alice"},"results":[{"agreement":"novel","answer":"Permitted","policy":"loan","version":1},{"agreement":"novel","answer":"Unregulated","policy":"read","version":1,"why":"the policy is for play, not borrow"}]},"format":1,"position":44,"time":"2026-12-24T22:57:05.031Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (47, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"answer":"Permitted","charged":{"agreement":"novel","policy":"loan","remaining":0,"version":1},"endsAt":"2026-12-24T22:57:11.482Z","exhausted":true,"granted":true,"license":{"expiresAt":"2026-12-24T22:57:11.000Z","id":"lic_47_0fad20df5518","kid":"5345de0412ca","leaseEndsAt":"2026-12-24T22:57:11.482Z"},"reason":"permitted","request":{"action":"borrow","asset":"novel","quantity":1,"subject":"Alice"},"results":[{"agreement":"novel","answer":"Permitted","policy":"loan","version":1},{"agreement":"novel","answer":"Unregulated","policy":"read","version":1,"why":"the policy is for play, not borrow"}]},"format":1,"position":47,"time":"2026-12-24T22:57:08.482Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (48, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","endsAt":"2026-12-24T22:57:11.482Z","license":{"expiresAt":"2026-12-24T22:57:11.000Z","id":"lic_39_277a58c39442","kid":"5345de0412ca","leaseEndsAt":null},"policy":"read","request":{"action":"play","asset":"novel","quantity":1,"subject":"Alice"}},"format":1,"position":48,"time":"2026-12-24T22:57:08.545Z","type":"LicenseRenewed"}');
INSERT INTO public.events VALUES (49, '{"actor":{"client":"shop","key":"key_99b5b009dafc98c4"},"data":{"agreement":"novel","license":"lic_47_0fad20df5518","policy":"loan","quantity":1,"subject":"Alice"},"format":1,"position":49,"time":"2026-12-24T22:57:08.871Z","type":"LicenseRefunded"}');


INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('audit_83036d282012e825', 1, 'audit', '{}', false, 'completed', 1, 100, '{"ok":true,"events":49,"decisions":15,"resumedAfter":0,"findings":[],"omittedFindings":0}', NULL, '2026-12-24 22:57:14.031513+00', '2026-12-24 22:57:20.775513+00', '2026-12-24 22:57:22.183126+00', 1);


INSERT INTO public.ledger_head VALUES (true, 49, 1798153028871, 0, 'accpl.local/92cc13361207d55a', '5345de0412ca', 47, '12e609a8-c742-4c6e-8234-6316c8400ec5');


INSERT INTO public.recent_changes VALUES (1, 'dea5f102-1a44-47cf-ade3-dc52013c1c5e', '1bff2330-9890-4f42-829e-b56419f7b855', '{"governance":["ledger"],"key_rights":["key_c2dfc1e2ee5b8bfd","key_99b5b009dafc98c4"]}');
INSERT INTO public.recent_changes VALUES (2, '1bff2330-9890-4f42-829e-b56419f7b855', 'c084d661-0ddf-4f13-a5f6-c89a9dc735b5', '{"key_rights":["key_918d33ade42a6d4f"]}');
INSERT INTO public.recent_changes VALUES (3, 'c084d661-0ddf-4f13-a5f6-c89a9dc735b5', '51c20fc1-01da-4322-b75b-bccd56493b42', '{"key_rights":["key_918d33ade42a6d4f"]}');
INSERT INTO public.recent_changes VALUES (4, '51c20fc1-01da-4322-b75b-bccd56493b42', '783dbc5c-431f-48a7-9729-51c9b03f3b36', '{"agreements":["report"],"agreement_subjects":["Alice\nreport","Zoë\nreport"]}');
INSERT INTO public.recent_changes VALUES (5, '783dbc5c-431f-48a7-9729-51c9b03f3b36', '39b76099-b974-41d3-ae48-37edd2d97091', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (6, '39b76099-b974-41d3-ae48-37edd2d97091', 'cfc3af44-1ce1-4cfc-9a71-b541909e9c35', '{}');
INSERT INTO public.recent_changes VALUES (7, 'cfc3af44-1ce1-4cfc-9a71-b541909e9c35', 'b0211cc2-ecfa-4c38-bfb7-83b7cf3bafb9', '{"usage":["report\nZoë"],"policy_totals":["report"],"licenses":["lic_5_85db16fdca3f"]}');
INSERT INTO public.recent_changes VALUES (8, 'b0211cc2-ecfa-4c38-bfb7-83b7cf3bafb9', '1f93809c-e668-4a5b-ae89-b6d8a80e86f6', '{"agreements":["report"]}');
INSERT INTO public.recent_changes VALUES (9, '1f93809c-e668-4a5b-ae89-b6d8a80e86f6', 'db69139d-a9ff-4bf9-a6fe-916222c84d53', '{"usage":["report\nZoë"],"policy_totals":["report"]}');
INSERT INTO public.recent_changes VALUES (10, 'db69139d-a9ff-4bf9-a6fe-916222c84d53', 'a41d8cec-3b87-4f08-b76c-3c6594cdb34b', '{"agreements":["film"],"agreement_subjects":["Alice\nfilm"],"agreement_audiences":["\nfilm"]}');
INSERT INTO public.recent_changes VALUES (11, 'a41d8cec-3b87-4f08-b76c-3c6594cdb34b', 'dda70756-8ed1-402c-8b42-b3a24979678a', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (12, 'dda70756-8ed1-402c-8b42-b3a24979678a', 'c632746e-29e8-4da6-aeec-a9b3758f11c9', '{"payments":["pay_12"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (13, 'c632746e-29e8-4da6-aeec-a9b3758f11c9', '2547c747-e7a7-4c33-853e-bb95983d7835', '{"payments":["pay_14"],"paid_totals":["film\nEUR"]}');
INSERT INTO public.recent_changes VALUES (14, '2547c747-e7a7-4c33-853e-bb95983d7835', '707837da-10c2-41c5-b65b-c65822ca3959', '{"attributions":["film\nAlice\nStudio"]}');
INSERT INTO public.recent_changes VALUES (15, '707837da-10c2-41c5-b65b-c65822ca3959', '1f3e5aaa-70de-457a-8713-16b09851b3bc', '{"usage":["film\nAlice"],"policy_totals":["film"]}');
INSERT INTO public.recent_changes VALUES (16, '1f3e5aaa-70de-457a-8713-16b09851b3bc', '9b3b30a2-c905-4ce3-865c-fc23843093c0', '{}');
INSERT INTO public.recent_changes VALUES (17, '9b3b30a2-c905-4ce3-865c-fc23843093c0', 'd96475f4-2157-4170-8268-51fa09ee2959', '{"licenses":["lic_16_f3f54fe2ae91"]}');
INSERT INTO public.recent_changes VALUES (18, 'd96475f4-2157-4170-8268-51fa09ee2959', '663d3301-2208-460e-b94c-86c4f44c0c6a', '{"agreements":["map"],"agreement_subjects":["Alice\nmap"]}');
INSERT INTO public.recent_changes VALUES (19, '663d3301-2208-460e-b94c-86c4f44c0c6a', 'd666595e-63ee-4db8-b6c7-e26373917fd8', '{"usage":["map\nAlice"],"policy_totals":["map"]}');
INSERT INTO public.recent_changes VALUES (20, 'd666595e-63ee-4db8-b6c7-e26373917fd8', '5bb8b1d3-adff-461c-a5f6-1d73f1adf9e5', '{"agreements":["map"]}');
INSERT INTO public.recent_changes VALUES (21, '5bb8b1d3-adff-461c-a5f6-1d73f1adf9e5', '172e95b5-35c4-4906-91c5-83bbf6fc0b0e', '{"key_rights":["key_2707b468454d40fe"]}');
INSERT INTO public.recent_changes VALUES (22, '172e95b5-35c4-4906-91c5-83bbf6fc0b0e', '19054088-43cc-448f-a0d7-9ae0690d4ea6', '{"key_rights":["key_cc963e5d0d7b7e8d"]}');
INSERT INTO public.recent_changes VALUES (23, '19054088-43cc-448f-a0d7-9ae0690d4ea6', '506e385f-4d6f-43b2-a1ac-bb8e372f5562', '{"agreements":["plan"],"agreement_audiences":["premium\nfilms"]}');
INSERT INTO public.recent_changes VALUES (24, '506e385f-4d6f-43b2-a1ac-bb8e372f5562', '368f0cbb-5cbb-4f79-ace7-823902c34495', '{"memberships":["collection\natlas"],"rosters":["collection\nfilms"]}');
INSERT INTO public.recent_changes VALUES (25, '368f0cbb-5cbb-4f79-ace7-823902c34495', 'cf6e0e79-71fa-46cb-8856-e803e7597131', '{"memberships":["group\nAlice","group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (26, 'cf6e0e79-71fa-46cb-8856-e803e7597131', 'af72baaf-ecb4-4c6a-a66e-41bfebb2870d', '{"usage":["plan\nAlice"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tAlice","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"]}');
INSERT INTO public.recent_changes VALUES (27, 'af72baaf-ecb4-4c6a-a66e-41bfebb2870d', 'c6a2e0f0-0a7c-4015-a764-e5f709739332', '{"usage":["plan\nAlice"],"policy_totals":["plan"],"licenses":["lic_27_acbb044fe175"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tAlice\t\ttv","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nAlice\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tAlice\n0"]}');
INSERT INTO public.recent_changes VALUES (28, 'c6a2e0f0-0a7c-4015-a764-e5f709739332', '71635854-9268-4336-b946-ac963b7f01ca', '{"leases":["plan\nAlice\natlas"]}');
INSERT INTO public.recent_changes VALUES (29, '71635854-9268-4336-b946-ac963b7f01ca', '75cfeada-3d29-4806-a60b-18a78049c38e', '{"usage":["plan\nBob"],"policy_totals":["plan"],"tallies":["plan\nQ_lFWv_Pn8tRU_WM\t\tBob\t\ttv","plan\nQ_lFWv_Pn8tRU_WM\t\tBob","plan\nAzzT_C1VKNJyO9fj\tchfeuio0"],"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"]}');
INSERT INTO public.recent_changes VALUES (30, '75cfeada-3d29-4806-a60b-18a78049c38e', '7b58bc45-b408-4315-a33c-48284b8fb1d7', '{"memberships":["group\nBob"],"rosters":["group\npremium"]}');
INSERT INTO public.recent_changes VALUES (31, '7b58bc45-b408-4315-a33c-48284b8fb1d7', '10a9b556-fbbc-4fcd-9ea4-3518b44030e3', '{}');
INSERT INTO public.recent_changes VALUES (32, '10a9b556-fbbc-4fcd-9ea4-3518b44030e3', 'b382c727-755f-420d-9470-95aae22c6961', '{"licenses":["lic_30_bd25e33d8411"],"leases":["plan\nBob\natlas"],"seat_pages":["plan\nltewKpNmDpsluqKb\t\tBob\n0"]}');
INSERT INTO public.recent_changes VALUES (33, 'b382c727-755f-420d-9470-95aae22c6961', '40df38dd-f191-423f-89e8-ee34adc95149', '{"agreements":["guide","notes"],"agreement_subjects":["Alice\nguide","Alice\nnotes"]}');
INSERT INTO public.recent_changes VALUES (34, '40df38dd-f191-423f-89e8-ee34adc95149', 'b6bbdd7c-adfc-4871-b8e3-73cbe29154ee', '{"usage":["guide\nAlice"],"policy_totals":["guide"],"carried_uses":["guide\nAlice\np"]}');
INSERT INTO public.recent_changes VALUES (35, 'b6bbdd7c-adfc-4871-b8e3-73cbe29154ee', 'af3e64f9-5c0a-4577-aea4-cec6947948a4', '{"agreements":["novel"],"agreement_subjects":["Alice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (36, 'af3e64f9-5c0a-4577-aea4-cec6947948a4', 'f2645c1f-7e2e-4662-b8bd-d7993c51dd54', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (37, 'f2645c1f-7e2e-4662-b8bd-d7993c51dd54', '7ef4ab84-fba0-43e8-a1f9-8b078ba3a64e', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"licenses":["lic_38_6103f41ca48a"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (38, '7ef4ab84-fba0-43e8-a1f9-8b078ba3a64e', '6fc7d544-eeb2-40ad-9d9e-550824874bb2', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"licenses":["lic_38_6103f41ca48a"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (39, '6fc7d544-eeb2-40ad-9d9e-550824874bb2', '56902959-84c6-445d-acf4-e82bb7a539f9', '{"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (40, '56902959-84c6-445d-acf4-e82bb7a539f9', '8f63f9d7-fe8f-4207-baf2-ca7bccd30066', '{"licenses":["lic_39_277a58c39442"]}');
INSERT INTO public.recent_changes VALUES (41, '8f63f9d7-fe8f-4207-baf2-ca7bccd30066', '9265be65-98a9-42b1-863b-163be84397c7', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"licenses":["lic_40_9846dfbf1b0e"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (42, '9265be65-98a9-42b1-863b-163be84397c7', '4fefb016-e244-43b8-9291-08e4fe1a3772', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (43, '4fefb016-e244-43b8-9291-08e4fe1a3772', '1671b066-2daa-421f-a959-e806773bbd3c', '{"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (44, '1671b066-2daa-421f-a959-e806773bbd3c', '198dc688-7d8b-44b8-8aaf-5a1384b3f296', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"licenses":["lic_44_2745e19304e5"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (45, '198dc688-7d8b-44b8-8aaf-5a1384b3f296', 'a5056342-aedc-447a-8de1-35542988da8a', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (46, 'a5056342-aedc-447a-8de1-35542988da8a', '58532577-1df6-44dd-81dd-d86694f851fd', '{"leases":["novel\nAlice\nnovel"]}');
INSERT INTO public.recent_changes VALUES (47, '58532577-1df6-44dd-81dd-d86694f851fd', '12e609a8-c742-4c6e-8234-6316c8400ec5', '{"usage":["novel\nAlice"],"policy_totals":["novel"],"licenses":["lic_47_0fad20df5518"],"leases":["novel\nAlice\nnovel"]}');


INSERT INTO public.signing_keys VALUES ('b68c6fad8c10', 'lSbVHFu1LSU0rd78im98UNch0iD2LPD8T3X32LJP1Lo', 'rk5Ghm53OQChqpqYhOwLxDv6SCu8NX-spxzdd_wwoxk', '2026-12-24 22:56:27.86569+00');
INSERT INTO public.signing_keys VALUES ('5345de0412ca', 'z9Ia1qa7ReC_VmuASzKeJwF8lJ8zMNgItZ6PQ10eBSE', 'alSU6mKYamWM4tIY4_dbKQMwEaUhLViNyviGvnBD8fo', '2026-12-24 22:56:52.633675+00');


INSERT INTO public.snapshot_progress VALUES (true, 0);


INSERT INTO public.tree_tiles VALUES (0, 0, '\xab162020a7eec6c907d9c52f974001d754483f9c27caddf40569570db301764299c5a90637e418f7f59106d806d2c98cf2df2c81c07a93b2f72ab780b8afe825e7c2fc5656819f561226c97f24ceb4dcf2adbda18550792bbfded4ea8d31e34b251828cccb7dddceff226b3d69dc87adae935f8038d11132c491da1627b265de8b4491480bbb9632f64c127bbf97fd394b0477e6585c9f498dedd4eee6f87d3057d108d4f2427c1edc9285be27b5efdc6c0a9f35a5edb255aa6fc119d27d3729edf0b93c9d94bdb330c9eac935d43f95c84553eb151c79af04ebebcda5ed67e278e790f603bda2d91433d6036e6250411663023d029c63e95550f484e28c9b3e4e9e721eba0821e4ebef5e2db4b725ff92710f43953e31b97c33185ac6e3d409e2d9f1e18755c1ce9b3c99daca66eb1df10f80e306081ab3b19cdbc6080baba52670810928558207864474adc52fb448d7514a7f2e56f3d4267c9bf19afb81e3bd2cbcb9c97c58c4b13404050fb63c66cc46bab047de71d3e3cb7622fdb028e0441cdf1091fcde4a43ba32099367e5adadfe2817bebd3a36bc582f91ab9b8f661966ed4e8a095b390f0718c021b1d7c74506b89b8b8de6ea48587d591d922828649d4f2120420cb88b4f3d15305464d6c30aa108df55173914ec2b16001d1714629baad95100cfe8eb5a06afd213117ba0305db9057b483d6bb62de7a8a65dfe4512467d839bef08d542dce0d71180931493f825bb5e678e0fb155076cc986ed60a2dbf0aa17b026e1ff5adb8b71c0d0b8af52f20d510a7519492059da5fe0899de3d651b98e6d7434fefbf12932b2f8cc3360088bb0d7f86d6215c19f51238f73bf600552baeb01f2526ccb3370636b24f937aff186ac694c3f3fbc69141f8e25060b4e4e112b30055255487baca35a610f5d7ac6e63fc764865feb015da693b07fd2173a1d2989116a60df99cca0a5c6daef71a672c7524adef392803b1b2a4b57732759a58564c4565625373895cadf3995717d9cd9978f792b044f8e1f4e05d52d396f7ddcf41e9a840e1607a90cb5239b9689ac791ec622839121eaf785dca054179b57cbd3c5a24f0e2dffeae59dd20810e343d04a16f87b400bd491b2b5fff8bb5d6c8b092e5507523f761da9c212c168172ab086cd5cedfc20313b33819744809b6d2a610ef6b31cfb6ac98f230f7928db04f4b649f43a5bdf6a43dae227fc1848b88d012d71fdfa5b1b0767d380044f61edc2c22aeb513d12c44e4346b74a9361c1f165b87222f7a940cea171407e5ad1733fab211266105dd83aef149b7664ec83c76f09a110ff3f2ec0c0efe8eb354bc4ff4354506b25e02980ab460c58277c5e2f5e9c1ff92ee9b209d273f81f6f3cffcca202e11832983ed205f0827936f6e83a9745c8730b0dbe1ae40b7f86bd817be6e438c2f787aaf2ea2b85d243460d821c8d7e2a654dd4f1f57ed2cd9e4aa10a2812c177b6bff4ba8701e42d44880e43b1f82c93b720ef856021e8c59e66c5113b1c37225805906b423ea137a8214d13ca061b871696f8d4168d675ea4a38dcd431ab5db7c011998a1babc7a46fb5cb16d3c11dfa993bf30d83133cd544ac6270166326240353820e8cd999bab4e29ce9e6743ee06326942d5442d5dce3248edded2ad11a5848d801d9ace294b1bf2010ac3afa58f4933ab1de9fe0ad5edb4f438cca1872d97e06c22d72d4717936213c498dcbfdc7e476b98c68c6148a94c9a182e41f491d7f87e02234fabe941db5c449c8514617ad976eabe4af795707801f257bc3f240c304dbe54ea7a3ede8c83fed13df322a57bf1712fdddd1228e50852115cf84d312114287dae57998604c0b21a65bb146fe051c4af3af8c578c7b9b3cbdd848c89351da901820fcdff99893b1d503a674b98ac9427fc8d94619bce6d79bf6341052734a596960583508440ae76f890d3a5c1e13e6f59535f8808369cf8319f14069a036b21752b7c858912a50e9def4036fa940b5b96321c17e6956250dd8a28b022168652f431ed388a60b86392c028d4b0833ffcf1cc48e8eb8cf7e1cb04803243acd48c8add82be606ced7b71aa3c13bc3cd71e54d03c8a56e71098063ddb2eb3b25be074cfd898d645c7f21494da567f922732551d45026d66d10e517ead59ba2a4f3176b3b18cc18139a6ee983674882aff74aab2738917eee28d5e32cf1354e269c4');


INSERT INTO public.webhooks OVERRIDING SYSTEM VALUE VALUES ('wh_333084112bbeb28b', 1, 'http://127.0.0.1:46811/nowhere', '{ApiKeyRevoked}', '\x3c6283d6468a6bc91f2d0588a3ddc1988253e11c62b3f2708a1fc0150cb46c4ce03ec94df304db1ff04a2713cb42e724f9f0171c32ab91156379ac64', 1798153015362, 49, 0, 7, 0, NULL, NULL, 0, NULL, NULL, NULL);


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


