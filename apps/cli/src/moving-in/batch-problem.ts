import { AccplError } from '#client';

const ITEM = /^(?:agreements|items)\[(\d+)\](?:: |\.| )?/;

/** The service names an item by its place in a batch. Its user knows it by its place in a file. */
export function aboutItem(error: AccplError, placeOf: (index: number) => string): AccplError {
  const [prefix, index] = ITEM.exec(error.message) ?? [];
  if (prefix === undefined) return error;
  return new AccplError(error.code, `${placeOf(Number(index))}: ${error.message.slice(prefix.length)}`, error);
}
