import type { z } from 'zod';

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** Reads one row more than the page holds, which shows whether there is another page. */
export async function readPage<Asked extends { readonly limit: number }, Row>(
  asked: Asked,
  read: (oneMore: Asked) => Promise<Row[]>,
  cursorOf: (last: Row) => string | number,
): Promise<Page<Row>> {
  const rows = await read({ ...asked, limit: asked.limit + 1 });
  const last = rows.length > asked.limit ? rows[asked.limit - 1] : undefined;
  return { items: rows.slice(0, asked.limit), next: last === undefined ? null : String(cursorOf(last)) };
}

/** For a place in a list that is more than one number or name. */
export function encodeCursor(place: object): string {
  return Buffer.from(JSON.stringify(place)).toString('base64url');
}

/** Undefined where it is no cursor of that shape. Earlier releases wrote `1_2`, or encoded one part to a line. */
export function decodeCursor<Place>(cursor: string, shape: z.ZodType<Place>): Place | undefined {
  if (/^\d+_\d+$/.test(cursor)) return shape.safeParse(cursor.split('_')).data;
  const text = Buffer.from(cursor, 'base64url').toString();
  try {
    return shape.parse(text.includes('\n') ? text.split('\n') : JSON.parse(text));
  } catch {
    return undefined;
  }
}
