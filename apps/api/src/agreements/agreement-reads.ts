import type pg from 'pg';
import { z } from 'zod';
import { fieldError } from '#accpl';
import { pastStanding, pastUsage } from '#history';
import {
  decodeCursor,
  encodeCursor,
  headPosition,
  listUsage,
  readAgreementAt,
  readAgreements,
  readPage,
  type UsageRow,
} from '#ledger';
import type { Page, Queryable, Reader } from '#ledger';
import { agreementNotFound, reachesSubject, seesAgreement, storedPrefix, visibleAgreement } from '#licensing';
import type { AgreementRecord, ApiKey } from '#licensing';
import { cursorName } from '../http/paging.js';
import { agreementView, needView, presentView, type AgreementView } from './agreement-view.js';
import type { UsageQuery } from './agreements.schemas.js';

/** The agreement now, or as it stood at a position, for a key that sees it now. */
export async function requireAgreement(db: Queryable, by: ApiKey, id: string, at?: number): Promise<AgreementRecord> {
  if (at !== undefined) {
    const head = await headPosition(db);
    if (at > head) throw fieldError('at', `is past the ledger's last position, ${head}`);
  }
  const record = at === undefined ? (await readAgreements(db, [id]))[0] : await readAgreementAt(db, id, at);
  if (!record || !seesAgreement(by, record)) throw agreementNotFound(id, at);
  return record;
}

export function presentAgreement(reader: Reader, by: ApiKey, id: string, include?: 'usedUp'): Promise<AgreementView> {
  return reader.ask({
    needs: (state, nowMs) => needView(state, state.agreement(id), nowMs, include),
    read: (turn) => presentView(turn, visibleAgreement(turn.state, by, id), include),
  });
}

export async function pastAgreement(pool: pg.Pool, by: ApiKey, id: string, at: number): Promise<AgreementView> {
  const record = await requireAgreement(pool, by, id, at);
  return agreementView(record, await pastStanding(pool, { ...record.agreement, id }, at));
}

export async function usagePage(pool: pg.Pool, by: ApiKey, id: string, query: UsageQuery): Promise<Page<UsageRow>> {
  const { at, after } = query;
  await requireAgreement(pool, by, id, at);
  // An earlier version may have had subjects outside the key's prefix. Those within it lie together.
  const first = [storedPrefix(by) ?? '', ''] as const;
  const place = after === undefined ? first : decodeCursor(after, z.tuple([cursorName, cursorName]));
  if (!place) throw fieldError('after', 'is not a cursor that this list gave');
  const from = { subject: place[0], policy: place[1] };
  const prefix = first[0];
  const { items, next } = await readPage(
    query.limit,
    async (limit) => {
      const rows = await (at === undefined ? listUsage(pool, id, from, limit) : pastUsage(pool, id, at, from, limit));
      return rows.filter(({ subject }) => subject.startsWith(prefix));
    },
    ({ subject, policy }) => encodeCursor([subject, policy]),
  );
  return { items: items.filter(({ subject }) => reachesSubject(by, subject)), next };
}
