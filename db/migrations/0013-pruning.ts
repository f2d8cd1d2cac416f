import { running } from '../statements.js';

/** An idempotency key can be used again before its old row is deleted, so its position joins the primary key. */
export const replays = ['governance', 'idempotency_keys'];

const TABLES = `
  LOCK TABLE ledger_head;
  DROP SCHEMA IF EXISTS accpl_audited CASCADE;
  CREATE UNIQUE INDEX archive_segments_by_end ON archive_segments (through);
  ALTER TABLE creations ADD created_at timestamptz NOT NULL DEFAULT now();`;

/** `last` is the last event that a row stands for. */
const allowPruning = (table: string, last: string): string => `
  CREATE FUNCTION refuse_unpruned_${table}() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF (SELECT max(${last}) FROM deleted) > coalesce((SELECT least(archive.pruned_through, governance.pruned_through)
                                                      FROM archive, projection.governance), 0) THEN
      RAISE EXCEPTION '${table} is append-only: DELETE is refused, but for what is archived and announced as pruned';
    END IF;
    RETURN NULL;
  END $$;
  CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON ${table}
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
  CREATE TRIGGER only_pruned AFTER DELETE ON ${table} REFERENCING OLD TABLE AS deleted
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_unpruned_${table}();`;

// The checkpoint that ends with the last pruned event stays, since it may be the newest.
export const up = running(TABLES, allowPruning('events', 'position'), allowPruning('checkpoints', 'size + 1'));
