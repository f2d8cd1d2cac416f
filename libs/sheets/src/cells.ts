import { fieldError, normalizeName, parseTimeMs, show } from '#accpl';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const SPREADSHEET_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|NUM|NULL|DIV\/0|SPILL|ERROR)!)$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d(?:T.*Z)?$/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)\.?[ -](?<name>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i;

export function nameCell(cell: string | undefined, column: string): string {
  if (cell === undefined) throw fieldError(column, 'is empty');
  if (/^\d[.,]\d+E\+\d\d$/.test(cell)) {
    throw fieldError(column, `is ${cell}, a long number that a spreadsheet has rounded: export the column as text`);
  }
  if (SPREADSHEET_ERROR.test(cell)) throw fieldError(column, `is ${cell}, which is a spreadsheet's error and no name`);
  // ="007" is how exports keep a spreadsheet from dropping the zeros.
  return normalizeName(cell.replace(/^="(.*)"$/, '$1'), column);
}

/** 1,200 and 1.200 each mean two numbers, so only digits are taken. */
export function countCell(cell: string | undefined, column: string): number {
  if (cell === undefined) throw fieldError(column, 'is empty');
  const count = Number(/^(\d+)(?:[.,]00?)?$/.exec(cell)?.[1]);
  if (Number.isSafeInteger(count)) return count;
  throw fieldError(column, `must be a whole number in digits alone, not ${show(cell)}`);
}

/** A time as the service takes it, and its instant. A bare date stays one, and stands for that `edge` of its UTC day. */
export function timeCell(cell: string, column: string, edge: 'start' | 'end'): { text: string; ms: number } {
  const text = ISO_TIME.test(cell) ? cell : (isoDateOf(cell, column) ?? withIsoZone(cell));
  return { text, ms: parseTimeMs(text, column, edge) };
}

function withIsoZone(time: string): string {
  return time.replace(/ ?(UTC|GMT)$/i, 'Z').replace(/(:\d\d(?:\.\d+)?[+-]\d\d)$/, '$1:00');
}

function isoDateOf(cell: string, column: string): string | undefined {
  const iso = (year = '', month = '', day = ''): string => `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const yearFirst = YEAR_FIRST.exec(cell);
  if (yearFirst) return iso(...yearFirst.slice(1));

  const [, first, second, year] = YEAR_LAST.exec(cell) ?? [];
  if (year !== undefined) {
    const [dayFirst, monthFirst] = [iso(year, second, first), iso(year, first, second)];
    if (Number(first) > 12 || dayFirst === monthFirst) return dayFirst;
    if (Number(second) > 12) return monthFirst;
    throw fieldError(
      column,
      `is ${show(cell)}, which could be ${dayFirst} or ${monthFirst}: write the one that you mean`,
      'ambiguous_date',
    );
  }

  const named = (DAY_THEN_NAME.exec(cell) ?? NAME_THEN_DAY.exec(cell))?.groups;
  const month = named ? MONTHS.findIndex((name) => name.startsWith(String(named.name).toLowerCase())) + 1 : 0;
  return month > 0 ? iso(named?.year, String(month), named?.day) : undefined;
}
