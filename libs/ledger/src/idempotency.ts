import { indexKey, parseEventLine, Rejection, type EventType } from '#licensing';
import type { Queryable } from './database.js';
import type { AnyCommand, Recorded } from './ledger-command.js';

/** The events that a batch's idempotency keys already stand for, including those of the batch itself. */
export class UsedKeys {
  private readonly recorded = new Map<string, Recorded<EventType>>();

  static async read(db: Queryable, commands: readonly AnyCommand[]): Promise<UsedKeys> {
    const used = new UsedKeys();
    const keyed = commands.filter((command) => command.idempotency);
    if (keyed.length === 0) return used;
    // OFFSET 0 keeps each lookup on the index, however empty the statistics say that the tables are.
    const { rows } = await db.query<{ line: string }>(
      `SELECT (SELECT line FROM events WHERE position = found.position) AS line
       FROM unnest($1::text[], $2::text[]) wanted (client, key),
       LATERAL (SELECT position FROM projection.idempotency_keys
                WHERE key = wanted.key AND client = wanted.client OFFSET 0) found`,
      [keyed.map(({ actor }) => actor.client), keyed.map(({ idempotency }) => idempotency?.key)],
    );
    for (const { line } of rows) used.add({ event: parseEventLine(line), line, repeated: true });
    return used;
  }

  add(recorded: Recorded<EventType>): void {
    const { actor, data } = recorded.event;
    if (data.idempotency) this.recorded.set(indexKey(actor.client, data.idempotency.key), recorded);
  }

  /** The first answer to this same request, if its key has been used. */
  repeatOf({ actor, idempotency }: AnyCommand): Recorded<EventType> | undefined {
    const first = idempotency && this.recorded.get(indexKey(actor.client, idempotency.key));
    if (!first) return undefined;
    if (first.event.data.idempotency?.fingerprint === idempotency.fingerprint) return { ...first, repeated: true };
    throw new Rejection('idempotency_mismatch', 'This Idempotency-Key was already used for a different request.');
  }
}
