import { DATE_ORDERS, type DateOrder } from './answers.js';

/** The year keeps its digits as they were written: two or four. */
export type Day = readonly [year: string, month: number, day: number];

export interface WrittenTime {
  /** Its day under each order. They differ only for a date such as 3/4/2027. */
  readonly days: Readonly<Record<DateOrder, Day>>;
  /** The orders that it could be in, going by this cell alone. */
  readonly orders: readonly DateOrder[];
  /** As `18:00:00`, with any fraction. */
  readonly clock?: string;
  readonly zone?: string;
}

const CLOCK = /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?: ?([AP])\.?M\.?)? ?(\S+)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?|(\d\d)(\d\d))$/;
const NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)\.?$/;
const WEEKDAY = /^\p{L}+\.?, |^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]* /iu;
const DAY_THEN_NAME =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?:de )?(?<name>\p{L}{3,})\.?,?[ /-]?(?:de )?(?<year>\d{4}|\d\d)$/iu;
const NAME_THEN_DAY = /^(?<name>\p{L}{3,})\.?[ -](?<day>\d\d?)(?:st|nd|rd|th)?,?[ -](?<year>\d{4}|\d\d)$/iu;
const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];

/** Takes a cell apart, where it is a date or a time in a form that spreadsheets and databases write. */
export function writtenTimeOf(cell: string): WrittenTime | undefined {
  const text = cell.normalize('NFKC').replace(/ +/g, ' ');
  const clock = CLOCK.exec(text);
  const date = dateOf(text.slice(0, clock?.index));
  if (!date || !clock) return date;
  const [, hours = '', minutes, seconds = '00', fraction = '', half, zone] = clock;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return {
    ...date,
    clock: `${String(hour).padStart(2, '0')}:${minutes}:${seconds}${fraction.replace(',', '.')}`,
    zone,
  };
}

function dateOf(text: string): WrittenTime | undefined {
  const [, fullYear, ...rest] = YEAR_FIRST.exec(text) ?? [];
  if (fullYear) return inAnyOrder([fullYear, Number(rest[0] ?? rest[2]), Number(rest[1] ?? rest[3])]);

  const [, first = '', separator, second, last] = NUMBERS.exec(text) ?? [];
  if (last) {
    const days: Record<DateOrder, Day> = {
      'day-first': [last, Number(second), Number(first)],
      'month-first': [last, Number(first), Number(second)],
      'year-first': [first, Number(second), Number(last)],
    };
    // 27-01-31 may well start with its year. 27/01/31 does only where the sender says so.
    const isUsual = (order: DateOrder): boolean => order !== 'year-first' || separator === '-';
    return { days, orders: DATE_ORDERS.filter((order) => isUsual(order) && fits(days[order])) };
  }

  const words = text.replace(WEEKDAY, '');
  const { year, name = '', day } = (DAY_THEN_NAME.exec(words) ?? NAME_THEN_DAY.exec(words))?.groups ?? {};
  const month = year && monthOf(name.toLowerCase());
  return month ? inAnyOrder([year, month, Number(day)]) : undefined;
}

function inAnyOrder(day: Day): WrittenTime {
  return { days: { 'day-first': day, 'month-first': day, 'year-first': day }, orders: DATE_ORDERS };
}

/** Whether the numbers could be in these places. The month may still lack the day. */
export function fits([year, month, day]: Day): boolean {
  return year.length > 1 && month <= 12 && day <= 31;
}

let months: Map<string, number> | undefined;

function monthOf(name: string): number | undefined {
  return (months ??= monthNames()).get(name);
}

/** Each month's name and its beginnings. One that two months share, such as "jui", has the month 0. */
function monthNames(): Map<string, number> {
  const names = new Map(Object.entries({ mrz: 3, mrt: 3 }));
  for (const language of MONTH_LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      for (let name = format.format(Date.UTC(2000, month - 1)).toLowerCase(); name.length > 2;) {
        names.set(name, (names.get(name) ?? month) === month ? month : 0);
        name = name.slice(0, -1);
      }
    }
  }
  return names;
}
