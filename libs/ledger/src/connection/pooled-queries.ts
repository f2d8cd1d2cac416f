import type pg from 'pg';

export type Send = (query: pg.QueryConfig) => Promise<pg.QueryResult>;

const BEGINS = /^\s*(?:BEGIN|START TRANSACTION)\b\s*([^;]*)/i;
const ENDS = /(?:^|;)\s*(?:COMMIT|ROLLBACK)\s*;?\s*$/i;

/**
 * Behind a pooler, a session's settings would go to other clients and be lost to this one. So every transaction begins
 * with `opening`, and a lone statement is given a transaction. `send` pipelines, so this costs no round trip.
 */
export function openingEachTransaction(opening: string, send: Send): Send {
  let isOpen = false;
  return async (query) => {
    const wasOpen = isOpen;
    const begins = !wasOpen && BEGINS.test(query.text);
    isOpen = (wasOpen || begins) && !ENDS.test(query.text);
    if (wasOpen) return send(query);
    // A second BEGIN would put a warning in the server's log.
    const text = query.text.replace(BEGINS, (_, modes: string) => `SET TRANSACTION ${modes || 'READ WRITE'}`);
    const [, result] = await Promise.all([
      send({ text: opening }),
      send({ ...query, text }),
      begins || send({ text: 'COMMIT' }),
    ]);
    return result;
  };
}
