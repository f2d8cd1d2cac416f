import type { Command } from 'commander';
import { type Agreement, printAgreement, printName } from '#accpl';
import type { AccplClient, Schemas } from '#client';
import { readActiveAgreements } from '../input.js';
import type { Obstacle } from '../issuing/issue-check.js';
import { EXIT, type JsonOption, jsonOption, printError, printJson, printNote, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { withService } from '../remote.js';

interface IssueOptions extends JsonOption {
  allowConflict?: boolean;
}

export function addIssue(program: Command): void {
  program
    .command('issue')
    .description('issue the agreements in a file, once all of them are found sound')
    .argument('<file>', 'text, JSON, a JSON array or JSON Lines, or - for standard input')
    .option('--allow-conflict', "issue them even where one permits what another's exclusivity forbids")
    .addOption(jsonOption())
    .action(async (file: string, options: IssueOptions) => {
      const agreements = await readActiveAgreements(file);
      const { checkFile } = await import('../issuing/issue-check.js');
      await withService(async (client) => {
        const progress = new ProgressBar('Checking');
        const { obstacles, present } = await checkFile(
          client,
          agreements,
          options.allowConflict ?? false,
          progress,
        ).finally(() => progress.clear());
        if (obstacles.length > 0) refuse(obstacles, options);
        else await issueAll(client, agreements, present, options);
      });
    });
}

function refuse(obstacles: readonly Obstacle[], options: IssueOptions): void {
  if (options.json) printJson({ obstacles });
  for (const { detail, code } of obstacles) {
    const [cause, ...example] = detail.split('\n');
    printError(`${cause} (${code})`);
    example.forEach(printNote);
  }
  const conflicts = obstacles.some(({ code }) => code === 'agreement_conflict');
  printNote(`Nothing was issued.${conflicts ? ' To accept a conflict, add --allow-conflict.' : ''}`);
  process.exitCode = EXIT.refused;
}

/** One at a time, since an agreement's age decides whether it is charged. */
async function issueAll(
  client: AccplClient,
  agreements: readonly Agreement[],
  present: ReadonlySet<string>,
  options: IssueOptions,
): Promise<void> {
  const issued: Schemas['SavedAgreement'][] = [];
  const progress = new ProgressBar('Issuing');
  try {
    for (const agreement of agreements) {
      // As text, which is far smaller than JSON.
      issued.push(await client.issue(printAgreement(agreement), { allowConflict: options.allowConflict }));
      progress.update(issued.length, agreements.length);
    }
  } finally {
    progress.clear();
    if (issued.length > 0)
      report(options, agreements.length === 1 ? issued[0] : issued, () => issuedLines(issued, present));
    if (issued.length > 0 && issued.length < agreements.length) {
      printNote(`Stopped at agreement ${issued.length + 1} of ${agreements.length}. Those before it are issued.`);
    }
  }
}

function* issuedLines(saved: readonly Schemas['SavedAgreement'][], present: ReadonlySet<string>): Generator<string> {
  const added = new Set<string>();
  for (const { id, asset, version, warnings } of saved) {
    const name = `Agreement ${printName(id)} about ${printName(asset)}`;
    if (present.has(id) || added.has(id)) {
      yield `${name} is already there (version ${version}), so nothing changed`;
      continue;
    }
    added.add(id);
    yield `${name} is issued (version ${version})`;
    for (const { detail, type } of warnings) yield `  warning: ${detail} [${type}]`;
  }
}
