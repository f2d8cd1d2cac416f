import { InputError, show } from '#accpl';
import { type Answers, Question } from './answers.js';
import { type LinedCell, MAY_NEED_ORDER, orderOf } from './date-order.js';
import { decodeSheet } from './decode.js';
import { Notes } from './notes.js';
import { lineError } from './records.js';
import { hashOf, type Lined, repeatedLines, type RowIdentity } from './repeats.js';
import { byColumn, type Cells, type Table, type TableForm, tableOf } from './table.js';
import { Times } from './times.js';

const NOT_ASCII = /[^\n -~]/;
const UNSEEN = /[\u00a0\u00ad\u200b\u202f\u2060\ufeff]/;

/** A file whose every row is sound. */
export interface Sheet<Row> {
  readonly count: number;
  /** What was passed over or taken for granted, which its reader should hear of. */
  readonly notes: string[];
  /** Reads the text again, so that only the text stays in memory. */
  rows(): Iterable<Row>;
  /** The line of each row, in order. */
  lines(): Iterable<number>;
  /** The line of the row at this index. */
  lineOf(index: number): number | undefined;
}

export interface ReadOptions extends Answers {
  readonly onProgress?: (rowsChecked: number) => void;
}

export interface SheetForm<Name extends string, Row> extends TableForm<Name>, RowIdentity<Row> {
  readonly timeColumns: readonly Name[];
  /** Whatever it throws is given the row's line. */
  readonly readRow: (cells: Cells<Name>, file: { times: Times; delimiter: string }) => Row;
}

/** Reads a table as people and spreadsheets save it: all of it, or an error that names a bad line. */
export function readSheet<Name extends string, Row>(
  saved: Uint8Array | string,
  form: SheetForm<Name, Row>,
  { onProgress, ...answers }: ReadOptions,
): Sheet<Row> {
  const { text, isGuessed } =
    typeof saved === 'string' ? { text: saved, isGuessed: false } : decodeSheet(saved, answers.encoding);
  const notes = new Notes();
  const table = tableOf(text, form, answers, notes);
  const order = answers.dateOrder
    ? { orders: [answers.dateOrder] }
    : orderOf(MAY_NEED_ORDER.test(text) ? cellsUnder(form.timeColumns, table) : []);
  const times = new Times(order, answers.timeZone, notes);
  const allRows = (): Generator<Lined<Row> & { isShort: boolean }> => rowsOf(table, form, times);

  const hashes: number[] = [];
  let last: { line: number; isShort: boolean } | undefined;
  for (const read of allRows()) {
    const [key, { line }] = [form.keyOf(read.row), read];
    hashes.push(hashOf(key));
    if (NOT_ASCII.test(key)) noteSpelling(key.split('\n'), isGuessed, notes);
    if (read.isShort) {
      notes.first(
        'short',
        () => `line ${line} is the first with fewer cells than the header: its last are taken as empty`,
      );
    }
    last = read;
    onProgress?.(hashes.length);
  }
  if (hashes.length === 0) throw new InputError('no_rows', 'there is no row in it');
  // Spreadsheets do leave out a row's last empty cells, but they end the row.
  if (last?.isShort && !/[\r\n]\s*$/.test(text.slice(-100))) {
    throw lineError(
      last.line,
      'it lacks cells and a line end, as if the file were cut off. If it is whole, end the line',
    );
  }
  const repeats = repeatedLines(hashes, allRows(), form);

  function* lines(): Generator<number> {
    for (const { line } of table.records()) if (!repeats.has(line)) yield line;
  }
  return {
    count: hashes.length - repeats.size,
    notes: notes.all(),
    *rows() {
      for (const { row, line } of allRows()) if (!repeats.has(line)) yield row;
    },
    lines,
    lineOf(index) {
      let at = 0;
      for (const line of lines()) if (at++ === index) return line;
      return undefined;
    },
  };
}

/** Names are kept as they are, so their sender hears of one that may not be what it seems. */
function noteSpelling(names: readonly string[], isGuessed: boolean, notes: Notes): void {
  for (const name of names.filter((each) => NOT_ASCII.test(each))) {
    const doubt = (): string => `If ${show(name)} is spelled wrong, save it as "CSV UTF-8"`;
    if (isGuessed) notes.first('encoding', () => `the file is not UTF-8, so it is read as Windows-1252. ${doubt()}`);
    if (UNSEEN.test(name))
      notes.first('unseen', () => `${show(name)} holds a character that cannot be seen, which is kept`);
  }
}

function* cellsUnder<Name extends string>(columns: readonly Name[], table: Table<Name>): Generator<LinedCell> {
  const places = columns.map((name) => table.header.names.indexOf(name));
  for (const { cells, line } of table.records()) {
    for (const at of places) if (cells[at]) yield { cell: cells[at], line };
  }
}

function* rowsOf<Name extends string, Row>(
  table: Table<Name>,
  form: SheetForm<Name, Row>,
  times: Times,
): Generator<Lined<Row> & { isShort: boolean }> {
  const { header } = table;
  const file = { times, delimiter: header.delimiter };
  const width = header.names.findLastIndex((name) => name !== undefined) + 1;
  for (const { cells, line } of table.records()) {
    try {
      yield { row: form.readRow(byColumn(cells, header), file), line, isShort: cells.length < width };
    } catch (error) {
      if (error instanceof Question) throw new Question(error.about, error.message, line);
      throw error instanceof InputError ? lineError(line, error.message, error.code) : error;
    }
  }
}
