import { Option } from 'commander';
import type { AccplClient, Schemas } from '#client';
import { type PageOptions, printPage, withPageOptions } from '../listing.js';
import { printNote } from '../output.js';
import type { Program } from '../program.js';

interface Options extends PageOptions {
  subject?: string;
  asset?: string;
  agreement?: string;
  from?: string;
  to?: string;
  granted?: boolean;
  refused?: boolean;
}

const LISTING = {
  headings: ['POSITION', 'TIME', 'SUBJECT', 'ACTION', 'ASSET', 'USES', 'OUTCOME', 'AGREEMENT', 'LICENSE'],
  row: ({
    position,
    time,
    request,
    granted,
    refunded,
    reason,
    charged,
    license,
  }: Schemas['PastDecision']): string[] => [
    String(position),
    time,
    request.subject,
    request.action,
    request.asset,
    String(request.quantity ?? 1),
    refunded ? 'refunded' : granted ? 'granted' : reason,
    charged?.agreement ?? '',
    license?.id ?? '',
  ],
  none: 'No decisions',
};

export function addDecisions(program: Program): void {
  const command = program
    .command('decisions')
    .description('search the recorded grants and refusals')
    .option('--subject <subject>', "only this subject's")
    .option('--asset <asset>', 'only those on this asset')
    .option('--agreement <id>', 'only grants charged to it, and refusals that considered it')
    .addOption(new Option('--granted', 'only grants').conflicts('refused'))
    .option('--refused', 'only refusals')
    .option('--from <time>', 'the first moment included; a bare date is the start of that UTC day')
    .option('--to <time>', 'the first moment left out; a bare date includes that whole UTC day');
  withPageOptions(command).remote(search);
}

async function search(client: AccplClient, { json, all, limit, granted, refused, ...filter }: Options): Promise<void> {
  const query = { ...filter, granted: granted ? ('true' as const) : refused ? ('false' as const) : undefined };
  let firstRetained = 1;
  await printPage(
    { json, all, limit },
    async (page) => {
      const found = await client.call('get', '/v1/decisions', { query: { ...query, ...page } });
      firstRetained = found.retainedFrom;
      return found;
    },
    LISTING,
  );
  if (firstRetained > 1)
    printNote(`The search starts at event ${firstRetained}. Earlier ones are only in the archive.`);
}
