import type { Command } from 'commander';
import { type Agreement, diff, type Diff, type Difference, InputError } from '#accpl';
import { inputName, readAgreementFile } from '../input.js';
import { EXIT, type JsonOption, jsonOption, report } from '../output.js';
import { witnessLines } from '../witness-lines.js';

const SUMMARIES: Record<Diff['relation'], string> = {
  equivalent: 'every request gets the same answer',
  wider: 'some requests fare better, and none worse',
  narrower: 'some requests fare worse, and none better',
  both: 'some requests fare better, and some worse',
  unknown: 'the bound on work was reached before the comparison was complete',
};

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('say whether a new version of an agreement is equivalent, wider, narrower or both')
    .argument('<old>', 'one agreement as text or JSON, or - for standard input')
    .argument('<new>', 'its new version')
    .addOption(jsonOption())
    .action(async (oldFile: string, newFile: string, options: JsonOption) => {
      const result = diff(await readOne(oldFile), await readOne(newFile));
      report(options, result, () => diffLines(result));
      if (result.relation !== 'equivalent') process.exitCode = EXIT.refused;
    });
}

async function readOne(file: string): Promise<Agreement> {
  const agreements = await readAgreementFile(file);
  if (agreements[0] && agreements.length === 1) return agreements[0];
  throw new InputError(
    'too_many_agreements',
    `${inputName(file)}: diff takes one agreement a file, not ${agreements.length}`,
  );
}

export function diffLines({ relation, wider, narrower, leases = [] }: Diff): string[] {
  return [
    `${relation}: ${SUMMARIES[relation]}`,
    ...differenceLines('Wider', wider),
    ...differenceLines('Narrower', narrower),
    ...leases.flatMap(({ effect, detail }) => ['', `Lease (${effect}): ${detail}`]),
  ];
}

function differenceLines(direction: string, difference: Difference | null): string[] {
  if (!difference) return [];
  return ['', `${direction}: this was ${difference.old}, and is now ${difference.new}`, ...witnessLines(difference)];
}
