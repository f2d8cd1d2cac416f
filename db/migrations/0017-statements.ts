import { running } from '../statements.js';

export const replays = ['statements'];

export const up = running(`
    LOCK TABLE ledger_head;
    DROP SCHEMA IF EXISTS accpl_audited CASCADE;
    -- The canonical JSON whose SHA-256 a statement's event holds.
    CREATE TABLE statement_items (digest text PRIMARY KEY, items text NOT NULL);

    -- A witness is named by its verifier key. The checkpoint is copied, since pruning may take its own row.
    CREATE TABLE cosignatures (
      witness text,
      size bigint,
      sequence bigint NOT NULL,
      note text NOT NULL,
      line text NOT NULL,
      received_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (witness, size));
    -- A row stands until its witness next cosigns.
    CREATE TABLE witness_errors (
      witness text PRIMARY KEY,
      code text NOT NULL,
      detail text NOT NULL,
      failed_at timestamptz NOT NULL DEFAULT now())`);
