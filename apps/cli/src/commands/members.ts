import { type Command, Option } from 'commander';
import { InputError, LIMITS, normalizeName, printName } from '#accpl';
import type { RosterName } from '#client';
import { printList } from '../listing.js';
import type { ChangeOptions } from '../moving-in/change-members.js';
import { jsonOption } from '../output.js';
import { withService } from '../remote.js';
import { withSheetFlags } from '../sheet-flags.js';

interface Options extends ChangeOptions {
  group?: string;
  collection?: string;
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
    withSheetFlags(
      command(name, description)
        .argument('[names...]', 'the members')
        .option(
          '--file <file>',
          'a name on each line, or a CSV of member,from,until,source,version; - for standard input',
        )
        .option('--source <source>', 'only the term that comes from this, such as a subscription id')
        .option('--version <number>', "do nothing unless this is higher than the source's last version"),
    );

  changing('add', 'add members, or replace their terms')
    .option('--from <time>', 'when they start; a bare date is the start of that UTC day')
    .option('--until <time>', 'when they end; a bare date includes that whole UTC day')
    .option('--if-later', 'leave a present member alone, unless the new term ends later')
    .option('--keep-dates', 'leave a present member alone who has dates, where no end is given')
    .action((names: string[], options: Options) => change('add', names, options));
  changing('remove', 'remove members').action((names: string[], options: Options) => change('remove', names, options));
  command('list', 'list the members, with those whose term has ended').action((options: Options) => {
    const roster = rosterOf(options);
    return withService((client) =>
      printList(options, client.members(roster, { limit: LIMITS.page }), {
        headings: ['MEMBER', 'FROM', 'UNTIL', 'SOURCES'],
        row: ({ member, from, until, terms }) => [
          member,
          from ?? '-',
          until ?? '-',
          terms.flatMap(({ source }) => (source === null ? [] : printName(source))).join(),
        ],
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
  const { changeMembers } = await import('../moving-in/change-members.js');
  await changeMembers(rosterOf(options), kind, names, options);
}
