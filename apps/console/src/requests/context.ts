import { parseJson } from '#accpl';

export type Context = Readonly<Record<string, string | number | boolean>>;

// A bare word holds nothing that someone might mean as a separator or a quote. Read as part of a value, that would
// hide the value from a constraint, and `not[oneOf[territory, GB]]` would hold.
const BARE = String.raw`[^\s,;&=|"'“”‘’]+`;
const WORD = String.raw`"(?:[^"\\]|\\.)*"|${BARE}`;
const PAIR = new RegExp(String.raw`^(${WORD})\s*=\s*(${WORD})(?:[\s,]+|$)`);
const NOT_TEXT = /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/;

const unquoted = (word: string): string => (word.startsWith('"') ? (parseJson(word) as string) : word);

/** `territory=CA, age=21`, with commas or spaces between the attributes. A value in quotes stays text. */
export function contextOf(text: string): Context {
  const context = new Map<string, Context[string]>();
  let rest = text.trim();
  while (rest !== '') {
    const [pair, name, value] = PAIR.exec(rest) ?? [];
    if (pair === undefined || name === undefined || value === undefined) {
      throw new Error(
        `The context cannot be read from “${rest}” on. Write name=value, with double quotes around a value that holds a space or punctuation.`,
      );
    }
    if (context.has(unquoted(name))) throw new Error(`The context gives “${unquoted(name)}” twice.`);
    context.set(unquoted(name), NOT_TEXT.test(value) ? (parseJson(value) as number | boolean) : unquoted(value));
    rest = rest.slice(pair.length);
  }
  return Object.fromEntries(context);
}

/** A context as it is typed, so that `contextOf` reads the same one back. */
export function contextText(context: Context = {}): string {
  const isBare = (text: string): boolean => new RegExp(`^${BARE}$`).test(text) && !NOT_TEXT.test(text);
  const word = (value: Context[string]): string =>
    typeof value === 'string' && isBare(value) ? value : JSON.stringify(value);
  return Object.entries(context)
    .map(([name, value]) => `${word(name)}=${word(value)}`)
    .join(', ');
}
