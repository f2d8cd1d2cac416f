import { type Command, Option } from 'commander';
import { LIMITS, readNumber } from '#accpl';
import type { AccplClient, Schemas } from '#client';
import { printList } from '../listing.js';
import { type JsonOption, jsonOption, printJson, printNote } from '../output.js';
import { withService } from '../remote.js';

interface Options extends JsonOption {
  subject?: string;
  asset?: string;
  agreement?: string;
  from?: string;
  to?: string;
  granted?: boolean;
  refused?: boolean;
  order: 'asc' | 'desc';
  limit?: string;
  all?: boolean;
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

export function addDecisions(program: Command): void {
  program
    .command('decisions')
    .description('search the recorded grants and refusals')
    .option('--subject <subject>', "only this subject's")
    .option('--asset <asset>', 'only those on this asset')
    .option('--agreement <id>', 'only grants charged to it, and refusals that considered it')
    .addOption(new Option('--granted', 'only grants').conflicts('refused'))
    .option('--refused', 'only refusals')
    .option('--from <time>', 'the first moment included; a bare date is the start of that UTC day')
    .option('--to <time>', 'the first moment left out; a bare date includes that whole UTC day')
    .addOption(new Option('--order <order>', 'oldest or newest first').choices(['asc', 'desc']).default('desc'))
    .option('--limit <count>', 'at most this many, up to 1,000 (default: 100)')
    .addOption(new Option('--all', 'every match').conflicts('limit'))
    .addOption(jsonOption())
    .action((options: Options) => withService((client) => search(client, options)));
}

async function search(client: AccplClient, { json, all, limit, granted, refused, ...filter }: Options): Promise<void> {
  const query = { ...filter, granted: granted ? ('true' as const) : refused ? ('false' as const) : undefined };
  if (all)
    return printList({ json }, client.list('/v1/decisions', { query: { ...query, limit: LIMITS.page } }), LISTING);
  const most = limit === undefined ? undefined : readNumber(limit, '--limit');
  const page = await client.call('get', '/v1/decisions', { query: { ...query, limit: most } });
  if (json) return printJson(page);
  await printList({}, page.items, LISTING);
  if (page.next !== null) printNote('There are more. Add --all to list them.');
}
