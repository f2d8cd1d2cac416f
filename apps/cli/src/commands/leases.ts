import { LIMITS } from '#accpl';
import { byGuard, licenseLines } from '../decision-lines.js';
import { printList } from '../listing.js';
import { EXIT, type JsonOption, report } from '../output.js';
import type { Program } from '../program.js';

const NOT_EXTENDED = 'Not extended: the lease cannot end later than it does. This is a new token for it.';

export function addLeaseCommands(program: Program): void {
  program
    .command('renew')
    .description('extend a lease, and get a new token for it')
    .argument('<license>', "the lease's license id")
    .remote(async (client, id: string, options: JsonOption) => {
      const renewal = await client.renew(id);
      report(options, renewal, () =>
        renewal.granted
          ? [renewal.extended === false ? NOT_EXTENDED : 'Renewed', ...licenseLines(renewal.license)]
          : [`Refused${byGuard(renewal.guard)}: ${renewal.why} (${renewal.reason})`],
      );
      if (!renewal.granted) process.exitCode = EXIT.refused;
    });

  program
    .command('release')
    .description('end a lease, which frees its seats and gives no use back')
    .argument('<license>', "the lease's license id")
    .remote(async (client, id: string, options: JsonOption) => {
      const release = await client.release(id);
      report(options, release, () => [`${release.id} is released`]);
    });

  program
    .command('leases')
    .description('list the open leases')
    .option('--subject <subject>', "only this subject's")
    .option('--asset <asset>', 'only those on this asset')
    .option('--agreement <id>', 'only those from this agreement')
    .remote((client, { json, ...filter }: JsonOption & { subject?: string; asset?: string; agreement?: string }) =>
      printList({ json }, client.leases({ ...filter, limit: LIMITS.page }), {
        headings: ['LICENSE', 'SUBJECT', 'ACTION', 'ASSET', 'AGREEMENT', 'POLICY', 'ENDS'],
        row: ({ id, request: { subject, action, asset }, agreement, policy, leaseEndsAt }) => [
          id,
          subject,
          action,
          asset,
          agreement,
          policy,
          leaseEndsAt ?? 'never',
        ],
        none: 'No open leases',
      }),
    );
}
