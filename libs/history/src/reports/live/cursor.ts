import { z } from 'zod';
import { fieldError, type InputError } from '#accpl';

const cursorSchema = z.strictObject({
  through: z.int().min(0),
  complete: z.boolean(),
  digest: z.string(),
  key: z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])).readonly(),
});

/** The last key of a page, and what pins the next page to the same events. */
export type Cursor = z.infer<typeof cursorSchema>;

export function printCursor(cursor: Cursor): string {
  return Buffer.from(JSON.stringify(cursor)).toString('base64url');
}

export function parseCursor(text: string): Cursor {
  try {
    return cursorSchema.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  } catch {
    throw foreignCursor();
  }
}

export function foreignCursor(): InputError {
  return fieldError('after', 'must be the `next` of a page of this same statement, on this same ledger');
}
