import { InputError } from '#accpl';
import { SetupError } from '#ledger/settings';
import { FileError } from './input.js';
import { printError, printNote, terminalSafe } from './output.js';

/** Says why a command failed. Only lines that we wrote ourselves follow the first, and they are indented. */
export function printFailure(error: unknown): void {
  const [first = '', ...rest] = linesOf(error);
  printError(first);
  for (const line of rest) printNote(`  ${line}`);
}

function linesOf(error: unknown): string[] {
  if (error instanceof FileError) return [error.message, ...error.excerpt];
  if (error instanceof InputError && 'causes' in error) return error.causes as string[];
  if (error instanceof SetupError) return error.message.split('\n');
  if (error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError) {
    const heading = String(error);
    return [heading, ...(error.stack ?? '').slice(heading.length + 1).split('\n')];
  }
  return [messageOf(error)];
}

function messageOf(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError && error.message === '') return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/** Commander's complaint quotes the argument as it came, and puts its guess on a line of its own. */
export function usageError(text: string): string {
  return `${terminalSafe(text.trimEnd().replace(/\n(?=\(Did you mean [\w ,-]+\?\)$)/, ' '))}\n`;
}
