import type { AccplClient } from '#client';
import { readOn } from '../search/read-on.js';
import type { Cursor, Schemas } from '../service/types.js';

type Filter = 'search' | 'forSubject' | 'forAsset' | 'group' | 'collection';

interface AgreementQuery extends Partial<Record<Filter, string>> {
  status?: Schemas['Agreement']['status'];
  after?: Cursor;
  limit: number;
}

export function newestAgreements(api: AccplClient, query: AgreementQuery): Promise<Schemas['AgreementPage']> {
  return readOn(
    (after) => api.call('get', '/v1/agreements', { query: { ...query, after, order: 'desc', include: 'usedUp' } }),
    query.after,
  );
}
