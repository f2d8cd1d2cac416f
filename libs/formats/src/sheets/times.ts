import { fieldError, parseTimeMs, show } from '#accpl';
import { Question } from './answers.js';
import type { FileOrder } from './date-order.js';
import type { Notes } from './notes.js';
import { type Day, fits, type WrittenTime, writtenTimeOf } from './written-time.js';
import { offsetMsOf, offsetsOf } from './zones.js';

type Edge = 'start' | 'end';

/** A time as the service takes it, and its instant. */
export interface Time {
  readonly text: string;
  readonly ms: number;
}

const ISO_TIME = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:[\d.]+Z)?$/;
/** How databases and data tools write an empty cell. */
const NO_TIME = /^(?:null|\\N|NaT|-)$/i;
const FIRST_DOUBTFUL_YEAR = 70;
const MOST_KEPT = 5000;

/** Reads the dates and times of one file. */
export class Times {
  private readonly offsetAt: ((wallMs: number) => number) | undefined;
  /** A large file has the same few days in row after row. */
  private readonly kept = { start: new Map<string, Time>(), end: new Map<string, Time>() };

  constructor(
    private readonly order: FileOrder,
    timeZone: string | undefined,
    private readonly notes: Notes,
  ) {
    this.offsetAt = timeZone === undefined ? undefined : offsetsOf(timeZone);
  }

  /** A bare date stays one, and stands for that `edge` of its UTC day. */
  read(cell: string | undefined, column: string, edge: Edge): Time | undefined {
    if (cell === undefined) return undefined;
    const kept = this.kept[edge].get(cell);
    if (kept) return kept;
    if (NO_TIME.test(cell)) return void this.notes.first('no time', () => `${show(cell)} is taken for no date`);
    const text = ISO_TIME.test(cell) ? cell : this.isoOf(cell, column, edge);
    const time = { text, ms: parseTimeMs(text, column, edge) };
    if (this.kept[edge].size < MOST_KEPT) this.kept[edge].set(cell, time);
    return time;
  }

  private isoOf(cell: string, column: string, edge: Edge): string {
    if (/^\d{5}(?:[.,]\d+)?$/.test(cell)) {
      throw fieldError(column, `must be a time, but ${cell} is a spreadsheet's day number: format the column as dates`);
    }
    const written = writtenTimeOf(cell);
    if (!written) return cell;
    const date = this.dateOf(written, cell, column, edge);
    const { clock, zone } = written;
    if (clock === undefined) return date;

    const wallMs = parseTimeMs(`${date}T${clock}Z`, column);
    const offsetMs = zone === undefined ? this.offsetAt?.(wallMs) : offsetMsOf(zone);
    if (offsetMs === undefined) {
      if (zone === undefined) throw new Question('timeZone', `${column} needs a time zone for ${show(cell)}`);
      throw fieldError(column, `is ${show(cell)}: write its zone as UTC or as an offset like +01:00`);
    }
    if (edge === 'end' && zone === undefined && clock === '00:00:00') {
      this.notes.first('midnight', () => `${column} ${show(cell)} ends as that day begins. A date alone includes it`);
    }
    // A fraction finer than a millisecond is left for the service to round.
    const fraction = clock.slice('00:00:00'.length);
    return `${new Date(wallMs - offsetMs).toISOString().slice(0, -'.000Z'.length)}${fraction}Z`;
  }

  private dateOf({ days, orders: own }: WrittenTime, cell: string, column: string, edge: Edge): string {
    const { orders, shownBy } = this.order;
    const fitting = orders.map((order) => days[order]).filter(fits);
    const [day] = fitting;
    if (!day || (own.length === 0 && orders.length > 1)) {
      const inOrder = own.length > 0 && orders.length === 1 ? ` in ${orders[0]} order` : '';
      throw fieldError(column, `is not a date${inOrder}: ${show(cell)}`);
    }
    const date = isoDate(day);
    const other = fitting.map(isoDate).find((each) => each !== date);
    if (other) throw new Question('dateOrder', `${column} is ${show(cell)}, which could be ${date} or ${other}`);

    if (day[0].length === 2) {
      if (edge === 'end' && Number(day[0]) >= FIRST_DOUBTFUL_YEAR) {
        throw fieldError(
          column,
          `is ${show(cell)}, which could be in 19${day[0]} or 20${day[0]}: write the whole year`,
        );
      }
      this.notes.first('short year', () => `${show(cell)} is read as ${date}`);
    } else if (shownBy && own.some((order) => days[order][1] !== day[1])) {
      const cause = `since ${show(shownBy.cell)} on line ${shownBy.line} is ${orders[0]}`;
      this.notes.first('order', () => `${show(cell)} is read as ${date}, ${cause}`);
    }
    return date;
  }
}

function isoDate([year, month, day]: Day): string {
  const century = year.length === 4 ? '' : Number(year) < FIRST_DOUBTFUL_YEAR ? '20' : '19';
  return `${century}${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}
