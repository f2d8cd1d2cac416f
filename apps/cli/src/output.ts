import { Option } from 'commander';

/** A command sets `process.exitCode` to `refused` itself. Whatever it throws is printed, and ends with `error`. */
export const EXIT = { done: 0, refused: 1, error: 2 } as const;

export interface JsonOption {
  json?: boolean;
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

/** Reads an option that may be given many times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

// Controls that start a line, move the cursor or recolor a terminal, and marks that reorder a line.
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Shows as \uXXXX whatever a terminal would obey. JSON stays the same JSON. */
export function terminalSafe(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One line, whatever it holds: so text from a file or a user can never pass for a line of ours. */
export function print(line: string): void {
  process.stdout.write(`${terminalSafe(line)}\n`);
}

/** For text whose every line break is ours, since the names in it are quoted. */
export function printLines(text: string): void {
  process.stdout.write(`${text.split('\n').map(terminalSafe).join('\n')}\n`);
}

export function printJson(value: unknown): void {
  printLines(JSON.stringify(value, null, 2));
}

/** Prints the value as JSON under `--json`, and otherwise the lines for people. */
export function report(options: JsonOption, value: unknown, lines: () => Iterable<string>): void {
  if (options.json) printJson(value);
  else for (const line of lines()) print(line);
}

/** For remarks that must stay out of piped output. */
export function printNote(line: string): void {
  process.stderr.write(`${terminalSafe(line)}\n`);
}

export function printError(message: string): void {
  printNote(`accpl: ${message}`);
}

/** Lines with their columns aligned. The parts of a long table share their `widths`. */
export function table(cells: readonly (readonly string[])[], widths: number[] = []): string[] {
  const rows = cells.map((row) => row.map(terminalSafe));
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function assetCell({ asset, collection }: { asset: string; collection?: boolean }): string {
  return collection ? `collection[${asset}]` : asset;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}
