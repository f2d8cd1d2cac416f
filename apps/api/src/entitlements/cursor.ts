import { fieldError } from '#accpl';
import type { Covering } from '#ledger';

/** Where a page starts: at an agreement, less the entitlements of it that were given already. */
export interface Cursor extends Covering {
  readonly skip: number;
}

export function writeCursor({ asset, agreement, skip }: Cursor): string {
  return Buffer.from(`${asset}\n${agreement}\n${skip}`).toString('base64url');
}

export function readCursor(after: string | undefined): Cursor {
  if (after === undefined) return { asset: '', agreement: '', skip: 0 };
  const [, asset, agreement, skip] =
    /^(\P{Cc}+)\n(\P{Cc}+)\n(\d{1,4})$/u.exec(Buffer.from(after, 'base64url').toString()) ?? [];
  if (asset === undefined || agreement === undefined) throw fieldError('after', "must be an earlier page's next");
  return { asset, agreement, skip: Number(skip) };
}
