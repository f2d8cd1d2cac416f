import { fieldError, normalizeName, show } from '#accpl';

const SPREADSHEET_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|NUM|NULL|DIV\/0|SPILL|ERROR)!)$/;
const THOUSANDS = /^[1-9]\d{0,2}([,. '’])\d{3}(?:\1\d{3})*(?=$|(?!\1)[.,]0+$)/;

export function nameCell(cell: string | undefined, column: string): string {
  if (cell === undefined) throw fieldError(column, 'is empty');
  if (/^\d[.,]\d+E\+\d\d$/.test(cell)) {
    throw fieldError(column, `is ${cell}, a long number that a spreadsheet has rounded: export the column as text`);
  }
  if (SPREADSHEET_ERROR.test(cell)) throw fieldError(column, `is ${cell}, which is a spreadsheet's error and no name`);
  // ="007" is how exports keep a spreadsheet from dropping the zeros.
  return normalizeName(cell.replace(/^="(.*)"$/, '$1'), column);
}

/** 1,200 and 1.200 each mean two numbers, except that a file of commas has no decimal comma. */
export function countCell(cell: string | undefined, column: string, delimiter: string): number {
  if (cell === undefined) throw fieldError(column, 'is empty');
  const text = cell.normalize('NFKC');
  // 1.2E+03 may have been rounded, but 1.200E+03 has all its digits.
  const [, decimals = '', exponent] = /^\d(?:[.,](\d+))?E\+(\d\d)$/i.exec(text) ?? [];
  const exact = decimals.length >= Number(exponent) ? Number(text.replace(',', '.')) : NaN;
  if (Number.isSafeInteger(exact)) return exact;
  const isAmbiguous = /^\d+[.,]\d{3}$/.test(text) && !(delimiter === ',' && text.includes(','));
  const digits = isAmbiguous ? text : text.replace(THOUSANDS, (grouped) => grouped.replace(/\D/g, ''));
  const count = Number(/^(\d+)(?:[.,]00?)?$/.exec(digits)?.[1]);
  if (Number.isSafeInteger(count)) return count;
  throw fieldError(column, `must be a whole number in digits alone, not ${show(cell)}`);
}
