import { InputError, show } from '#accpl';
import { columnOf, type Columns, DELIMITERS, findHeader, type Header, LINES_SEARCHED } from './header.js';
import { LINE_BREAK, lineError, recordsOf } from './records.js';
import { hashOf, type Lined, repeatedLines, type RowIdentity } from './repeats.js';

/** A file whose every row is sound. */
export interface Sheet<Row> {
  readonly count: number;
  /** What was passed over, which its reader should hear of. */
  readonly notes: string[];
  /** Reads the text again, so that only the text stays in memory. */
  rows(): Generator<Row>;
  /** The line of the row at this index. */
  lineOf(index: number): number | undefined;
}

/** A row's cells by column. An empty one is left out. */
export type Cells<Name extends string> = Partial<Record<Name, string>>;

export interface SheetForm<Name extends string, Row> extends Columns<Name>, RowIdentity<Row> {
  /** The layout of a file with no header, where such a file can be read. */
  readonly withoutHeader?: (firstLines: readonly string[]) => Header<Name>;
  /** Whatever it throws is given the row's line. */
  readonly readRow: (cells: Cells<Name>) => Row;
  readonly onProgress?: (rowsChecked: number) => void;
}

/** Reads a table as people and spreadsheets save it: all of it, or an error that names a bad line. */
export function readSheet<Name extends string, Row>(saved: string, form: SheetForm<Name, Row>): Sheet<Row> {
  const text = withoutFence(saved);
  const lines = text.split(LINE_BREAK, LINES_SEARCHED);
  const header = findHeader(lines, form) ?? form.withoutHeader?.(lines);
  if (!header) {
    throw new InputError('no_header', `no line is a header like ${[...form.required, ...form.optional].join()}`);
  }
  const notes = [...titleNotes(lines, header), ...checkHeader(header, form)];
  const hashes: number[] = [];
  let firstShort: number | undefined;
  let last: { line: number; isShort: boolean } | undefined;
  for (const read of rowsOf(text, header, form)) {
    hashes.push(hashOf(form.keyOf(read.row)));
    if (read.isShort) firstShort ??= read.line;
    last = read;
    form.onProgress?.(hashes.length);
  }
  if (hashes.length === 0) throw new InputError('no_rows', 'there is no row in it');
  // Spreadsheets do leave out a row's last empty cells, but they end the row.
  if (last?.isShort && !/[\r\n]\s*$/.test(text.slice(-100))) {
    throw lineError(
      last.line,
      'it lacks cells and a line end, as if the file were cut off. If it is whole, end the line',
    );
  }
  if (firstShort)
    notes.push(`line ${firstShort} is the first with fewer cells than the header: its last are taken as empty`);
  const repeats = repeatedLines(hashes, rowsOf(text, header, form), form);
  return {
    count: hashes.length - repeats.size,
    notes,
    *rows() {
      for (const { row, line } of rowsOf(text, header, form)) if (!repeats.has(line)) yield row;
    },
    lineOf(index) {
      let at = 0;
      for (const { line } of rowsOf(text, header, form)) if (!repeats.has(line) && at++ === index) return line;
      return undefined;
    },
  };
}

/** Text copied from a chat or a README comes in a code fence, which would pass for two names. The lines keep their numbers. */
function withoutFence(text: string): string {
  const [opening, before = ''] = /^(\s*)```\w*[ \t]*(?=[\r\n])/.exec(text) ?? [];
  if (opening === undefined) return text;
  const rest = text.slice(opening.length).trimEnd();
  return before + (rest.endsWith('```') ? rest.slice(0, -3) : rest);
}

function* rowsOf<Name extends string, Row>(
  text: string,
  header: Header<Name>,
  form: SheetForm<Name, Row>,
): Generator<Lined<Row> & { isShort: boolean }> {
  const width = header.names.findLastIndex((name) => name !== undefined) + 1;
  for (const { cells, line } of recordsOf(text, header.delimiter, header.index + 1)) {
    if (cells.every((cell) => cell === '') || repeatsHeader(cells, header, form)) continue;
    try {
      yield { row: form.readRow(byColumn(cells, header)), line, isShort: cells.length < width };
    } catch (error) {
      throw error instanceof InputError ? lineError(line, error.message, error.code) : error;
    }
  }
}

function titleNotes(lines: readonly string[], { index }: Header<string>): string[] {
  const title = lines
    .slice(0, Math.max(index, 0))
    .filter((line) => /[^\s,;"]/.test(line) && !/^"?sep=.{1,2}$/i.test(line));
  return title.map((line) => `${show(line)} stands above the header, so it is taken for a title`);
}

/** A column that we do not know may be one that we miss, as "expires" is for "until". Only then is it refused. */
function checkHeader<Name extends string>({ index, headings, names }: Header<Name>, form: Columns<Name>): string[] {
  const refuse = (cause: string): InputError => lineError(index + 1, `the header ${cause}`, 'invalid_header');
  const twice = names.find((name, at) => name !== undefined && names.indexOf(name) !== at);
  if (twice !== undefined) throw refuse(`has two columns for ${twice}`);
  const lacking = form.required.find((name) => !names.includes(name));
  if (lacking !== undefined) throw refuse(`lacks the column ${lacking}`);
  const unknown = headings.filter((heading, at) => heading !== '' && names[at] === undefined);
  const absent = form.optional.filter((name) => !names.includes(name));
  if (unknown.length > 0 && absent.length > 0) {
    const fix = `rename it, take it out, or add ${absent.join(' and ')} to show that it is something else`;
    throw refuse(`has the unknown column ${show(unknown[0])}: ${fix}`);
  }
  return unknown.map((heading) => `the column ${show(heading)} is not read`);
}

/** As where two exports were joined. */
function repeatsHeader<Name extends string>(record: string[], header: Header<Name>, form: Columns<Name>): boolean {
  if (header.names.length < 2 || record[0]?.toLowerCase() !== header.headings[0]?.toLowerCase()) return false;
  return header.names.every((name, at) => name === columnOf(record[at] ?? '', form));
}

function byColumn<Name extends string>(record: string[], { names, headings, delimiter }: Header<Name>): Cells<Name> {
  const [first = ''] = record;
  if (
    record.length === 1 &&
    names.length > 1 &&
    DELIMITERS.some((other) => other !== delimiter && first.includes(other))
  ) {
    throw new InputError('invalid_row', `its cells are not separated by ${show(delimiter)}, as those above it are`);
  }
  const cells: Cells<Name> = {};
  record.forEach((cell, at) => {
    const name = names[at];
    if (cell === '') return;
    if (name !== undefined) cells[name] = cell;
    // A first column with no heading is where data tools number their rows.
    else if (!headings[at] && at > 0) {
      throw new InputError(
        'invalid_row',
        `${show(cell)} is in no column. Name each column in a header, or put a name that holds ${show(delimiter)} in double quotes`,
      );
    }
  });
  return cells;
}
