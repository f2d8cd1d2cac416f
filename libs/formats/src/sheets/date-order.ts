import { show } from '#accpl';
import { DATE_ORDERS, type DateOrder } from './answers.js';
import { lineError } from './records.js';
import { writtenTimeOf } from './written-time.js';

export interface LinedCell {
  readonly cell: string;
  readonly line: number;
}

export interface FileOrder {
  /** Those that every date of the file allows. */
  readonly orders: readonly DateOrder[];
  /** The date that last narrowed them. */
  readonly shownBy?: LinedCell;
}

/** Most files have no date like 3/4/2027, and are spared a pass. */
export const MAY_NEED_ORDER = /(?<![\d-])\d\d?[-/.] ?\d\d?[-/.] ?\d\d|[０-９]/;

/** A file has one order. Any date that settles it settles all, and dates that disagree are refused. */
export function orderOf(dates: Iterable<LinedCell>): FileOrder {
  let file: FileOrder = { orders: DATE_ORDERS };
  for (const date of dates) {
    const allowed = writtenTimeOf(date.cell)?.orders ?? [];
    const orders = file.orders.filter((order) => allowed.includes(order));
    // A cell that is no date in any order is refused with its row.
    if (allowed.length === 0 || orders.length === file.orders.length) continue;
    if (orders.length === 0) {
      const other = `${show(file.shownBy?.cell)} on line ${file.shownBy?.line} is ${file.orders.join(' or ')}`;
      const cause = `${show(date.cell)} is ${allowed.join(' or ')}, but ${other}: write every date in one order`;
      throw lineError(date.line, cause, 'mixed_dates');
    }
    file = { orders, shownBy: date };
  }
  return file;
}
