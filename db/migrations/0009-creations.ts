import { running } from '../statements.js';

export const up = running(`
    -- The idempotency keys of requests that create something other than an event: a job, a webhook, content keys.
    CREATE TABLE creations (
      client text NOT NULL,
      key text NOT NULL,
      fingerprint text NOT NULL,
      -- Null only inside the transaction that claims the key.
      outcome json,
      PRIMARY KEY (client, key)
    );
    -- In hex.
    ALTER TABLE content_keys ADD COLUMN iv text`);
