import { assetCoveredUntilMs, subjectCoveredUntilMs, type Environment } from '#accpl';
import type { RosterKind } from '../events/events.js';
import { licensePosition } from '../events/license.js';
import { Facts } from './facts.js';
import { keyOf } from './kind.js';
import { isInForce } from './member-terms.js';
import { membershipsOf } from './memberships.js';
import { NO_ROWS, RecordStore } from './record-store.js';
import * as records from './records.js';
import type { AgreementRecord, Governance, GrantRecord, Lease, Terms } from './records.js';
import { ANY_GUARD, collectionsToSearch, guardsNear } from './targets.js';

const UNTOUCHED = { refunded: false, keyDelivered: false };
const AT_FIRST: Governance = {
  id: 'ledger',
  firstAdmin: null,
  admins: 1,
  rules: null,
  usedTables: [],
  prunedThrough: 0,
};

/** The records, with the questions that rules ask of them. */
export class LedgerState extends RecordStore {
  /** Where only one stream is being worked out again. The buckets of others are then passed over. */
  onlyStream?: { readonly agreement: string; readonly owner: string };

  /** A state that is all in memory, and starts empty. */
  static inMemory(): LedgerState {
    return new LedgerState(() => NO_ROWS);
  }

  get governance(): Governance {
    return this.row(records.governance, AT_FIRST.id) ?? AT_FIRST;
  }

  /** False where no record of the kind has ever had a row. So a ledger pays nothing for what it does not use. */
  uses({ table }: { table: string }): boolean {
    return this.governance.usedTables.includes(table);
  }

  noteUse({ table }: { table: string }): void {
    const { governance } = this;
    if (!this.uses({ table }))
      this.put(records.governance, { ...governance, usedTables: [...governance.usedTables, table] });
  }

  agreement(id: string): AgreementRecord | undefined {
    return this.row(records.agreements, id);
  }

  environment(agreementId: string): Environment {
    return new Facts(this, agreementId);
  }

  /** The active agreements that cover the asset, and cover the subject or are exclusive, in the order of charging: guards last. */
  candidates(asset: string, subject: string, nowMs: number): AgreementRecord[] {
    const found: AgreementRecord[] = [];
    const near = this.agreementsNear(asset, subject, nowMs);
    for (const id of near.length < 2 ? near : new Set(near)) {
      const record = this.agreement(id);
      if (record?.status !== 'active') continue;
      const { agreement } = record;
      const environment = this.environment(id);
      if (assetCoveredUntilMs(agreement, environment, asset, nowMs) === undefined) continue;
      if (agreement.exclusive || subjectCoveredUntilMs(agreement, environment, subject, nowMs) !== undefined) {
        found.push(record);
      }
    }
    return found.length < 2 ? found : found.sort(byChargingOrder);
  }

  /** An exclusive agreement is about one asset, never a collection. */
  exclusivesOn(asset: string): AgreementRecord[] {
    const rows = this.rows(records.audiences, keyOf(records.EVERYONE, asset));
    return rows.flatMap(({ agreement, exclusive }) => (exclusive && this.agreement(agreement)) || []);
  }

  /** The groups or collections of which it is a member in force, or with no time, whatever its terms. */
  rostersOf(kind: RosterKind, member: string, nowMs?: number): readonly string[] {
    const rows = membershipsOf(this, kind, member);
    if (rows.length === 0) return NO_ROWS;
    return rows.filter((row) => nowMs === undefined || isInForce(row, nowMs)).map(({ name }) => name);
  }

  /** A lease's grant comes from its own row, and any other from its event. */
  grant(licenseId: string): GrantRecord | undefined {
    const position = licensePosition(licenseId);
    if (position === undefined) return undefined;
    const key = String(position);
    const grant =
      this.row(records.leases, key) ?? (this.isKnown(records.leases, key) ? this.row(records.grants, key) : undefined);
    return grant?.id === licenseId ? grant : undefined;
  }

  isPruned(licenseId: string): boolean {
    const { prunedThrough } = this.governance;
    return prunedThrough > 0 && (licensePosition(licenseId) ?? Infinity) <= prunedThrough;
  }

  /** Pruned, and no open lease. Its rows may or may not be there, so all that a rule may know is that it has ended. */
  isGone(licenseId: string, nowMs: number): boolean {
    if (!this.isPruned(licenseId)) return false;
    const lease = this.row(records.leases, String(licensePosition(licenseId)));
    return lease?.id !== licenseId || lease.endsMs <= nowMs;
  }

  fateOf(licenseId: string): { readonly refunded: boolean; readonly keyDelivered: boolean } {
    return this.row(records.licenses, licenseId) ?? UNTOUCHED;
  }

  /** Open or ended. */
  leaseOf({ position, leaseEndsMs }: GrantRecord): Lease | undefined {
    return leaseEndsMs === null ? undefined : this.row(records.leases, String(position));
  }

  openLeaseOf(grant: GrantRecord, nowMs: number): Lease | undefined {
    const lease = this.leaseOf(grant);
    return lease && nowMs < lease.endsMs ? lease : undefined;
  }

  /** The terms under which it was granted. Nothing where they have been amended, and had no meter or `holds`. */
  termsOf({ agreement, version }: Pick<GrantRecord, 'agreement' | 'version'>): Terms | undefined {
    const record = this.agreement(agreement);
    if (!record || record.version === version) return record?.agreement;
    return this.row(records.formerTerms, keyOf(agreement, String(version)))?.terms;
  }

  /** Every candidate's id, perhaps with repeats and a few more, found by index however many other agreements there are. */
  agreementsNear(asset: string, subject: string, nowMs?: number): string[] {
    const ids: string[] = [];
    const anyListsSubjects = this.uses(records.agreementSubjects);
    const [anyAudience, anyGuard] = [this.uses(records.audiences), this.uses(ANY_GUARD)];
    const group = anyAudience || anyGuard ? this.rostersOf('group', subject, nowMs) : NO_ROWS;
    const audiences = anyAudience ? [records.EVERYONE, ...group] : NO_ROWS;
    const collection = collectionsToSearch(this, asset, nowMs);
    for (const target of [asset, ...collection]) {
      if (anyListsSubjects)
        for (const row of this.rows(records.agreementSubjects, keyOf(subject, target))) ids.push(row.agreement);
      for (const audience of audiences) {
        for (const row of this.rows(records.audiences, keyOf(audience, target))) ids.push(row.agreement);
      }
    }
    return anyGuard ? ids.concat(guardsNear(this, { subject: [subject], group, asset: [asset], collection })) : ids;
  }

  /** Whether `evolve` keeps this stream's buckets. */
  keeps(agreement: string, owner: string): boolean {
    const only = this.onlyStream;
    return !only || (only.agreement === agreement && only.owner === owner);
  }
}

/** Agreements for `*` come after others, so that a subscriber spends no free article. Otherwise the oldest comes first. */
export function byChargingOrder(a: AgreementRecord, b: AgreementRecord): number {
  return rankOf(a) - rankOf(b) || a.issuedPosition - b.issuedPosition;
}

function rankOf({ agreement }: AgreementRecord): number {
  return agreement.guard ? 2 : agreement.anyone ? 1 : 0;
}
