/** In a ledger with pseudonyms, a request's names travel with its own copy of the API key, which every rule is given. */
export const NAMES = Symbol('names');

export interface KnownNames {
  /** Undefined where the subject was forgotten. */
  startsWith(alias: string, prefix: string): boolean | undefined;
}

export function knownNames(by: object | undefined): KnownNames | undefined {
  return (by as { [NAMES]?: KnownNames } | undefined)?.[NAMES];
}
