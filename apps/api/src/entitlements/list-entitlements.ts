import { Injectable } from '@nestjs/common';
import { listCovering, listHeldPolicies, Reader, type Page } from '#ledger';
import { entitlementsOf, needEntitlements, readsHeld, requireEntitlementsRight } from '#licensing';
import type { AgreementRecord, Entitlement, EntitlementQuestion, LedgerState } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database, Runtime } from '../runtime.js';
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
    private readonly runtime: Runtime,
  ) {}

  async page(caller: Caller, subject: string, { asset, after, limit }: EntitlementsQuery): Promise<Page<Entitlement>> {
    requireEntitlementsRight(caller.key, subject, asset);
    const [{ pool }, { keyring }, { assetPrefix }] = [this.database, this.runtime, caller.key];
    let next: Cursor | undefined = readCursor(keyring, after);
    const { groups, names, askedMs } = await this.look((state, nowMs) => ({
      groups: state.rostersOf('group', subject, nowMs),
      names: asset === undefined ? undefined : [asset, ...state.rostersOf('collection', asset, nowMs)],
      askedMs: nowMs,
    }));
    // A collection's name says nothing of where its assets lie.
    const isShown = ({ collection }: AgreementRecord): boolean =>
      !collection || assetPrefix === null || asset !== undefined;

    const items: Entitlement[] = [];
    let held: EntitlementQuestion['held'];
    for (let reads = 0; next && items.length < limit && reads < MOST_READS; reads++) {
      const start: Cursor = next;
      const found = await listCovering(pool, { subject, groups, assetPrefix, names }, { start, limit });
      const shown = await this.look((state) => found.ids.flatMap((id) => state.agreement(id) ?? []).filter(isShown));
      if (asset === undefined && shown.some(readsHeld)) held ??= await listHeldPolicies(pool, subject, askedMs);
      const taken = enoughFor(start.skip + limit, shown);
      const part = await this.read(caller, { subject, asset, held }, taken, start, limit - items.length);
      items.push(...part.items);
      const untaken = shown[taken.length];
      next = part.next ?? (untaken ? placeOf(untaken) : found.next && { ...found.next, skip: 0 });
    }
    return { items, next: next ? writeCursor(keyring, next) : null };
  }

  private look<Result>(at: (state: LedgerState, nowMs: number) => Result): Promise<Result> {
    return this.reader.ask({ needs: at, read: ({ state, nowMs }) => at(state, nowMs) });
  }

  private read(
    { allowance }: Caller,
    asked: Omit<EntitlementQuestion, 'nowMs'>,
    records: readonly AgreementRecord[],
    start: Cursor,
    limit: number,
  ): Promise<Part> {
    // One may have been amended or revoked since.
    const present = (state: LedgerState): AgreementRecord[] => records.flatMap(({ id }) => state.agreement(id) ?? []);
    return this.reader.ask<Part>({
      needs(state, nowMs) {
        const question = { ...asked, nowMs, rivals: new Map() };
        for (const record of present(state)) needEntitlements(state, record, question);
      },
      read: ({ state, nowMs }) => partOf(state, present(state), { ...asked, nowMs, rivals: new Map() }, start, limit),
      bytesOf: ({ items }) => items.reduce((bytes, { limits }) => bytes + BYTES_PER_PART * (1 + limits.length), 0),
      allowance,
    });
  }
}

/** The first agreements that have this many policies between them. The facts of the rest are not worth fetching. */
function enoughFor(policies: number, records: readonly AgreementRecord[]): readonly AgreementRecord[] {
  let total = 0;
  const last = records.findIndex(({ agreement }) => (total += agreement.policies.length) >= policies);
  return last === -1 ? records : records.slice(0, last + 1);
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
