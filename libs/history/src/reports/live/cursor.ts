import { z } from 'zod';
import { fieldError, type InputError } from '#accpl';
import { decodeCursor } from '#ledger';

const cursorSchema = z.strictObject({
  through: z.int().min(0),
  complete: z.boolean(),
  digest: z.string(),
  key: z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])).readonly(),
});

/** The last key of a page, and what pins the next page to the same events. */
type Cursor = z.infer<typeof cursorSchema>;

export function parseCursor(text: string): Cursor {
  const cursor = decodeCursor(text, cursorSchema);
  if (!cursor) throw foreignCursor();
  return cursor;
}

export function foreignCursor(): InputError {
  return fieldError('after', 'must be the `next` of a page of this same statement, on this same ledger');
}
