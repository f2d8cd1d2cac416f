import type { Cursor } from '../service/types.js';

const MOST_READS = 50;

/** One read of a search looks at only so many names, so this reads on until something is found. */
export async function readOn<Page extends { items: unknown[]; next: Cursor | null }>(
  read: (after: Cursor | undefined) => Promise<Page>,
  after?: Cursor,
): Promise<Page> {
  for (let reads = 1; ; reads++) {
    const page = await read(after);
    if (page.items.length > 0 || page.next === null || reads === MOST_READS) return page;
    after = page.next;
  }
}
