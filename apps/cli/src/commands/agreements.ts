import type { Command } from 'commander';
import { LIMITS, printName, readNumber } from '#accpl';
import { printList } from '../listing.js';
import { type JsonOption, jsonOption, report } from '../output.js';
import { withService } from '../remote.js';

export function addRevoke(program: Command): void {
  program
    .command('revoke')
    .description('end an agreement for good')
    .argument('<agreement>', "the agreement's id")
    .addOption(jsonOption())
    .action((id: string, options: JsonOption) =>
      withService(async (client) => {
        const agreement = await client.revoke(id);
        report(options, agreement, () => [`Agreement ${printName(agreement.id)} is revoked`]);
      }),
    );
}

export function addUsage(program: Command): void {
  program
    .command('usage')
    .description("show an agreement's uses by subject and policy")
    .argument('<agreement>', "the agreement's id")
    .option('--at <position>', 'as they stood at this position in the ledger')
    .addOption(jsonOption())
    .action((id: string, options: JsonOption & { at?: string }) =>
      withService((client) => {
        const at = options.at === undefined ? undefined : readNumber(options.at, '--at');
        return printList(options, client.usage(id, { at, limit: LIMITS.page }), {
          headings: ['SUBJECT', 'POLICY', 'USES'],
          row: ({ subject, policy, count }) => [subject, policy, String(count)],
          none: 'No uses',
        });
      }),
    );
}
