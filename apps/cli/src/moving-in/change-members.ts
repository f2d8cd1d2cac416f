import { InputError, LIMITS, normalizeName, normalizeTime, printName } from '#accpl';
import type { AccplClient, RosterName } from '#client';
import { type Answers, batchesOf, losingDates, type MemberRow, readMembers, type Sheet } from '#formats/sheets';
import { keepHeapLean } from '../lean-heap.js';
import { type JsonOption, plural, printNote, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { withService } from '../remote.js';
import { readSheetFile } from '../sheet-file.js';
import { PartLoad } from './part-load.js';

/** Half of what the route takes, since licenses wait while a batch is written. */
const BATCH = { items: 5000, bytes: LIMITS.bodyBytes / 4 };
/** One batch is read and parsed while another is written. No member is in two, so their order is free. */
const SENDERS = 2;

export interface ChangeOptions extends JsonOption, Answers {
  file?: string;
  from?: string;
  until?: string;
  ifLater?: boolean;
  keepDates?: boolean;
}

type Members = Pick<Sheet<MemberRow>, 'count' | 'rows' | 'lines'>;
type Change = (rows: MemberRow[]) => Promise<number>;

export async function changeMembers(
  roster: RosterName,
  kind: 'add' | 'remove',
  names: string[],
  options: ChangeOptions,
): Promise<void> {
  keepHeapLean();
  const members = await membersOf(names, options);
  await withService(async (client) => {
    const change = kind === 'add' ? await adding(client, roster, members, options) : removing(client, roster);
    const changed = await send(members, change, new ProgressBar(kind === 'add' ? 'Adding' : 'Removing'));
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

async function membersOf(names: string[], options: ChangeOptions): Promise<Members> {
  const { file, from, until } = options;
  if (names.length > 0 === (file !== undefined))
    throw new InputError('invalid_argument', 'give either names or --file');
  if (from !== undefined) normalizeTime(from, '--from', 'start');
  if (until !== undefined) normalizeTime(until, '--until', 'end');
  if (file === undefined) {
    const distinct = [...new Set(names.map((name) => normalizeName(name, 'a member')))];
    return { count: distinct.length, rows: () => distinct.map((member) => ({ member, from, until })), lines: () => [] };
  }
  const sheet = await readSheetFile(file, readMembers, options);
  if (from === undefined && until === undefined) return sheet;
  for (const row of sheet.rows()) {
    if (row.from === undefined && row.until === undefined) continue;
    throw new InputError('invalid_argument', 'the file gives terms of its own, so leave out --from and --until');
  }
  return {
    ...sheet,
    *rows() {
      for (const { member } of sheet.rows()) yield { member, from, until };
    },
  };
}

async function adding(
  client: AccplClient,
  roster: RosterName,
  members: Members,
  { ifLater, keepDates }: ChangeOptions,
): Promise<Change> {
  const losing = await losingDates(
    () => members.rows(),
    {
      find: (member) => client.membership(roster, member),
      all: () => client.members(roster, { limit: LIMITS.page }),
    },
    ifLater,
  );
  const [example] = losing;
  if (example !== undefined && !keepDates) {
    const who = `${plural(losing.size, 'present member')}, such as ${printName(example)},`;
    printNote(`warning: no end is given, so ${who} will lose dates and stay for ever. --keep-dates leaves them alone`);
  }
  return async (rows) => {
    const add = rows.filter(({ member }) => !(keepDates && losing.has(member))).map((row) => ({ ...row, ifLater }));
    return (await client.changeMembers(roster, { add })).added;
  };
}

function removing(client: AccplClient, roster: RosterName): Change {
  return async (rows) => (await client.changeMembers(roster, { remove: rows.map(({ member }) => member) })).removed;
}

/** Gives how many changed. */
async function send(members: Members, change: Change, progress: ProgressBar): Promise<number> {
  const load = new PartLoad(members);
  const batches = batchesOf(members.rows(), BATCH);
  let [taken, changed] = [0, 0];
  // The senders share the batches, so one that fails ends them for the other.
  async function sendEach(): Promise<void> {
    for (const rows of batches) {
      const count = await load.track(
        rows.map(() => taken++),
        change(rows),
      );
      changed += count;
      progress.update(load.done, members.count);
    }
  }
  const results = await Promise.allSettled(Array.from({ length: SENDERS }, sendEach));
  progress.clear();
  const failed = results.find((result) => result.status === 'rejected');
  if (!failed) return changed;
  load.printStop('member');
  throw failed.reason;
}
