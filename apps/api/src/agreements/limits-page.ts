import { bucketOfKeys, limitsOf, limitUse, withOwnKeys, type Bucket, type LimitUse } from '#accpl';
import { listValues, type Page, type Queryable, type Reader } from '#ledger';
import { evictsFrom, isContextKey, requireSubject, seesAgreement, visibleAgreement } from '#licensing';
import type { AgreementRecord, ApiKey, LedgerState } from '#licensing';
import type { LimitsQuery } from './agreements.schemas.js';

export type Limit = LimitUse & {
  /** Up to 100 of those in a `distinct` bucket. */
  readonly values?: readonly string[];
};

interface Found {
  readonly found: { use: LimitUse; bucket?: Bucket }[];
  readonly next: string | null;
}

const MOST_VALUES = 100;
/** A page ends early after this many lists of values. */
const MOST_LISTS = 20;

export async function limitsPage(
  db: Queryable,
  reader: Reader,
  by: ApiKey,
  id: string,
  query: LimitsQuery,
): Promise<Page<Limit>> {
  requireSubject(by, query.subject);
  const { found, next } = await reader.ask({
    needs(state, nowMs) {
      const record = state.agreement(id);
      return record && readLimits(state, record, by, query, nowMs);
    },
    read({ state, nowMs }) {
      const record = state.agreement(id);
      return readLimits(
        state,
        record && evictsFrom(by, record) ? record : visibleAgreement(state, by, id),
        by,
        query,
        nowMs,
      );
    },
  });
  const items: Limit[] = [];
  for (const { use, bucket } of found)
    items.push(bucket ? { ...use, values: await listValues(db, id, bucket, MOST_VALUES) } : use);
  return { items, next };
}

/** Each with its bucket, where it is a `distinct` whose values the key may see. */
function readLimits(state: LedgerState, record: AgreementRecord, by: ApiKey, query: LimitsQuery, nowMs: number): Found {
  const { after, limit, ...asked } = query;
  const { id, agreement } = record;
  const [limits, keys] = [limitsOf(agreement), withOwnKeys(agreement, asked)];
  // A listed subject may lie outside the key's prefix.
  const seesLists = by.subjectPrefix === undefined || seesAgreement(by, record);
  const found: Found['found'] = [];
  let [end, lists] = [after, 0];
  for (const each of limits.slice(after, after + limit)) {
    if (lists === MOST_LISTS) break;
    end += 1;
    const { constraint, scope } = each;
    const use = limitUse(each, state.environment(id), keys, nowMs);
    if (!use || ('subjects' in constraint && !seesLists)) continue;
    const isListed =
      constraint.type === 'distinct' &&
      (by.role !== 'platform' || (isContextKey(constraint.of) && constraint.per?.includes('subject')));
    found.push({ use, bucket: isListed ? bucketOfKeys(constraint, scope, keys, nowMs) : undefined });
    if (isListed) lists += 1;
  }
  return { found, next: end < limits.length ? String(end) : null };
}
