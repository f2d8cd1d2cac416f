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
    body text NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.attributions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    attributed_to text NOT NULL COLLATE pg_catalog."C"
);


CREATE UNLOGGED TABLE accpl_audited.bookmark (
    mark json NOT NULL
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


CREATE UNLOGGED TABLE accpl_audited.idempotency_keys (
    client text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.licenses (
    id text NOT NULL COLLATE pg_catalog."C",
    refunded boolean NOT NULL,
    key_delivered boolean NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.payments (
    id text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    amount text NOT NULL,
    currency text NOT NULL,
    reversed boolean NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.policy_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    clock_start_ms bigint
)
WITH (fillfactor='80');


CREATE UNLOGGED TABLE accpl_audited.search_progress (
    "position" bigint NOT NULL
);


CREATE UNLOGGED TABLE accpl_audited.usage (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
)
WITH (fillfactor='80');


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
    body text NOT NULL
);


CREATE TABLE projection.attributions (
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    attributed_to text NOT NULL COLLATE pg_catalog."C"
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


CREATE TABLE projection.idempotency_keys (
    client text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL
);


CREATE TABLE projection.licenses (
    id text NOT NULL COLLATE pg_catalog."C",
    refunded boolean NOT NULL,
    key_delivered boolean NOT NULL
);


CREATE TABLE projection.payments (
    id text NOT NULL COLLATE pg_catalog."C",
    agreement text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    amount text NOT NULL,
    currency text NOT NULL,
    reversed boolean NOT NULL
);


CREATE TABLE projection.policy_totals (
    agreement text NOT NULL COLLATE pg_catalog."C",
    policy text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL,
    clock_start_ms bigint
)
WITH (fillfactor='80');


CREATE TABLE projection.search_progress (
    "position" bigint NOT NULL
);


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
    CONSTRAINT api_keys_role_check CHECK ((role = ANY (ARRAY['admin'::text, 'platform'::text, 'auditor'::text])))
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
    sealed bytea NOT NULL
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
    time_ms bigint DEFAULT 0 NOT NULL,
    catalog_version bigint DEFAULT 0 NOT NULL,
    origin text,
    signing_kid text,
    CONSTRAINT ledger_head_only_row_check CHECK (only_row)
);


CREATE TABLE public.signing_keys (
    kid text NOT NULL,
    token_public_key text NOT NULL,
    checkpoint_public_key text NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);


CREATE TABLE public.tree_tiles (
    tier smallint NOT NULL,
    index bigint NOT NULL,
    hashes bytea NOT NULL
);
ALTER TABLE ONLY public.tree_tiles ALTER COLUMN hashes SET STORAGE PLAIN;


INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'report', 'report');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Zoë', 'report', 'report');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'film', 'film');
INSERT INTO accpl_audited.agreement_subjects VALUES ('Alice', 'map', 'map');


INSERT INTO accpl_audited.agreement_versions VALUES ('report', 4);
INSERT INTO accpl_audited.agreement_versions VALUES ('report', 8);
INSERT INTO accpl_audited.agreement_versions VALUES ('film', 11);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 19);
INSERT INTO accpl_audited.agreement_versions VALUES ('map', 21);


INSERT INTO accpl_audited.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}');
INSERT INTO accpl_audited.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}');
INSERT INTO accpl_audited.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}');


INSERT INTO accpl_audited.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO accpl_audited.bookmark VALUES ('{"position":21,"decisions":7,"time":"2026-12-21T17:05:36.306Z","root":"cHczGZT4oBQaCptKraffzCSi9meV3GIpaI7hCxsAruU="}');


