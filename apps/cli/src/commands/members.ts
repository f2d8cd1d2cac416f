import { type Command, Option } from 'commander';
import { InputError, LIMITS, normalizeName, normalizeTime, printName } from '#accpl';
import type { AccplClient, RosterName } from '#client';
import type { MemberRow } from '#sheets';
import { keepHeapLean } from '../lean-heap.js';
import { printList } from '../listing.js';
import { type JsonOption, jsonOption, plural, printNote, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { withService } from '../remote.js';
import { readSheetFile } from '../sheet-file.js';

/** Half of what the route takes, since licenses wait while a batch is written. */
const BATCH = { items: 5000, bytes: LIMITS.bodyBytes / 4 };
/** One batch is read and parsed while another is written. No member is in two, so their order is free. */
const SENDERS = 2;

interface Options extends JsonOption {
  group?: string;
  collection?: string;
  file?: string;
  from?: string;
  until?: string;
  ifLater?: boolean;
}

interface Members {
  readonly count: number;
  rows(): Iterable<MemberRow>;
}

export function addMembers(program: Command): void {
  const members = program.command('members').description("change or list a group's subjects or a collection's assets");
  const command = (name: string, description: string): Command =>
    members
      .command(name)
      .description(description)
      .addOption(new Option('--group <name>', 'a group of subjects').conflicts('collection'))
      .option('--collection <name>', 'a collection of assets')
      .addOption(jsonOption());
  const changing = (name: string, description: string): Command =>
    command(name, description)
      .argument('[names...]', 'the members')
      .option('--file <file>', 'a name on each line, or a CSV of member,from,until; - for standard input');

  changing('add', 'add members, or replace their terms')
    .option('--from <time>', 'when they start; a bare date is the start of that UTC day')
    .option('--until <time>', 'when they end; a bare date includes that whole UTC day')
    .option('--if-later', 'leave a present member alone, unless the new term ends later')
    .action((names: string[], options: Options) => change('add', names, options));
  changing('remove', 'remove members').action((names: string[], options: Options) => change('remove', names, options));
  command('list', 'list the members, with those whose term has ended').action((options: Options) => {
    const roster = rosterOf(options);
    return withService((client) =>
      printList(options, client.members(roster, { limit: LIMITS.page }), {
        headings: ['MEMBER', 'FROM', 'UNTIL'],
        row: ({ member, from, until }) => [member, from ?? '-', until ?? '-'],
        none: 'No members',
      }),
    );
  });
}

function rosterOf({ group, collection }: Options): RosterName {
  if (group !== undefined) return { group: normalizeName(group, '--group') };
  if (collection !== undefined) return { collection: normalizeName(collection, '--collection') };
  throw new InputError('invalid_argument', 'give --group or --collection');
}

async function change(kind: 'add' | 'remove', names: string[], options: Options): Promise<void> {
  const roster = rosterOf(options);
  keepHeapLean();
  const members = await membersOf(names, options);
  await withService(async (client) => {
    const changed = await send(client, roster, kind, members, options);
    const unchanged = members.count - changed;
    const where = 'group' in roster ? `group ${printName(roster.group)}` : `collection ${printName(roster.collection)}`;
    const [done, others] =
      kind === 'add'
        ? [`Added ${plural(changed, 'member')} to ${where}`, 'there already']
        : [`Removed ${plural(changed, 'member')} from ${where}`, 'not in it'];
    report(
      options,
      { ...roster, added: 0, removed: 0, [kind === 'add' ? 'added' : 'removed']: changed, unchanged },
      () => [unchanged === 0 ? done : `${done}; ${plural(unchanged, 'was', 'were')} ${others}`],
    );
  });
}

async function membersOf(names: string[], { file, from, until }: Options): Promise<Members> {
  if (names.length > 0 === (file !== undefined))
    throw new InputError('invalid_argument', 'give either names or --file');
  if (from !== undefined) normalizeTime(from, '--from', 'start');
  if (until !== undefined) normalizeTime(until, '--until', 'end');
  if (file === undefined) {
    const distinct = [...new Set(names.map((name) => normalizeName(name, 'a member')))];
    return { count: distinct.length, rows: () => distinct.map((member) => ({ member })) };
  }
  const sheet = await readSheetFile(file, (await import('#sheets')).readMembers);
  for (const row of from === undefined && until === undefined ? [] : sheet.rows()) {
    if (row.from === undefined && row.until === undefined) continue;
    throw new InputError('invalid_argument', 'the file gives terms of its own, so leave out --from and --until');
  }
  return sheet;
}

/** Gives how many changed. */
async function send(
  client: AccplClient,
  roster: RosterName,
  kind: 'add' | 'remove',
  members: Members,
  { from, until, ifLater }: Options,
): Promise<number> {
  const { batchesOf } = await import('#sheets');
  const progress = new ProgressBar(kind === 'add' ? 'Adding' : 'Removing');
  const joinOf = (row: MemberRow): MemberRow & Pick<Options, 'ifLater'> => ({
    member: row.member,
    from: row.from ?? from,
    until: row.until ?? until,
    ifLater,
  });
  let [sent, changed] = [0, 0];
  const batches = batchesOf(members.rows(), BATCH);
  // The senders share the batches, so one that fails ends them for the other.
  async function sendEach(): Promise<void> {
    for (const rows of batches) {
      const body = kind === 'add' ? { add: rows.map(joinOf) } : { remove: rows.map(({ member }) => member) };
      const { added, removed } = await client.changeMembers(roster, body);
      changed += added + removed;
      progress.update((sent += rows.length), members.count);
    }
  }
  try {
    for (const result of await Promise.allSettled(Array.from({ length: SENDERS }, sendEach))) {
      if (result.status === 'rejected') throw result.reason;
    }
  } finally {
    progress.clear();
    if (sent > 0 && sent < members.count) {
      printNote(
        `Stopped after ${sent.toLocaleString('en-US')} of ${plural(members.count, 'member')}. Running it again is safe.`,
      );
    }
  }
  return changed;
}
