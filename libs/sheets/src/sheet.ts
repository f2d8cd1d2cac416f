import { CsvError, parse } from 'csv-parse/sync';
import { InputError, show } from '#accpl';
import { columnOf, type Columns, CSV_OPTIONS, DELIMITERS, findHeader, type Header, LINES_SEARCHED } from './header.js';

export interface Sheet<Row> {
  readonly rows: Row[];
  /** What was passed over, which its reader should hear of. */
  readonly notes: string[];
}

/** A row's cells by column. An empty one is left out. */
export type Cells<Name extends string> = Partial<Record<Name, string>>;

export interface SheetForm<Name extends string, Row> extends Columns<Name> {
  /** The layout of a file with no header, where such a file can be read. */
  readonly withoutHeader?: (firstLines: readonly string[]) => Header<Name>;
  /** Gives nothing for a row that adds nothing. Whatever it throws is given the row's line. */
  readonly readRow: (cells: Cells<Name>, line: number) => Row | undefined;
}

export function lineError(line: number, cause: string, code = 'invalid_row'): InputError {
  return new InputError(code, `line ${line}: ${cause}`, { line });
}

/** Reads a table as people and spreadsheets save it: all of it, or an error that names the first bad line. */
export function readSheet<Name extends string, Row>(saved: string, form: SheetForm<Name, Row>): Sheet<Row> {
  const text = saved.replace(/\r\n?/g, '\n');
  const lines = text.split('\n', LINES_SEARCHED);
  const header = findHeader(lines, form) ?? form.withoutHeader?.(lines);
  if (!header) {
    throw new InputError('no_header', `no line is a header like ${[...form.required, ...form.optional].join()}`);
  }
  const notes = [...titleNotes(lines, header), ...checkHeader(header, form)];
  const above = lines.slice(0, header.index + 1);
  const rows: Row[] = [];
  let lastLine = above.length;
  const readRecord = (record: string[], context: { lines: number }): undefined => {
    lastLine = above.length + context.lines;
    if (record.every((cell) => cell === '') || repeatsHeader(record, header, form)) return;
    try {
      const row = form.readRow(byColumn(record, header), lastLine);
      if (row !== undefined) rows.push(row);
    } catch (error) {
      throw error instanceof InputError ? lineError(lastLine, error.message, error.code) : error;
    }
  };
  try {
    const start = above.reduce((length, line) => length + line.length + 1, 0);
    parse(text.slice(start), { ...CSV_OPTIONS, delimiter: header.delimiter, on_record: readRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw lineError(lastLine + 1, 'a quote is not closed, or text follows it in its cell');
  }
  if (rows.length === 0) throw new InputError('no_rows', 'there is no row in it');
  return { rows, notes };
}

function titleNotes(lines: readonly string[], { index }: Header<string>): string[] {
  const title = lines.slice(0, Math.max(index, 0)).filter((line) => /[^\s,;"]/.test(line) && !/^"?sep=.{1,2}$/i.test(line));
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
  if (record.length === 1 && names.length > 1 && DELIMITERS.some((other) => other !== delimiter && first.includes(other))) {
    throw new InputError('invalid_row', `its cells are not separated by ${show(delimiter)}, as those above it are`);
  }
  const cells: Cells<Name> = {};
  record.forEach((cell, at) => {
    const name = names[at];
    if (cell === '') return;
    if (name !== undefined) cells[name] = cell;
    // A first column with no heading is where data tools number their rows.
    else if (!headings[at] && at > 0) {
      throw new InputError('invalid_row', `${show(cell)} is in no column. Put a name that holds ${show(delimiter)} in double quotes`);
    }
  });
  return cells;
}
