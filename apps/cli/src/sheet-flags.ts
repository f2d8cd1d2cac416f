import { type Command, Option } from 'commander';

/** The flags that say what a file leaves open. Each has the name of its answer. */
export function withSheetFlags(command: Command): Command {
  const orders = ['day-first', 'month-first', 'year-first'];
  return command
    .addOption(
      new Option('--date-order <order>', 'the order of dates like 3/4/2027, where no row settles it').choices(orders),
    )
    .option('--time-zone <zone>', "the zone of the file's times that have none: Europe/Berlin, UTC or +01:00")
    .option('--encoding <name>', 'the encoding of a file that is not UTF-8, UTF-16 or Windows-1252, such as shift_jis')
    .addOption(
      new Option('--labels <what>', 'what to do with lines that look like a title or a total').choices([
        'skip',
        'keep',
      ]),
    );
}
