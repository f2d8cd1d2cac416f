import type { Argument, Command, Option } from 'commander';
import { addCommands } from '../../apps/cli/src/all-commands.js';
import { Program } from '../../apps/cli/src/program.js';
import { anchorOf, code, generatedPage, table } from './markdown.js';

const nameOf = (command: Command): string => `${command.parent ? `${nameOf(command.parent)} ` : ''}${command.name()}`;
const leavesOf = (command: Command): Command[] =>
  command.commands.length ? command.commands.flatMap(leavesOf) : [command];

function sentence(help: string, owner: string): string {
  if (!help) throw new Error(`${owner} has no help.`);
  return `${help[0].toUpperCase()}${help.slice(1)}.`.replace(/`[^`]*`|[*<]/g, (text) =>
    text[0] === '`' ? text : `\\${text}`,
  );
}

function usageOf(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return argument.required ? `<${name}>` : `[${name}]`;
}

function rowOf(usage: string, { description, argChoices, defaultValue }: Argument | Option) {
  const notes = [
    sentence(description, usage),
    argChoices && `One of ${argChoices.map(code).join(', ')}.`,
    typeof defaultValue === 'string' && `By default ${code(defaultValue)}.`,
  ];
  return [code(usage), notes.filter(Boolean).join(' ')];
}

function sectionOf(command: Command) {
  const { registeredArguments, options } = command;
  const isPlainJson = ({ long, description }: Option) => long === '--json' && description === 'print JSON';
  const flags = options.filter((option) => !option.hidden && !isPlainJson(option));
  const usage = [
    nameOf(command),
    ...registeredArguments.map(usageOf),
    ...flags.filter(({ mandatory }) => mandatory).map((option) => option.flags),
    ...(flags.some(({ mandatory }) => !mandatory) ? ['[flags]'] : []),
    ...(options.some(isPlainJson) ? ['[--json]'] : []),
  ];
  const rows = [
    ...registeredArguments.map((argument) => rowOf(usageOf(argument), argument)),
    ...flags.map((option) => rowOf(option.flags, option)),
  ];
  return [
    `### ${nameOf(command)}`,
    code(usage.join(' ')),
    sentence(command.description(), nameOf(command)),
    rows.length > 0 && table(['Takes', 'Meaning'], rows),
  ];
}

export function commandsPage(): string {
  const program = new Program('accpl');
  addCommands(program);
  const groups = [...new Set(program.commands.map((command) => command.helpGroup()))].map((group) => ({
    heading: group.replace(/:$/, ''),
    commands: program.commands.filter((command) => command.helpGroup() === group),
  }));
  const linkTo = (command: Command) => `[${command.name()}](#${anchorOf(nameOf(leavesOf(command)[0]))})`;
  return generatedPage(
    'Commands',
    '`accpl COMMAND --help` prints the same. In a clone, write `npx accpl` for `accpl`. `--json` prints JSON in place of text. Put `--` before arguments that start with a dash.',
    'Commands that talk to the service find it by [`ACCPL_URL` and `ACCPL_KEY`](settings.md#commands-that-talk-to-a-service).',
    table(
      ['Exit status', 'Meaning'],
      [
        [0, 'Done, or granted.'],
        [1, 'Refused, or there are findings.'],
        [2, 'Bad input, or any other error, such as a wrong key or a service that cannot be reached.'],
      ],
    ),
    groups.map(({ heading, commands }) => `- **${heading}:** ${commands.map(linkTo).join(', ')}`).join('\n'),
    ...groups.flatMap(({ heading, commands }) => [`## ${heading}`, ...commands.flatMap(leavesOf).flatMap(sectionOf)]),
  );
}
