import { fieldError, InputError, LIMITS, normalizeName, normalizeTime, printName, show } from '#accpl';
import { type AccplClient, AccplError, type RosterName } from '#client';
import {
  type Answers,
  batchesOf,
  linesWhere,
  losingDates,
  type MemberRow,
  readMembers,
  type Sheet,
  termName,
} from '#formats/sheets';
import { keepHeapLean } from '../lean-heap.js';
import { type JsonOption, plural, printNote, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { withService } from '../remote.js';
import { readSheetFile } from '../sheet-file.js';
import { PartLoad } from './part-load.js';

/** Half of what the route takes, since licenses wait while a batch is written. */
const BATCH = { items: 5000, bytes: LIMITS.bodyBytes / 4 };
/** One batch is read and parsed while another is written. No term is in two, so their order is free. */
const SENDERS = 2;

export interface ChangeOptions extends JsonOption, Answers {
  file?: string;
  from?: string;
  until?: string;
  source?: string;
  version?: string;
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
    let changed: number;
    try {
      const change = kind === 'add' ? await adding(client, roster, members, options) : removing(client, roster);
      changed = await send(members, change, new ProgressBar(kind === 'add' ? 'Adding' : 'Removing'));
    } catch (error) {
      if (error instanceof AccplError && error.code === 'forbidden') await noteOutOfReach(client, roster, members);
      throw error;
    }
    const unchanged = members.count - changed;
    const where = 'group' in roster ? `group ${printName(roster.group)}` : `collection ${printName(roster.collection)}`;
    const [first] = members.rows();
    const [what, late] = first?.source === undefined ? ['member', ''] : ['term', ', or had no higher version'];
    const [done, others] =
      kind === 'add'
        ? [`Added ${plural(changed, what)} to ${where}`, `there already${late}`]
        : [`Removed ${plural(changed, what)} from ${where}`, `not in it${late}`];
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
  const ofSource = sourceOf(options);
  if (file === undefined) {
    const distinct = [...new Set(names.map((name) => normalizeName(name, 'a member')))];
    return {
      count: distinct.length,
      rows: () => distinct.map((member) => ({ member, from, until, ...ofSource })),
      lines: () => [],
    };
  }
  const sheet = await readSheetFile(file, readMembers, options);
  const dates = (from ?? until) === undefined ? undefined : { from, until };
  if (!dates && !ofSource) return sheet;
  for (const row of sheet.rows()) {
    if (dates && (row.from ?? row.until) !== undefined)
      throw new InputError('invalid_argument', 'the file gives terms of its own, so leave out --from and --until');
    if (ofSource && row.source !== undefined)
      throw new InputError('invalid_argument', 'the file gives sources of its own, so leave out --source');
  }
  return {
    ...sheet,
    *rows() {
      for (const row of sheet.rows()) yield { ...row, ...dates, ...ofSource };
    },
  };
}

function sourceOf({ source, version }: ChangeOptions): Pick<MemberRow, 'source' | 'version'> | undefined {
  if (source === undefined && version !== undefined) throw fieldError('--version', 'needs --source');
  if (source === undefined) return undefined;
  if (version !== undefined && !(/^\d+$/.test(version) && Number.isSafeInteger(Number(version))))
    throw fieldError('--version', `must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}, not ${show(version)}`);
  return { source: normalizeName(source, '--source'), version: version === undefined ? undefined : Number(version) };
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
    const add = rows.filter((row) => !(keepDates && losing.has(termName(row)))).map((row) => ({ ...row, ifLater }));
    return (await client.changeMembers(roster, { add })).added;
  };
}

function removing(client: AccplClient, roster: RosterName): Change {
  return async (rows) => {
    const remove = rows.map(({ member, source, version }) =>
      source === undefined ? member : { member, source, version },
    );
    return (await client.changeMembers(roster, { remove })).removed;
  };
}

/** The service refuses a whole batch for one member outside the key's prefix, and does not say which. */
async function noteOutOfReach(client: AccplClient, roster: RosterName, members: Members): Promise<void> {
  const key = await client.call('get', '/v1/me').catch(() => undefined);
  const prefix = 'group' in roster ? key?.subjectPrefix : key?.assetPrefix;
  if (!prefix) return;
  const isOutside = Array.from(members.rows(), ({ member }) => !member.startsWith(prefix));
  const lines = linesWhere(members, (index) => isOutside[index] === true);
  if (lines) printNote(`Not starting with ${show(prefix)}: ${lines}`);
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
