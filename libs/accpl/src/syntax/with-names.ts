import { show } from '../input-error.js';
import { ALIAS_IN_TEXT } from '../values/aliases.js';
import { printName } from './text/printer.js';

/** Words as they would be with names. An alias needs no quotes in the language, so one that has them stood for a `show`. */
export function withNames(text: string, nameOf: (alias: string) => string | undefined): string {
  return text.replace(ALIAS_IN_TEXT, (alias: string, start: number) => {
    const name = nameOf(alias);
    if (name === undefined) return alias;
    return text[start - 1] === '"' && text[start + alias.length] === '"' ? show(name).slice(1, -1) : printName(name);
  });
}
