import { InputError } from '#accpl';
import { type Answers, Question, type ReadOptions, type Sheet } from '#formats/sheets';
import { FileError, inputName, readBytes } from './input.js';
import { printNote } from './output.js';
import { ProgressBar } from './progress-bar.js';

/** Room for two million members with both their times. */
const MOST_SHEET_BYTES = 256 * 1024 * 1024;

const ADVICE: Readonly<Record<keyof Answers, string>> = {
  dateOrder: 'Give --date-order day-first, month-first or year-first',
  timeZone: 'Give --time-zone, such as --time-zone UTC',
  encoding: 'Save it as "CSV UTF-8", or give --encoding, such as windows-1251 or shift_jis',
  labels: 'Give --labels skip to leave such lines out, or --labels keep to load them',
};

/** Checks every row of a file, and says what it passed over. */
export async function readSheetFile<Row>(
  path: string,
  read: (bytes: Uint8Array, options: ReadOptions) => Sheet<Row>,
  answers: Answers,
): Promise<Sheet<Row>> {
  const bytes = await readBytes(path, MOST_SHEET_BYTES);
  const progress = new ProgressBar('Checking rows:');
  let sheet: Sheet<Row>;
  try {
    sheet = read(bytes, { ...answers, onProgress: (rows) => progress.update(rows) });
  } catch (error) {
    if (error instanceof Question) error.message += `. ${ADVICE[error.about]}`;
    throw error instanceof InputError ? new FileError(path, error, []) : error;
  } finally {
    progress.clear();
  }
  for (const note of sheet.notes) printNote(`note: ${inputName(path)}: ${note}`);
  return sheet;
}
