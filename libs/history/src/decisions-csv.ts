import type { DecisionEvent } from '#licensing';
import { csvHeader, csvRow, type CsvValue } from './csv.js';
import type { PastDecision } from './refunds.js';

const COLUMNS: Record<string, (event: DecisionEvent, refunded: boolean) => CsvValue> = {
  position: (event) => event.position,
  time: (event) => event.time,
  granted: ({ data }) => data.granted,
  answer: ({ data }) => data.answer,
  reason: ({ data }) => data.reason,
  subject: ({ data }) => data.request.subject,
  action: ({ data }) => data.request.action,
  asset: ({ data }) => data.request.asset,
  quantity: ({ data }) => data.request.quantity,
  context: ({ data }) => data.request.context && JSON.stringify(data.request.context),
  agreement: ({ data }) => data.charged?.agreement,
  version: ({ data }) => data.charged?.version,
  policy: ({ data }) => data.charged?.policy,
  remaining: ({ data }) => data.charged?.remaining,
  license: ({ data }) => (data.granted ? data.license.id : null),
  client: ({ actor }) => actor.client,
  refunded: ({ data }, refunded) => (data.granted ? refunded : null),
};

export const DECISIONS_CSV_HEADER = csvHeader(Object.keys(COLUMNS));

export function decisionCsvRow({ event, refunded }: PastDecision): string {
  return csvRow(Object.values(COLUMNS).map((column) => column(event, refunded)));
}
