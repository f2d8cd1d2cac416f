import { fieldError, show } from '#accpl';
import { nameCell, timeCell } from './cells.js';
import { DELIMITERS, type Header } from './header.js';
import { cellsOf, lineError } from './records.js';
import { type Cells, readSheet, type Sheet } from './sheet.js';

export interface MemberRow {
  readonly member: string;
  readonly from?: string;
  readonly until?: string;
}

type Column = keyof MemberRow;

const COLUMNS: Column[] = ['member', 'from', 'until'];
const ALIASES = new Map<string, Column>(
  ['members', 'subject', 'subjects', 'asset', 'assets'].map((word) => [word, 'member']),
);
const JSON_START = /^\s*(?:\[\s*)?[[{]\s*"/;
const OTHER_HEADING = /^"?((user|customer|account|member)[ _]?)?(id|name|e-?mail|user|customer|title|isbn)s?"?$/i;

/** A list with a name on each line, or a CSV of `member,from,until`. */
export function readMembers(text: string, onProgress?: (rowsChecked: number) => void): Sheet<MemberRow> {
  return readSheet(text, {
    required: ['member'],
    optional: ['from', 'until'],
    aliases: ALIASES,
    withoutHeader,
    readRow: memberOf,
    keyOf: ({ member }) => member,
    describe: ({ member }) => show(member),
    onProgress,
  });
}

/** All three columns in order, or else a list. With two, nothing would say whether the date is a start or an end. */
function withoutHeader(lines: readonly string[]): Header<Column> {
  const at = lines.findIndex((line) => line.trim() !== '');
  if (JSON_START.test(lines.join(''))) throw lineError(at + 1, 'this is JSON: give a name on each line, or a CSV');
  if (/^\s*members?(?:[ |]+(?:from|until)){1,2}\s*$/i.test(lines[at] ?? '')) {
    throw lineError(at + 1, 'put commas, semicolons or tabs between the columns');
  }
  if (OTHER_HEADING.test(lines[at]?.trim() ?? '')) {
    throw lineError(
      at + 1,
      `${show(lines[at])} looks like a heading: put a line that says member in its place or above it`,
    );
  }
  const delimiter = DELIMITERS.find((each) => lines.some((line) => cellsOf(line, each).length > 1)) ?? ',';
  const hasTerms = lines.every((line) => line.trim() === '' || cellsOf(line, delimiter).length >= COLUMNS.length);
  return { index: -1, delimiter, headings: [], names: hasTerms ? COLUMNS : ['member'] };
}

function memberOf(cells: Cells<Column>): MemberRow {
  const member = nameCell(cells.member, 'member');
  if (/[,;]\s*\d{1,4}[-/.]\d\d?[-/.]\d/.test(member)) {
    throw fieldError('member', `is ${show(member)}, which holds a date: give the file the header member,from,until`);
  }
  const from = cells.from === undefined ? undefined : timeCell(cells.from, 'from', 'start');
  const until = cells.until === undefined ? undefined : timeCell(cells.until, 'until', 'end');
  if (from && until && until.ms <= from.ms)
    throw fieldError('until', `is ${until.text}, which is not after ${from.text}`);
  return { member, from: from?.text, until: until?.text };
}
