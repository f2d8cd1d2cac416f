import type { Command } from 'commander';
import { type Agreement, type Finding, lint } from '#accpl';
import { readAgreementFile } from '../input.js';
import { EXIT, type JsonOption, jsonOption, plural, report } from '../output.js';
import { witnessLines } from '../witness-lines.js';

export function addLint(program: Command): void {
  program
    .command('lint')
    .description('find dead policies, idle constraints and conflicts between agreements')
    .argument('<files...>', 'agreements as text or JSON, or - for standard input')
    .addOption(jsonOption())
    .action(async (files: string[], options: JsonOption) => {
      let agreements: Agreement[] = [];
      for (const file of files) agreements = agreements.concat(await readAgreementFile(file));
      const findings = lint(agreements);
      report(options, { findings }, () => [
        ...findings.flatMap(findingLines),
        `${findings.length === 0 ? 'No findings' : plural(findings.length, 'finding')} in ${plural(agreements.length, 'agreement')}.`,
      ]);
      if (findings.length > 0) process.exitCode = EXIT.refused;
    });
}

function findingLines({ type, agreement, detail, request, time, facts }: Finding): string[] {
  const place = agreement === undefined ? '' : `${agreement}: `;
  return [`${place}${detail} [${type}]`, ...(request ? witnessLines({ request, time, facts }) : [])];
}
