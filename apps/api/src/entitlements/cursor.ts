import { hkdfSync } from 'node:crypto';
import { z } from 'zod';
import { fieldError } from '#accpl';
import { decodeCursor, encodeCursor, type Covering } from '#ledger';
import { seal, unseal, type Keyring } from '#ledger/signing';
import { cursorName } from '../http/paging.js';
import { integerSchema } from '../http/schema.pipe.js';

/** Where a page starts: at an agreement, less the entitlements of it that were given already. */
export interface Cursor extends Covering {
  readonly skip: number;
}

const PURPOSE = 'entitlements cursor';

function cursorKey({ storageKey }: Keyring): Buffer {
  return Buffer.from(hkdfSync('sha256', storageKey, '', PURPOSE, 32));
}

/** It is sealed, since the agreement that comes next may be one that the caller may not read. */
export function writeCursor(keyring: Keyring, { asset, agreement, skip }: Cursor): string {
  return seal(cursorKey(keyring), Buffer.from(encodeCursor([asset, agreement, skip])), PURPOSE).toString('base64url');
}

/** Earlier releases did not seal theirs. */
export function readCursor(keyring: Keyring, after: string | undefined): Cursor {
  if (after === undefined) return { asset: '', agreement: '', skip: 0 };
  const opened = unseal(cursorKey(keyring), Buffer.from(after, 'base64url'), PURPOSE)?.toString() ?? after;
  const place = decodeCursor(opened, z.tuple([cursorName, cursorName, integerSchema(0, 9999)]));
  if (!place) throw fieldError('after', "must be an earlier page's next");
  const [asset, agreement, skip] = place;
  return { asset, agreement, skip };
}
