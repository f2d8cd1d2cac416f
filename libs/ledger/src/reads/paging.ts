import type { z } from 'zod';

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** Reads one row more than the page holds, which shows whether there is another. `cursor` is a field, or makes one. */
export async function readPage<Row>(
  limit: number,
  read: (rows: number) => Promise<Row[]>,
  cursor: keyof Row | ((last: Row) => string),
): Promise<Page<Row>> {
  const rows = await read(limit + 1);
  const [items, last] = [rows.slice(0, limit), rows[limit - 1]];
  if (rows.length <= limit || !last) return { items, next: null };
  return { items, next: typeof cursor === 'function' ? cursor(last) : String(last[cursor]) };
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
