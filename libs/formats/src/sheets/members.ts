import { fieldError, show } from '#accpl';
import type { Answers } from './answers.js';
import { countCell, nameCell } from './cells.js';
import { DELIMITERS, type Header } from './header.js';
import { PERSON_ID } from './header.js';
import { leadingLabels, looksLikeIdentifier } from './labels.js';
import type { Notes } from './notes.js';
import { cellsOf, lineError } from './records.js';
import { type ReadOptions, readSheet, type Sheet, type SheetForm } from './sheet.js';
import type { Cells } from './table.js';
import type { Times } from './times.js';

export interface MemberRow {
  readonly member: string;
  readonly from?: string;
  readonly until?: string;
  readonly source?: string;
  readonly version?: number;
}

/** Tells a member's terms apart, for a person too. */
export function termName({ member, source }: { member: string; source?: string | null }): string {
  return source ? `${member} (source ${source})` : member;
}

type Column = keyof MemberRow;

const COLUMNS: Column[] = ['member', 'from', 'until'];
const ALIASES = new Map<string, Column>(
  ['members', 'subject', 'subjects', 'asset', 'assets'].map((word) => [word, 'member']),
);
const JSON_START = /^\s*(?:\[\s*)?[[{]\s*"/;
const LIKELY = {
  member:
    /^(?:(?:member|subscriber|customer|user|account|asset|subject)(?:s|id|name|email)?|id|name|email(?:address)?|title|isbn|sku)$/,
  from: /^(?:(?:start|begin|from)s?(?:date|at|on)?|(?:valid|active|date|member)(?:from|since)|since|firstday)$/,
  until:
    /^(?:(?:end|expire|expiry|expiration|until|to)s?(?:date|at|on)?|(?:valid|active|paid|date)(?:until|to|through)|lastday)$/,
};

const FORM: SheetForm<Column, MemberRow> = {
  required: ['member'],
  optional: ['from', 'until'],
  further: ['source', 'version'],
  timeColumns: ['from', 'until'],
  aliases: ALIASES,
  likely: LIKELY,
  possible: { member: PERSON_ID },
  withoutHeader,
  readRow: memberOf,
  keyOf: ({ member, source }) => (source === undefined ? member : `${member}\n${source}`),
  describe: (row) => show(termName(row)),
};

/** A list with a name on each line, or a CSV of `member,from,until`, whose header may add `source` and `version`. */
export function readMembers(saved: Uint8Array | string, options: ReadOptions = {}): Sheet<MemberRow> {
  return readSheet(saved, FORM, options);
}

/** All three columns in order, or else a list. With two, nothing would say whether the date is a start or an end. */
function withoutHeader(lines: readonly string[], answers: Answers, notes: Notes): Header<Column> {
  const at = lines.findIndex((line) => line.trim() !== '');
  if (JSON_START.test(lines.join(''))) throw lineError(at + 1, 'this is JSON: give a name on each line, or a CSV');
  if (/^\s*members?(?:[ |]+(?:from|until)){1,2}\s*$/i.test(lines[at] ?? '')) {
    throw lineError(at + 1, 'put commas, semicolons or tabs between the columns');
  }
  const splits = (each: string): number => lines.filter((line) => cellsOf(line, each).length > 1).length;
  const delimiter = DELIMITERS.reduce((best, each) => (splits(each) > splits(best) ? each : best));
  const filled = lines
    .map((line, index) => ({ cells: cellsOf(line, delimiter), line: index + 1 }))
    .filter(({ cells }) => cells.some(Boolean));
  const labels = leadingLabels(filled, answers);
  for (const { line } of labels)
    notes.add(`line ${line}, ${show(lines[line - 1])}, is taken for a heading, and left out`);

  const rows = filled.slice(labels.length);
  const [first = ''] = rows[0]?.cells ?? [];
  // No rule can tell every heading from a name.
  if (labels.length === 0 && answers.labels !== 'keep' && first !== '' && !looksLikeIdentifier(first)) {
    notes.add(`there is no header, so ${show(first)} on line ${rows[0]?.line} is taken for a member`);
  }
  const hasTerms = rows.every(({ cells }) => cells.length >= COLUMNS.length);
  return { index: (labels.at(-1)?.line ?? 0) - 1, delimiter, headings: [], names: hasTerms ? COLUMNS : ['member'] };
}

function memberOf(cells: Cells<Column>, { times, delimiter }: { times: Times; delimiter: string }): MemberRow {
  const member = nameCell(cells.member, 'member');
  if (/[,;]\s*\d{1,4}[-/.]\d\d?[-/.]\d/.test(member)) {
    throw fieldError('member', `is ${show(member)}, which holds a date: give the file the header member,from,until`);
  }
  const from = times.read(cells.from, 'from', 'start');
  const until = times.read(cells.until, 'until', 'end');
  if (from && until && until.ms <= from.ms)
    throw fieldError('until', `is ${until.text}, which is not after ${from.text}`);
  const row = { member, from: from?.text, until: until?.text };
  if (cells.source === undefined) {
    if (cells.version !== undefined) throw fieldError('version', 'needs a source, in a column of that name');
    return row;
  }
  const version = cells.version === undefined ? undefined : countCell(cells.version, 'version', delimiter);
  return { ...row, source: nameCell(cells.source, 'source'), version };
}
