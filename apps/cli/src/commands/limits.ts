import { LIMITS, printName } from '#accpl';
import { printList } from '../listing.js';
import { type JsonOption, report } from '../output.js';
import type { Program } from '../program.js';

export function addLimitCommands(program: Program): void {
  program
    .command('limits')
    .description("show how much of each count and meter is used, and a subject's devices")
    .argument('<agreement>', "the agreement's or guard's id")
    .option('--subject <subject>', "with this subject's own meters")
    .option('--asset <asset>', "with this asset's own meters")
    .remote((client, id: string, { json, ...keys }: JsonOption & { subject?: string; asset?: string }) =>
      printList({ json }, client.limits(id, { ...keys, limit: LIMITS.page }), {
        headings: ['POLICY', 'LIMIT', 'USED', 'RESETS', 'VALUES'],
        row: ({ policy, constraint, used, resetsAt, values = [] }) => [
          policy ?? '-',
          constraint,
          String(used),
          resetsAt ?? '-',
          values.map(printName).join(),
        ],
        none: 'No limits. A meter per subject needs --subject',
      }),
    );

  program
    .command('evict')
    .description("free a slot in a subject's distinct meters, such as a lost device's")
    .argument('<agreement>', "the agreement's or guard's id")
    .argument('<subject>', 'whose slot it is')
    .argument('<key>', 'what the meter counts, such as device')
    .argument('<value>', "the value to take out, such as the device's id")
    .remote(async (client, id: string, subject: string, key: string, value: string, options: JsonOption) => {
      const answer = await client.evict(id, { subject, key, value });
      const what = `${printName(key)} ${printName(value)}`;
      report(options, answer, () => [answer.evicted ? `Evicted ${what}` : `${printName(subject)} has no ${what}`]);
    });
}
