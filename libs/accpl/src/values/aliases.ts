/** What stands for a person in a ledger with pseudonyms: a tilde, and 128 bits in base64url. */
export const ALIAS_PATTERN = String.raw`~[\w-]{21}[AQgw]`;

const ALIAS = new RegExp(`^${ALIAS_PATTERN}$`);
/** Not within a word or a URL's path, where none is ever printed. */
export const ALIAS_IN_TEXT = new RegExp(String.raw`(?<![\w/])${ALIAS_PATTERN}`, 'g');

export function isAlias(name: string): boolean {
  return ALIAS.test(name);
}

export function aliasesIn(text: string): string[] {
  return (text.includes('~') && text.match(ALIAS_IN_TEXT)) || [];
}
