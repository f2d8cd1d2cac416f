import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '#accpl';

export interface CsvRecord {
  readonly cells: string[];
  /** Where it starts, from 1. */
  readonly line: number;
}

export const LINE_BREAK = /\r\n?|\n/g;
const OPTIONS = { relax_column_count: true, relax_quotes: true, trim: true } as const;
const BLOCK_LENGTH = 64 * 1024;
/** A quoted cell may hold line breaks, so a block can end inside one. Past this, the quote is taken for a slip. */
const LONGEST_BLOCK = 16 * BLOCK_LENGTH;

export function lineError(line: number, cause: string, code = 'invalid_row'): InputError {
  return new InputError(code, `line ${line}: ${cause}`, { line });
}

/** The cells of one line, or none where it is no CSV, as a title need not be. */
export function cellsOf(line: string, delimiter: string): string[] {
  return parseBlock(line, delimiter).records[0] ?? [];
}

/** The records below the first `linesAbove` lines, parsed a block at a time, so that they are never all in memory. */
export function* recordsOf(text: string, delimiter: string, linesAbove: number): Generator<CsvRecord> {
  let start = 0;
  let line = 1;
  for (; line <= linesAbove; line++) start = nextLineAt(text, start);
  for (let length = BLOCK_LENGTH; start < text.length;) {
    const end = nextLineAt(text, start + length);
    const { records, isWhole } = parseBlock(text.slice(start, end).replace(LINE_BREAK, '\n'), delimiter);
    if (!isWhole && end < text.length && length < LONGEST_BLOCK) {
      length += BLOCK_LENGTH;
      continue;
    }
    for (const cells of records) {
      yield { cells, line };
      line += cells.reduce((lines, cell) => (cell.includes('\n') ? lines + cell.split('\n').length - 1 : lines), 1);
    }
    if (!isWhole) throw lineError(line, 'a quote is not closed, or text follows it in its cell');
    [start, length] = [end, BLOCK_LENGTH];
  }
}

/** Where the CSV is malformed, gives the records before that place. */
function parseBlock(block: string, delimiter: string): { records: string[][]; isWhole: boolean } {
  // Most blocks have no quote, and splitting them is several times as fast.
  if (!block.includes('"')) {
    const lines = block.replace(/\n$/, '').split('\n');
    return { records: lines.map((line) => line.split(delimiter).map((cell) => cell.trim())), isWhole: true };
  }
  try {
    return { records: parse(block, { ...OPTIONS, delimiter }), isWhole: true };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const to = Number(error.records);
    return { records: to > 0 ? parse(block, { ...OPTIONS, delimiter, to }) : [], isWhole: false };
  }
}

function nextLineAt(text: string, from: number): number {
  const lineBreak = new RegExp(LINE_BREAK);
  lineBreak.lastIndex = from;
  return lineBreak.test(text) ? lineBreak.lastIndex : text.length;
}
