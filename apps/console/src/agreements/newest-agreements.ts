import type { AccplClient } from '#client';
import type { Cursor, Schemas } from '../service/types.js';

interface AgreementQuery extends Partial<Record<'search' | 'subject' | 'asset' | 'group' | 'collection', string>> {
  status?: Schemas['Agreement']['status'];
  after?: Cursor;
  limit: number;
}

const MOST_READS = 50;

/** One read of a search looks at only so many agreements, so this reads on until something is found. */
export async function newestAgreements(api: AccplClient, query: AgreementQuery): Promise<Schemas['AgreementPage']> {
  let { after } = query;
  for (let reads = 1; ; reads++) {
    const page = await api.call('get', '/v1/agreements', { query: { ...query, after, order: 'desc' } });
    if (page.items.length > 0 || page.next === null || reads === MOST_READS) return page;
    after = page.next;
  }
}
