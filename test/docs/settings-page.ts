import { VARIABLE_GROUPS, VARIABLES, type Variable } from '../../libs/ledger/src/settings/variables.js';
import { code, generatedPage, table } from './markdown.js';

function rowOf(name: Variable) {
  const { default: value, unset, range, meaning } = VARIABLES[name];
  return [
    code(name),
    unset ?? code(value ?? missing(name)),
    range ? `${meaning} From ${range.join(' to ')}.` : meaning,
  ];
}

function missing(name: Variable): never {
  throw new Error(`${name} needs a default, or what holds where it is unset.`);
}

export function settingsPage(): string {
  return generatedPage(
    'Settings',
    'Settings are environment variables. An empty one counts as unset. A command with bad settings names them all, and exits with 2.',
    ...Object.entries(VARIABLE_GROUPS).flatMap(([heading, group]) => [
      `## ${heading}`,
      table(['Setting', 'Default', 'Meaning'], (Object.keys(group) as Variable[]).map(rowOf)),
    ]),
  );
}
