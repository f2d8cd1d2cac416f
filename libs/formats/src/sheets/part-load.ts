import type { Sheet } from './sheet.js';

const MOST_RANGES = 50;

/** Where some of a file's rows stand, as "lines 2 to 5001, 7000". It is empty if none is chosen. */
export function linesWhere(sheet: Pick<Sheet<unknown>, 'lines'>, isChosen: (index: number) => boolean): string {
  const ranges: [first: number, last: number][] = [];
  let [index, more] = [0, 0];
  let open: [first: number, last: number] | undefined;
  for (const line of sheet.lines()) {
    if (!isChosen(index++)) open = undefined;
    else if (open) open[1] = line;
    else if (ranges.length < MOST_RANGES) ranges.push((open = [line, line]));
    else more++;
  }
  if (ranges.length === 0) return '';
  const list = ranges.map(([first, last]) => (first === last ? first : `${first} to ${last}`)).join(', ');
  return `${/^\d+$/.test(list) ? 'line' : 'lines'} ${list}${more > 0 ? ` and ${more} later ones` : ''}`;
}
