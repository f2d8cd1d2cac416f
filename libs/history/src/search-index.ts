import {
  Cursor,
  PROJECTION_SCHEMA,
  type Cell,
  type Follower,
  type Insert,
  type Queryable,
  type SweptTable,
} from '#ledger';
import { isDecisionEvent, records, type DecisionEvent, type LedgerEvent } from '#licensing';

const NAME = 'text COLLATE "C"';

/**
 * The index's tables as the migrations leave them. They hold no copy of an event, only what finds one and what sums to
 * a count. Their keys are apart, so that a rebuild can fill them first.
 */
export function searchTablesSql(schema: string): string {
  return `
    CREATE TABLE ${schema}.cursors (follower text PRIMARY KEY, position bigint NOT NULL);
    INSERT INTO ${schema}.cursors VALUES ('search', 0);
    CREATE TABLE ${schema}.decisions (
      position bigint NOT NULL, time_ms bigint NOT NULL, quantity integer NOT NULL, reason text NOT NULL,
      subject ${NAME} NOT NULL, asset ${NAME} NOT NULL, agreements ${NAME}, policy ${NAME});
    CREATE TABLE ${schema}.refunds (position bigint NOT NULL, time_ms bigint NOT NULL);`;
}

export function searchIndexesSql(schema: string): string {
  return `
    ALTER TABLE ${schema}.decisions ADD PRIMARY KEY (position);
    CREATE INDEX decisions_by_subject ON ${schema}.decisions (subject, position);
    CREATE INDEX decisions_by_asset ON ${schema}.decisions (asset, position);
    CREATE INDEX grants_by_agreement ON ${schema}.decisions (agreements, position) WHERE policy IS NOT NULL;
    ALTER TABLE ${schema}.refunds ADD PRIMARY KEY (position);`;
}

export const SWEPT_SEARCH: readonly SweptTable[] = ['decisions', 'refunds'].map((table) => ({
  table,
  appendOnly: true,
  spentWhen: records.withItsEvent,
}));

export const searchFollower: Follower = {
  cursor: searchCursor(PROJECTION_SCHEMA),
  only: [{ types: ['LicenseGranted', 'LicenseRefused', 'LicenseRefunded'] }],
  write: ({ events }) => searchRows(PROJECTION_SCHEMA, events),
};

export function searchCursor(schema: string): Cursor {
  return new Cursor('search', schema);
}

/** Every event up to this position can be found by a search. */
export function indexedThrough(db: Queryable, schema = PROJECTION_SCHEMA): Promise<number> {
  return searchCursor(schema).position(db);
}

export function searchRows(schema: string, events: readonly LedgerEvent[]): Insert[] {
  const refunds = events.filter(({ type }) => type === 'LicenseRefunded');
  return [
    {
      table: `${schema}.decisions`,
      types: ['bigint', 'bigint', 'integer', 'text', 'text', 'text', 'text', 'text'],
      rows: events.filter(isDecisionEvent).map(decisionRow),
    },
    {
      table: `${schema}.refunds`,
      types: ['bigint', 'bigint'],
      rows: refunds.map(({ position, time }) => [position, Date.parse(time)]),
    },
  ];
}

/** The agreement that a grant charged, or all those that a refusal considered or named. */
export function agreementsOf({ data: { charged, request, results, guards = [] } }: DecisionEvent): string[] {
  if (charged) return [charged.agreement];
  const considered = new Set([...results, ...guards].map((result) => result.agreement));
  return [...(request.agreement === undefined ? considered : considered.add(request.agreement))];
}

function decisionRow(event: DecisionEvent): Cell[] {
  const { request, reason, charged } = event.data;
  const { quantity, subject, asset } = request;
  const agreements = agreementsOf(event).join('\t') || null;
  return [
    event.position,
    Date.parse(event.time),
    quantity,
    reason,
    subject,
    asset,
    agreements,
    charged?.policy ?? null,
  ];
}
