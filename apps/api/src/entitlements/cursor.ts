import { z } from 'zod';
import { fieldError } from '#accpl';
import { decodeCursor, encodeCursor, type Covering } from '#ledger';
import { cursorName } from '../http/paging.js';
import { integerSchema } from '../http/schema.pipe.js';

/** Where a page starts: at an agreement, less the entitlements of it that were given already. */
export interface Cursor extends Covering {
  readonly skip: number;
}

export function writeCursor({ asset, agreement, skip }: Cursor): string {
  return encodeCursor([asset, agreement, skip]);
}

export function readCursor(after: string | undefined): Cursor {
  if (after === undefined) return { asset: '', agreement: '', skip: 0 };
  const place = decodeCursor(after, z.tuple([cursorName, cursorName, integerSchema(0, 9999)]));
  if (!place) throw fieldError('after', "must be an earlier page's next");
  const [asset, agreement, skip] = place;
  return { asset, agreement, skip };
}
