import { Injectable } from '@nestjs/common';
import { listCovering, listHeldPolicies, Reader, type Page } from '#ledger';
import { entitlementsOf, needEntitlements, requireEntitlementsRight } from '#licensing';
import type { AgreementRecord, Entitlement, EntitlementQuestion, LedgerState } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database } from '../runtime.js';
import { readCursor, writeCursor, type Cursor } from './cursor.js';
import type { EntitlementsQuery } from './entitlements.schemas.js';

/** Some agreements give the caller nothing to see. A page looks on through this many reads, and then ends short. */
const MOST_READS = 10;
const BYTES_PER_PART = 200;

interface Part {
  readonly items: Entitlement[];
  readonly next?: Cursor;
}

@Injectable()
export class EntitlementLists {
  constructor(
    private readonly reader: Reader,
    private readonly database: Database,
  ) {}

  async page(caller: Caller, subject: string, { asset, after, limit }: EntitlementsQuery): Promise<Page<Entitlement>> {
    requireEntitlementsRight(caller.key, asset);
    const start = readCursor(after);
    const { items, next } = await (asset === undefined
      ? this.onAllAssets(caller, subject, start, limit)
      : this.read(caller, { subject, asset }, start, limit, (state, nowMs) => {
          const onward = state.candidates(asset, subject, nowMs).filter((record) => compare(record, start) >= 0);
          return onward.sort((a, b) => compare(a, placeOf(b)));
        }));
    return { items, next: next ? writeCursor(next) : null };
  }

  private async onAllAssets(caller: Caller, subject: string, first: Cursor, limit: number): Promise<Part> {
    const { pool } = this.database;
    const { assetPrefix } = caller.key;
    const { groups, askedMs } = await this.reader.ask({
      needs: (state, nowMs) => state.rostersOf('group', subject, nowMs),
      read: ({ state, nowMs }) => ({ groups: state.rostersOf('group', subject, nowMs), askedMs: nowMs }),
    });
    const held = await listHeldPolicies(pool, subject, askedMs);
    const items: Entitlement[] = [];
    let next: Cursor | undefined = first;
    for (let reads = 0; next && items.length < limit && reads < MOST_READS; reads++) {
      const start: Cursor = next;
      const found = await listCovering(pool, { subject, groups, assetPrefix }, { start, limit });
      const part = await this.read(caller, { subject, held }, start, limit - items.length, (state) => {
        // A collection's name says nothing of where its assets lie.
        const records = found.ids.flatMap((id) => state.agreement(id) ?? []);
        return records.filter(({ agreement }) => assetPrefix === null || !agreement.collection);
      });
      items.push(...part.items);
      next = part.next ?? (found.next && { ...found.next, skip: 0 });
    }
    return { items, next };
  }

  private read(
    { allowance }: Caller,
    asked: Omit<EntitlementQuestion, 'nowMs'>,
    start: Cursor,
    limit: number,
    recordsOf: (state: LedgerState, nowMs: number) => readonly AgreementRecord[],
  ): Promise<Part> {
    return this.reader.ask<Part>({
      needs: (state, nowMs) =>
        recordsOf(state, nowMs).forEach((each) => needEntitlements(state, each, { ...asked, nowMs })),
      read: ({ state, nowMs }) => partOf(state, recordsOf(state, nowMs), { ...asked, nowMs }, start, limit),
      bytesOf: ({ items }) => items.reduce((bytes, { limits }) => bytes + BYTES_PER_PART * (1 + limits.length), 0),
      allowance,
    });
  }
}

function partOf(
  state: LedgerState,
  records: readonly AgreementRecord[],
  question: EntitlementQuestion,
  start: Cursor,
  limit: number,
): Part {
  const items: Entitlement[] = [];
  for (const record of records) {
    const skip = record.id === start.agreement ? start.skip : 0;
    const room = limit - items.length;
    const rest = entitlementsOf(state, record, question).slice(skip);
    items.push(...rest.slice(0, room));
    if (rest.length > room) return { items, next: { ...placeOf(record), skip: skip + room } };
  }
  return { items };
}

function placeOf({ asset, id }: AgreementRecord): Cursor {
  return { asset, agreement: id, skip: 0 };
}

/** By bytes, as the database orders names. */
function compare({ asset, id }: AgreementRecord, place: Cursor): number {
  return Buffer.compare(Buffer.from(`${asset}\n${id}`), Buffer.from(`${place.asset}\n${place.agreement}`));
}
