import type { Command } from 'commander';
import type { CarryOptions } from '../moving-in/carry-file.js';
import { jsonOption } from '../output.js';
import { withSheetFlags } from '../sheet-flags.js';

export function addCarry(program: Command): void {
  const carry = program
    .command('carry')
    .description('record what was used in an old system, once every row is found sound')
    .requiredOption('--file <file>', 'a CSV of agreement,subject,policy,count,firstUsedAt; - for standard input')
    .option('--replace', 'correct the counts that were carried before')
    .option('--dry-run', 'check the file, and record nothing')
    .addOption(jsonOption());
  withSheetFlags(carry).action(async (options: CarryOptions) =>
    (await import('../moving-in/carry-file.js')).carryFile(options),
  );
}
