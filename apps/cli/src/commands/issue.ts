import type { Command } from 'commander';
import { readActiveAgreements } from '../input.js';
import type { IssueOptions } from '../moving-in/issue-file.js';
import { jsonOption } from '../output.js';
import { withService } from '../remote.js';

export function addIssue(program: Command): void {
  program
    .command('issue')
    .description('issue the agreements in a file, once all of them are found sound')
    .argument('<file>', 'text, JSON, a JSON array or JSON Lines, or - for standard input')
    .option('--allow-conflict', "issue them even where one permits what another's exclusivity forbids")
    .addOption(jsonOption())
    .action(async (file: string, options: IssueOptions) => {
      const agreements = await readActiveAgreements(file);
      const { issueFile } = await import('../moving-in/issue-file.js');
      await withService((client) => issueFile(client, agreements, options));
    });
}
