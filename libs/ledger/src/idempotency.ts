import { indexKey, parseEventLine, Rejection, type EventType, type Idempotency } from '#licensing';
import { arrayValue } from './array-value.js';
import type { Queryable } from './database.js';
import type { AnyCommand, Recorded } from './ledger-command.js';

/** The events that a batch's idempotency keys already stand for, including those of the batch itself. */
export class UsedKeys {
  private readonly recorded = new Map<string, Recorded<EventType>>();

  static async read(db: Queryable, commands: readonly AnyCommand[]): Promise<UsedKeys> {
    const used = new UsedKeys();
    const keyed = commands.flatMap(({ actor: { client }, idempotency }) =>
      idempotency ? keysOf(idempotency).map((key) => ({ client, key })) : [],
    );
    if (keyed.length === 0) return used;
    const { rows } = await db.query<{ line: string }>(
      `SELECT (SELECT line FROM events WHERE position = found.position) AS line
       FROM projection.idempotency_keys found WHERE key = ANY($1) AND client = ANY($2)`,
      [arrayValue(keyed.map(({ key }) => key)), arrayValue([...new Set(keyed.map(({ client }) => client))])],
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
    if (!idempotency) return undefined;
    for (const key of keysOf(idempotency)) {
      const first = this.recorded.get(indexKey(actor.client, key));
      if (first && first.event.data.idempotency?.fingerprint !== idempotency.fingerprint) {
        throw new Rejection('idempotency_mismatch', 'This Idempotency-Key was already used for a different request.');
      }
    }
    const first = this.recorded.get(indexKey(actor.client, idempotency.key));
    return first && { ...first, repeated: true };
  }
}

/**
 * The key of a request's later event, where it appends several. They all share one fingerprint.
 * The first holds the caller's key itself, in which there can be no tab.
 */
export function itemKey(key: string, ordinal: number): string {
  return ordinal === 0 ? key : `${key}\t${ordinal}`;
}

/** An item's own key, and the caller's key that it came from: another request may have used that. */
function keysOf({ key }: Idempotency): string[] {
  const tab = key.indexOf('\t');
  return tab === -1 ? [key] : [key, key.slice(0, tab)];
}
