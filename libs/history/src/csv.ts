export type CsvValue = string | number | boolean | null | undefined;

/** It begins with a byte order mark, without which Excel does not read UTF-8. */
export function csvHeader(names: readonly string[]): string {
  return `\uFEFF${csvRow(names)}`;
}

export function csvRow(values: readonly CsvValue[]): string {
  return `${values.map(csvCell).join(',')}\r\n`;
}

/**
 * What a spreadsheet would run as a formula: at the start of the text, or after a semicolon, where one that splits on
 * semicolons would start a cell. A leading apostrophe is escaped too, so that no two names look alike.
 */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])|^(?=')/g;

/** RFC 4180, with an apostrophe before anything that would not stay text. */
function csvCell(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(FORMULA_START, "$1'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
