import { LEAF_HASH_SQL, LINE_TIME_SQL, LINE_TYPE_SQL as TYPE, type Queryable } from '#ledger';
import type { WantedEvent, WebhookType } from './message.js';

const SPAN = 10_000;
const PAGE = 50;
const MOST_LINE_BYTES = 64_000;

/** Only a line that has the word is parsed. */
const EXHAUSTED = `CASE WHEN ${TYPE} = 'LicenseGranted' AND strpos(line, '"exhausted":true') > 0
  THEN line::json #>> '{data,exhausted}' IS NOT DISTINCT FROM 'true' ELSE false END`;

/** The next few events that an endpoint wants, and how far it has looked. Postgres drops the rest, unparsed. */
export async function readWantedEvents(
  db: Queryable,
  types: readonly WebhookType[],
  range: { after: number; through: number },
): Promise<{ events: WantedEvent[]; through: number }> {
  const spanEnd = Math.min(range.after + SPAN, range.through);
  const { rows } = await db.query<WantedEvent>(
    `SELECT position, ${TYPE} AS type, ${LINE_TIME_SQL} AS time, ${EXHAUSTED} AS exhausted,
            ${LEAF_HASH_SQL} AS "leafHash",
            CASE WHEN octet_length(line) <= ${MOST_LINE_BYTES} THEN line END AS line
     FROM (SELECT position, line FROM events
           WHERE position > $1 AND position <= $2 AND (${TYPE} = ANY($3) OR 'LimitReached' = ANY($3) AND ${EXHAUSTED})
           ORDER BY position LIMIT ${PAGE}) wanted
     ORDER BY position`,
    [range.after, spanEnd, types],
  );
  return { events: rows, through: rows[PAGE - 1]?.position ?? spanEnd };
}