INSERT INTO accpl_audited.decisions VALUES (5, 1797872733972, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (6, 1797872734312, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO accpl_audited.decisions VALUES (9, 1797872734361, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (10, 1797872734361, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO accpl_audited.decisions VALUES (16, 1797872736193, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO accpl_audited.decisions VALUES (17, 1797872736215, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO accpl_audited.decisions VALUES (20, 1797872736291, 1, 'permitted', 'Alice', 'map', 'map', 'p');


INSERT INTO accpl_audited.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO accpl_audited.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO accpl_audited.fact_events VALUES (15, 'film', NULL, NULL, NULL);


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


INSERT INTO accpl_audited.licenses VALUES ('lic_5_127a45970e6e', true, false);
INSERT INTO accpl_audited.licenses VALUES ('lic_16_70b5c6b2f123', false, true);


INSERT INTO accpl_audited.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true);
INSERT INTO accpl_audited.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false);


INSERT INTO accpl_audited.policy_totals VALUES ('report', 'p', 3, 1797872734361);
INSERT INTO accpl_audited.policy_totals VALUES ('film', 'p', 1, 1797872736193);
INSERT INTO accpl_audited.policy_totals VALUES ('map', 'p', 1, 1797872736291);


INSERT INTO accpl_audited.search_progress VALUES (21);


INSERT INTO accpl_audited.usage VALUES ('report', 'Zoë', 'p', 3);
INSERT INTO accpl_audited.usage VALUES ('film', 'Alice', 'p', 1);
INSERT INTO accpl_audited.usage VALUES ('map', 'Alice', 'p', 1);


INSERT INTO projection.agreement_subjects VALUES ('Alice', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Zoë', 'report', 'report');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'film', 'film');
INSERT INTO projection.agreement_subjects VALUES ('Alice', 'map', 'map');


INSERT INTO projection.agreement_versions VALUES ('report', 4);
INSERT INTO projection.agreement_versions VALUES ('report', 8);
INSERT INTO projection.agreement_versions VALUES ('film', 11);
INSERT INTO projection.agreement_versions VALUES ('map', 19);
INSERT INTO projection.agreement_versions VALUES ('map', 21);


INSERT INTO projection.agreements VALUES ('report', 'report', false, 'active', 2, 4, 8, '{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]}');
INSERT INTO projection.agreements VALUES ('film', 'film', true, 'active', 1, 11, 11, '{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]}');
INSERT INTO projection.agreements VALUES ('map', 'map', false, 'revoked', 1, 19, 21, '{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]}');


INSERT INTO projection.attributions VALUES ('film', 'Alice', 'Studio');


INSERT INTO projection.decisions VALUES (5, 1797872733972, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (6, 1797872734312, 1, 'limit_reached', 'Zoë', 'report', 'report', NULL);
INSERT INTO projection.decisions VALUES (9, 1797872734361, 1, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (10, 1797872734361, 2, 'permitted', 'Zoë', 'report', 'report', 'p');
INSERT INTO projection.decisions VALUES (16, 1797872736193, 1, 'permitted', 'Alice', 'film', 'film', 'p');
INSERT INTO projection.decisions VALUES (17, 1797872736215, 1, 'exclusive', 'Bob', 'film', 'film', NULL);
INSERT INTO projection.decisions VALUES (20, 1797872736291, 1, 'permitted', 'Alice', 'map', 'map', 'p');


INSERT INTO projection.fact_events VALUES (7, 'report', 'p', 'Zoë', 1);
INSERT INTO projection.fact_events VALUES (12, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (13, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (14, 'film', NULL, NULL, NULL);
INSERT INTO projection.fact_events VALUES (15, 'film', NULL, NULL, NULL);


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


INSERT INTO projection.licenses VALUES ('lic_5_127a45970e6e', true, false);
INSERT INTO projection.licenses VALUES ('lic_16_70b5c6b2f123', false, true);


INSERT INTO projection.payments VALUES ('pay_12', 'film', 'Alice', '4.99', 'EUR', true);
INSERT INTO projection.payments VALUES ('pay_14', 'film', 'Alice', '4.99', 'EUR', false);


INSERT INTO projection.policy_totals VALUES ('report', 'p', 3, 1797872734361);
INSERT INTO projection.policy_totals VALUES ('film', 'p', 1, 1797872736193);
INSERT INTO projection.policy_totals VALUES ('map', 'p', 1, 1797872736291);


INSERT INTO projection.search_progress VALUES (21);


INSERT INTO projection.usage VALUES ('report', 'Zoë', 'p', 3);
INSERT INTO projection.usage VALUES ('film', 'Alice', 'p', 1);
INSERT INTO projection.usage VALUES ('map', 'Alice', 'p', 1);


INSERT INTO public.accpl_migrations VALUES ('0001-ledger', '2026-12-21 17:05:31.494083+00');
INSERT INTO public.accpl_migrations VALUES ('0002-tree', '2026-12-21 17:05:31.494083+00');
INSERT INTO public.accpl_migrations VALUES ('0003-workers', '2026-12-21 17:05:31.494083+00');
INSERT INTO public.accpl_migrations VALUES ('0004-playback', '2026-12-21 17:05:31.494083+00');


INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_e43cf563281e3b0d', 1, '4beae221805f6a931c59085822e16a60b6eb94e902bf61b18f5d6a155cea8a8e', 'admin', 'admin', 'admin', NULL, true, '2026-12-21 17:05:32.963236+00', NULL);
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_f6cd69ae9dbbb0f8', 2, '64a0976c1440b6e211e077c54f10b413638ec6d87c67009c49c361d7332d1791', 'shop', 'platform', 'shop', NULL, true, '2026-12-21 17:05:33.653957+00', NULL);
INSERT INTO public.api_keys OVERRIDING SYSTEM VALUE VALUES ('key_643d60aa6021e1b6', 3, '6aa3c8003b3f89282b3a356ef5e568666a95f0e4b0f357dbea3c844afa45118b', 'guest', 'auditor', 'guest', NULL, false, '2026-12-21 17:05:33.753505+00', '2026-12-21 17:05:33.774868+00');


INSERT INTO public.checkpoints VALUES (1, 15, '76c4daee827c', 'accpl.local/78606ccf5ea442e3
15
Op7smihl0R4yPFcC/rO5sa2NxxZY5z5VdhaK34jbaRg=

— accpl.local/78606ccf5ea442e3 qvnnOCdmu+7r0bmmA/+JFyNYErpCZJDecifCi3X7XW448AYHkjQbB/lZ1zLW+4bL2GvI3iCzIikTq5xNItqL5927EAs=
', '2026-12-21 17:05:35.987897+00');
INSERT INTO public.checkpoints VALUES (2, 21, 'e76532b1ade9', 'accpl.local/78606ccf5ea442e3
21
cHczGZT4oBQaCptKraffzCSi9meV3GIpaI7hCxsAruU=

— accpl.local/78606ccf5ea442e3 ffFSzTJpjsZYbnPQvhJ/BtJV4JQLrRvDs1g6WcC7cBj4gXW3e49ZaDiAa5V6DKaSASerUsplIiTw5lFUJkZgf3i7pww=
', '2026-12-21 17:05:36.413278+00');


INSERT INTO public.content_keys VALUES ('film', '01010101010101010101010101010101', '[]', '\x79e25482a7dc441a6618797e1d232fb17163b5e3dbdd8ca5dfc4023edaca90a4edc3ccc79b488fa721e9af9d');


INSERT INTO public.events VALUES (1, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"assetPrefix":null,"client":"shop","facts":true,"id":"key_f6cd69ae9dbbb0f8","name":"shop","role":"platform"},"format":1,"position":1,"time":"2026-12-21T17:05:33.662Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (2, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"assetPrefix":null,"client":"guest","facts":false,"id":"key_643d60aa6021e1b6","name":"guest","role":"auditor"},"format":1,"position":2,"time":"2026-12-21T17:05:33.754Z","type":"ApiKeyCreated"}');
INSERT INTO public.events VALUES (3, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"id":"key_643d60aa6021e1b6","idempotency":{"fingerprint":"OKgDjEncnv0uEwDnHr3snx","key":"call-0"}},"format":1,"position":3,"time":"2026-12-21T17:05:33.775Z","type":"ApiKeyRevoked"}');
INSERT INTO public.events VALUES (4, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":1,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"VNOXHUf2kK9fdchcNZsjmO","key":"call-1"},"version":1,"warnings":[]},"format":1,"position":4,"time":"2026-12-21T17:05:33.922Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (5, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":0,"version":1},"granted":true,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-2"},"license":{"expiresAt":"2026-12-21T17:20:33.000Z","id":"lic_5_127a45970e6e","kid":"76c4daee827c"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":5,"time":"2026-12-21T17:05:33.972Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (6, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Unregulated","charged":null,"granted":false,"idempotency":{"fingerprint":"cVyyc7EFoj0pH7L4JpaTU6","key":"call-3"},"reason":"limit_reached","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Unregulated","policy":"p","version":1,"why":"count[1] does not hold: 1 of 1 used"}]},"format":1,"position":6,"time":"2026-12-21T17:05:34.312Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (7, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"agreement":"report","idempotency":{"fingerprint":"MYW3JC9WFdfxnSNHyzzA2i","key":"call-4"},"license":"lic_5_127a45970e6e","policy":"p","quantity":1,"subject":"Zoë"},"format":1,"position":7,"time":"2026-12-21T17:05:34.331Z","type":"LicenseRefunded"}');
INSERT INTO public.events VALUES (8, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"agreement":{"asset":"report","exclusive":false,"id":"report","policies":[{"action":"print","id":"p","prerequisite":[{"limit":4,"type":"count"}]}],"prerequisite":[],"subjects":["Alice","Zoë"]},"idempotency":{"fingerprint":"qyGeYZmxCpoWfS-CZUDskN","key":"call-5"},"version":2,"warnings":[]},"format":1,"position":8,"time":"2026-12-21T17:05:34.345Z","type":"AgreementAmended"}');
INSERT INTO public.events VALUES (9, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":3,"version":2},"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6"},"license":{"expiresAt":"2026-12-21T17:20:34.000Z","id":"lic_9_dc8a41032494","kid":"76c4daee827c"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":1,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":9,"time":"2026-12-21T17:05:34.361Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (10, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Permitted","charged":{"agreement":"report","policy":"p","remaining":1,"version":2},"granted":true,"idempotency":{"fingerprint":"CWc3TAFm4y3mRffEOnl_Km","key":"call-6\t1"},"license":{"expiresAt":"2026-12-21T17:20:34.000Z","id":"lic_10_e01cf3e4c0d3","kid":"76c4daee827c"},"reason":"permitted","request":{"action":"print","asset":"report","quantity":2,"subject":"Zoë"},"results":[{"agreement":"report","answer":"Permitted","policy":"p","version":2}]},"format":1,"position":10,"time":"2026-12-21T17:05:34.361Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (11, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"agreement":{"asset":"film","exclusive":true,"id":"film","policies":[{"action":"play","id":"p","prerequisite":[]}],"prerequisite":[{"time":"2999-01-02T00:00:00Z","type":"until"},{"amount":"4.99","currency":"EUR","type":"paid"},{"to":"Studio","type":"attributed"},{"attribute":"territory","type":"oneOf","values":["CA"]},{"limit":9,"subjects":["Alice"],"type":"countByPrin"}],"subjects":["Alice"]},"idempotency":{"fingerprint":"rWqKFGvpjdKmcpwRyM8qf_","key":"call-7"},"version":1,"warnings":[]},"format":1,"position":11,"time":"2026-12-21T17:05:34.397Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (12, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-8"},"subject":"Alice"},"format":1,"position":12,"time":"2026-12-21T17:05:34.413Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (13, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_12","idempotency":{"fingerprint":"3r_XOIJLpVyl2FS-Ea_poo","key":"call-9"},"subject":"Alice"},"format":1,"position":13,"time":"2026-12-21T17:05:34.427Z","type":"PaymentReversed"}');
INSERT INTO public.events VALUES (14, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"agreement":"film","amount":"4.99","currency":"EUR","id":"pay_14","idempotency":{"fingerprint":"DXJgRG8-Qo0vg_tMTY2v65","key":"call-10"},"subject":"Alice"},"format":1,"position":14,"time":"2026-12-21T17:05:34.452Z","type":"PaymentRecorded"}');
INSERT INTO public.events VALUES (15, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"agreement":"film","id":"att_15","idempotency":{"fingerprint":"gmBsbvZeDmQZnmKlY81C_S","key":"call-11"},"subject":"Alice","to":"Studio"},"format":1,"position":15,"time":"2026-12-21T17:05:34.467Z","type":"AttributionRecorded"}');
INSERT INTO public.events VALUES (16, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Permitted","charged":{"agreement":"film","policy":"p","remaining":8,"version":1},"granted":true,"idempotency":{"fingerprint":"N5iU1m25dcO5vUudPmXF_3","key":"call-12"},"license":{"expiresAt":"2026-12-21T17:20:36.000Z","id":"lic_16_70b5c6b2f123","kid":"e76532b1ade9"},"reason":"permitted","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Alice"},"results":[{"agreement":"film","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":16,"time":"2026-12-21T17:05:36.193Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (17, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"NotPermitted","charged":null,"granted":false,"idempotency":{"fingerprint":"_sK6HS1s-dMqIVIL-oubGr","key":"call-13"},"reason":"exclusive","request":{"action":"play","asset":"film","context":{"10":true,"9":1.5,"territory":"CA"},"quantity":1,"subject":"Bob"},"results":[{"agreement":"film","answer":"NotPermitted","policy":"p","version":1,"why":"Bob is not one of the agreement''s subjects, and the agreement is exclusive"}]},"format":1,"position":17,"time":"2026-12-21T17:05:36.215Z","type":"LicenseRefused"}');
INSERT INTO public.events VALUES (18, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"kids":["01010101010101010101010101010101"],"license":"lic_16_70b5c6b2f123"},"format":1,"position":18,"time":"2026-12-21T17:05:36.261Z","type":"ContentKeyDelivered"}');
INSERT INTO public.events VALUES (19, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"agreement":{"asset":"map","exclusive":false,"id":"map","policies":[{"action":"print","id":"p","prerequisite":[{"duration":"PT48H","type":"within"}]}],"prerequisite":[],"subjects":["Alice"]},"idempotency":{"fingerprint":"yNtRbtbvWm124dfYVBQ4hX","key":"call-14"},"version":1,"warnings":[]},"format":1,"position":19,"time":"2026-12-21T17:05:36.280Z","type":"AgreementIssued"}');
INSERT INTO public.events VALUES (20, '{"actor":{"client":"shop","key":"key_f6cd69ae9dbbb0f8"},"data":{"answer":"Permitted","charged":{"agreement":"map","policy":"p","remaining":null,"version":1},"granted":true,"idempotency":{"fingerprint":"6dV8hajGt2kK3rn48B9gTl","key":"call-15"},"license":{"expiresAt":"2026-12-21T17:20:36.000Z","id":"lic_20_90ddf1f9864a","kid":"e76532b1ade9"},"reason":"permitted","request":{"action":"print","asset":"map","quantity":1,"subject":"Alice"},"results":[{"agreement":"map","answer":"Permitted","policy":"p","version":1}]},"format":1,"position":20,"time":"2026-12-21T17:05:36.291Z","type":"LicenseGranted"}');
INSERT INTO public.events VALUES (21, '{"actor":{"client":"admin","key":"key_e43cf563281e3b0d"},"data":{"agreement":"map","idempotency":{"fingerprint":"-lYA_rv_p3ziOO-ZiD2ndh","key":"call-16"}},"format":1,"position":21,"time":"2026-12-21T17:05:36.306Z","type":"AgreementRevoked"}');


INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('audit_b1f2196165af79c2', 1, 'audit', '{}', false, 'completed', 1, 100, '{"ok":true,"events":21,"decisions":7,"resumedAfter":0,"findings":[],"omittedFindings":0}', NULL, '2026-12-21 17:05:39.640128+00', '2026-12-21 17:05:39.73971+00', '2026-12-21 17:05:41.118255+00');


INSERT INTO public.ledger_head VALUES (true, 21, 1797872736306, 5, 'accpl.local/78606ccf5ea442e3', 'e76532b1ade9');


INSERT INTO public.signing_keys VALUES ('76c4daee827c', 'LOJLH6bkKtQMMvznrNtOs-WOHcPoKHVWcciDtDS9EnI', 'LH0Jza867SuBCIbtAQKfwi_dCwL2pgzIovZZxXEj6_Y', '2026-12-21 17:05:31.593968+00');
INSERT INTO public.signing_keys VALUES ('e76532b1ade9', 'vck9Xu-UT-wdGdSMzCranixmOwKcEqQUUhpORKIlSuA', 'F9osu5qbMQYxwnSeMJp789muzTj_PEDCOLuxezq8FMA', '2026-12-21 17:05:36.102887+00');


INSERT INTO public.tree_tiles VALUES (0, 0, '\xe56163efc81ccdb560781f77a93f5f768120c035384320bddfce2d14632be696b9de22134027093416c8a364077d2b43b4469ec100faf9f60e2005534b04c093f4766b9bd516758ae8451207c8660332fcec1c3a3e7115e0cd7ab771392ba46e0e397496e9a55894dd60c63627d8f137b650409b60c30ac6ea6edf21ea1fd6491ff1534f1e7ec8bdd951cd24a6026c025f04e01f6282ceebc21aac88e09541dfe73591a7fe3974fa772b27112dcf2eef278d46923f1e407b28554ea28e3287799c2038bc7616d8077699485f9c99f0d44b431e139f426db17a3ee2d37d08b3920cd8ad817d6023273c069cb5ec944f6c43828b3b00f772ad20006c712ae350505464d074dd49cae05b054d4f8a8e5530d2acdf24b70d57332301bc2f620a804ef64d1d61dfdc3beecdaccf500389a7ee2fa8e243feecd28b2b97f83e6fc36fb1fce76d7fa1a9d729e3f680f8b9acd4db6d0b643c371f4f5c567cbd61ae0607aa37d920dbfeb4d96b84316c294318c3766342f9c09b4ba9e402b206a15bf3b47e04ef54cdaaba344bf3dd5890e61c83bfd8cd20839e91b99af35eed499202dc65f1fdf76ac406b78b0bc3891484fc0a859a6efb6545350047691b705e2d8779568604277c6c823684d0a52b42d46c54b071343666ec5362995f883ffe84187dbf3a5364db85c3b1c92a8c242551e7258423741300e275c42e4b10d9e39a420868a7691ce540a768413e0e3bfd6fde241ec57d31a4ddee0e8e7d4102c9fedcf8417cbe4083746567fcd4ef4345a6ef81b0563bb48404d9a179dec6d6ceea34159522a9276e9f47f75cbb57709437a527b68cd86aaed7ed4fcadee9970561384fd4bb17f7da41c9f0b3dad44548d537b3608423dc609415ff9f7266b24688831bb1c9dbb9b1f5e10c94e114cbad4e8a67e213d078ef9d1d54301f58645bb4514aa9');


SELECT pg_catalog.setval('public.api_keys_number_seq', 3, true);


SELECT pg_catalog.setval('public.jobs_number_seq', 1, true);


ALTER TABLE ONLY accpl_audited.agreement_subjects
    ADD CONSTRAINT agreement_subjects_pkey PRIMARY KEY (subject, asset, agreement);


ALTER TABLE ONLY accpl_audited.agreements
    ADD CONSTRAINT agreements_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.attributions
    ADD CONSTRAINT attributions_pkey PRIMARY KEY (agreement, subject, attributed_to);


ALTER TABLE ONLY accpl_audited.licenses
    ADD CONSTRAINT licenses_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);


ALTER TABLE ONLY accpl_audited.policy_totals
    ADD CONSTRAINT policy_totals_pkey PRIMARY KEY (agreement, policy);


ALTER TABLE ONLY accpl_audited.usage
    ADD CONSTRAINT usage_pkey PRIMARY KEY (agreement, subject, policy);


ALTER TABLE ONLY projection.agreement_subjects
    ADD CONSTRAINT agreement_subjects_pkey PRIMARY KEY (subject, asset, agreement);


ALTER TABLE ONLY projection.agreement_versions
    ADD CONSTRAINT agreement_versions_pkey PRIMARY KEY (agreement, "position");


ALTER TABLE ONLY projection.agreements
    ADD CONSTRAINT agreements_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.attributions
    ADD CONSTRAINT attributions_pkey PRIMARY KEY (agreement, subject, attributed_to);


ALTER TABLE ONLY projection.decisions
    ADD CONSTRAINT decisions_pkey PRIMARY KEY ("position");


ALTER TABLE ONLY projection.fact_events
    ADD CONSTRAINT fact_events_pkey PRIMARY KEY (agreement, "position");


ALTER TABLE ONLY projection.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key, client);


ALTER TABLE ONLY projection.licenses
    ADD CONSTRAINT licenses_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);


ALTER TABLE ONLY projection.policy_totals
    ADD CONSTRAINT policy_totals_pkey PRIMARY KEY (agreement, policy);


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


ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);


ALTER TABLE ONLY public.tree_tiles
    ADD CONSTRAINT tree_tiles_pkey PRIMARY KEY (tier, index);


CREATE INDEX exclusive_agreements ON accpl_audited.agreements USING btree (asset, "position") WHERE (exclusive AND (status = 'active'::text));


CREATE INDEX payments_by_agreement ON accpl_audited.payments USING btree (agreement);


CREATE INDEX agreements_by_age ON projection.agreements USING btree (issued_position);


CREATE INDEX agreements_by_asset ON projection.agreements USING btree (asset, "position");


CREATE INDEX decisions_by_asset ON projection.decisions USING btree (asset, "position");


CREATE INDEX decisions_by_subject ON projection.decisions USING btree (subject, "position");


CREATE INDEX exclusive_agreements ON projection.agreements USING btree (asset, "position") WHERE (exclusive AND (status = 'active'::text));


CREATE INDEX payments_by_agreement ON projection.payments USING btree (agreement);


CREATE INDEX checkpoints_by_size ON public.checkpoints USING btree (size, sequence);


CREATE INDEX jobs_by_kind ON public.jobs USING btree (kind, number);


CREATE UNIQUE INDEX one_audit_or_rebuild ON public.jobs USING btree (status) WHERE ((status = 'running'::text) AND (kind <> 'simulation'::text));


CREATE UNIQUE INDEX one_scheduled_audit ON public.jobs USING btree (scheduled) WHERE (scheduled AND (finished_at IS NULL));


CREATE INDEX unfinished_jobs ON public.jobs USING btree (number) WHERE (finished_at IS NULL);


CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.checkpoints FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


