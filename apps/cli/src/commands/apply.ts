import type { Command } from 'commander';
import { normalizePrefix } from '#accpl';
import type { ApplyOptions } from '../applying/apply.js';
import { jsonOption } from '../output.js';
import { withService } from '../remote.js';

export function addApply(program: Command): void {
  program
    .command('apply')
    .description("make the service's agreements match files, after printing a plan")
    .argument('<paths...>', 'files of agreements, each with an id, or folders of .accpl, .json and .jsonl files')
    .option('--dry-run', 'only print the plan, and exit with 1 if anything would change')
    .option('--prune <prefix>', 'revoke the active agreements whose id starts with this, and that no file has')
    .option('--yes', 'revoke without asking')
    .option('--allow-conflict', "save them even where one permits what another's exclusivity forbids")
    .addOption(jsonOption())
    .action(async (paths: string[], options: ApplyOptions) => {
      const prune = options.prune === undefined ? undefined : normalizePrefix(options.prune, '--prune');
      const { readWanted } = await import('../applying/wanted.js');
      const { apply } = await import('../applying/apply.js');
      const wanted = await readWanted(paths);
      await withService((client) => apply(client, wanted, { ...options, prune }));
    });
}
