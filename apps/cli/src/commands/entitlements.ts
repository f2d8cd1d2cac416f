import { LIMITS, printName } from '#accpl';
import { limitText } from '../decision-lines.js';
import { printList } from '../listing.js';
import { assetCell, type JsonOption } from '../output.js';
import type { Program } from '../program.js';

export function addEntitlements(program: Program): void {
  program
    .command('entitlements')
    .description('show what a subject may do, how often and until when')
    .argument('<subject>', 'whose they are')
    .option('--asset <asset>', 'only those that cover this asset')
    .remote((client, subject: string, { json, asset }: JsonOption & { asset?: string }) =>
      printList({ json }, client.entitlements(subject, { asset, limit: LIMITS.page }), {
        headings: ['ACTION', 'ASSET', 'STATE', 'LEFT', 'ENDS', 'AGREEMENT', 'POLICY', 'LIMITS'],
        row: (each) => [
          each.action,
          assetCell(each),
          each.state,
          String(each.remaining ?? '-'),
          each.endsAt ?? '-',
          each.agreement,
          each.policy,
          each.limits.map(limitText).join('; '),
        ],
        none: `No active agreement covers ${printName(subject)}${asset === undefined ? '' : ` for ${printName(asset)}`}`,
      }),
    );
}
