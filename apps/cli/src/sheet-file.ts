import type { Sheet } from '#sheets';
import { inputName, readInput } from './input.js';
import { printNote } from './output.js';
import { ProgressBar } from './progress-bar.js';

/** Room for two million members with both their times. */
const MOST_SHEET_BYTES = 256 * 1024 * 1024;

/** Checks every row of a file, and says what it passed over. */
export async function readSheetFile<Row>(
  path: string,
  read: (text: string, onProgress: (rows: number) => void) => Sheet<Row>,
): Promise<Sheet<Row>> {
  const progress = new ProgressBar('Checking rows:');
  const parse = (text: string): Sheet<Row> => read(text, (rows) => progress.update(rows));
  const sheet = await readInput(path, parse, MOST_SHEET_BYTES).finally(() => progress.clear());
  for (const note of sheet.notes) printNote(`note: ${inputName(path)}: ${note}`);
  return sheet;
}
