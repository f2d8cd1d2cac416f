import { show } from '#accpl';
import { type Answers, Question } from './answers.js';
import type { Header } from './header.js';
import type { Notes } from './notes.js';
import type { CsvRecord } from './records.js';
import { writtenTimeOf } from './written-time.js';

// Labels are the lines that describe a table and are no part of it: titles, headings, totals and footers.

const PEOPLE = 'member|subscriber|customer|user|account|client|patron|student|viewer|reader|subject';
const THINGS = 'id|name|e-?mail(?: address(?:es)?)?|login|number|title|asset|isbn|sku';
const HEADING = new RegExp(`^(?:(?:${PEOPLE})s?|(?:(?:${PEOPLE}|full)[ _-]?)?(?:${THINGS})s?):?$`, 'i');
const TITLE = new RegExp(
  `^# |:$|^(?:export(?:ed)?|list of) | export\\b|(?:^| )(?:${PEOPLE})(?:s| list)(?:[ ,:]|$)`,
  'i',
);
/** These are totals only beside a figure, since "Total Recall" is a film. A footer needs none. */
const TOTAL = /^(?:.+ total|(?:sub)?totals?|total \p{L}+|sum|summe|gesamt|count):?$/iu;
const FOOTER =
  /^(?:(?:(?:grand |sub)?totals?|total (?:members|subscribers|rows)|sum|summe|gesamt|count)(?::|: ?[\d,. ]+)?|total \d+|\(?[\d,.]+ (?:rows?|records?|members|subscribers)(?: selected| affected)?\.?\)?|(?:exported|generated|printed) (?:on|at|by) .*|page \d+ of \d+)$/i;
const FIGURE = /^\d{1,3}(?:[,. ]?\d{3})?(?:[,. ]\d{3})*(?:[.,]\d\d?)?$/;
const MOST_TITLE_LINES = 5;

/** The labels that a list with no header starts with. Any line could be a name, so only a plain heading is sure. */
export function leadingLabels(rows: readonly CsvRecord[], { labels }: Answers): readonly CsvRecord[] {
  if (labels === 'keep') return [];
  const top = rows.slice(0, MOST_TITLE_LINES + 1).map(wordsOf);
  const isPhrase = (text: string): boolean => text.includes(' ');
  const heading = top.findIndex((text) => HEADING.test(text));
  if (heading >= 0 && top.slice(0, heading).every(isPhrase)) return rows.slice(0, heading + 1);

  const phrases = Math.max(
    top.findIndex((text) => !isPhrase(text)),
    0,
  );
  const below = rows.slice(phrases);
  const standsOut = below.length > 1 && below.every(({ cells }) => looksLikeIdentifier(cells[0] ?? ''));
  const gaps = rows.flatMap(({ line }, at) => (at > 0 && line > (rows[at - 1]?.line ?? 0) + 1 ? [at] : []));
  const isSetOff = gaps.length === 1 && gaps[0] === 1 && rows.length > 2 && isPhrase(top[0] ?? '');
  const worded = top.findIndex((text) => !(isPhrase(text) && TITLE.test(text)));
  const titles = rows.slice(0, Math.max(standsOut ? phrases : 0, isSetOff ? 1 : 0, worded));
  if (titles[0] && labels === undefined) {
    throw new Question('labels', `${show(top[0])} looks like a title, and not a name`, titles[0].line);
  }
  return titles;
}

/** A title with commas in it comes as several cells. A row with a term has no words that could be a title. */
function wordsOf({ cells }: CsvRecord): string {
  return cells.slice(1).some((cell) => writtenTimeOf(cell)) ? '' : cells.filter(Boolean).join(', ');
}

export function looksLikeIdentifier(name: string): boolean {
  return /[\d@]/.test(name) && !/\s/.test(name);
}

/** Leaves out totals and footers. One with no figure beside it could be a name, so it is sure only at the end. */
export function* withoutTotals(
  rows: Iterable<CsvRecord>,
  { headings: [heading], names }: Header<string>,
  { labels }: Answers,
  notes: Notes,
): Generator<CsvRecord> {
  let doubtful: Question | undefined;
  // A lone "Members" may be the title, with another system's heading below it.
  let mayBeHeading = names.length === 1 && /s$/i.test(heading ?? '');
  for (const row of rows) {
    // A number in a column that is not read, such as a price, says nothing of the row.
    const cells = names.includes(undefined) ? row.cells.filter((_, at) => at === 0 || names[at]) : row.cells;
    const isHeading = (cells[0] !== '' && cells[0] === heading) || (mayBeHeading && HEADING.test(cells[0] ?? ''));
    const kind = labels === 'keep' ? undefined : labelKindOf(cells, isHeading);
    mayBeHeading = false;
    if (kind === undefined) {
      if (doubtful) throw doubtful;
      yield row;
      continue;
    }
    const label = show(cells.find(Boolean));
    notes.add(`line ${row.line}, ${label}, is taken for a total or a label, and left out`);
    if (kind === 'doubtful' && labels === undefined) {
      doubtful ??= new Question('labels', `${label} looks like a total or a label, and not a name`, row.line);
    }
  }
}

function labelKindOf(cells: readonly string[], isHeading: boolean): 'sure' | 'doubtful' | undefined {
  const at = cells.findIndex(Boolean);
  const label = cells[at];
  if (label === undefined) return undefined;
  const isLabel = isHeading || FOOTER.test(label);
  if (!isLabel && !TOTAL.test(label)) return undefined;
  const others = cells.slice(at + 1).filter(Boolean);
  if (others.length === 0) return isLabel ? 'doubtful' : undefined;
  // A row of carried uses can have three numbers beside its agreement.
  return others.length < 3 && others.every((cell) => FIGURE.test(cell)) ? 'sure' : undefined;
}
