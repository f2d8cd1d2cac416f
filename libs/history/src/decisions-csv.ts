import type { DecisionEvent } from '#licensing';

type Value = string | number | boolean | null | undefined;

const COLUMNS: Record<string, (event: DecisionEvent) => Value> = {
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
};

/** It begins with a byte order mark, without which Excel does not read UTF-8. */
export const DECISIONS_CSV_HEADER = `\uFEFF${Object.keys(COLUMNS).join(',')}\r\n`;

export function decisionCsvRow(event: DecisionEvent): string {
  return `${Object.values(COLUMNS)
    .map((column) => csvCell(column(event)))
    .join(',')}\r\n`;
}

/**
 * What a spreadsheet would run as a formula: at the start of the text, or after a semicolon, where one that splits on
 * semicolons would start a cell. A leading apostrophe is escaped too, so that no two names look alike.
 */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])|^(?=')/g;

/** RFC 4180, with an apostrophe before anything that would not stay text. */
function csvCell(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(FORMULA_START, "$1'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
