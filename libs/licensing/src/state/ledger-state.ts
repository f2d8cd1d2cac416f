import { assetCoveredUntilMs, subjectCoveredUntilMs, type Environment } from '#accpl';
import type { RosterKind } from '../events/events.js';
import { licensePosition } from '../events/license.js';
import { Facts, isInForce } from './facts.js';
import { keyOf } from './kind.js';
import { NO_ROWS, RecordStore } from './record-store.js';
import * as records from './records.js';
import type { AgreementRecord, Governance, GrantRecord, Lease, LicenseMarks, Terms } from './records.js';

const NO_MARKS: LicenseMarks = {
  refunded: false,
  keyDelivered: false,
  released: false,
  reliedOn: false,
  leaseEndedMs: null,
};
const AT_FIRST: Governance = { id: 'ledger', firstAdmin: null, admins: 1, rules: null };

/** The records, with the questions that rules ask of them. */
export class LedgerState extends RecordStore {
  /** A hint for `readAhead`, on which no result depends. */
  lastGroups: readonly string[] = NO_ROWS;

  /** A state that is all in memory, and starts empty. */
  static inMemory(): LedgerState {
    return new LedgerState(() => NO_ROWS);
  }

  get governance(): Governance {
    return this.row(records.governance, AT_FIRST.id) ?? AT_FIRST;
  }

  agreement(id: string): AgreementRecord | undefined {
    return this.row(records.agreements, id);
  }

  environment(agreementId: string): Environment {
    return new Facts(this, agreementId);
  }

  /** The active agreements that cover the asset, and cover the subject or are exclusive, in the order of charging. */
  candidates(asset: string, subject: string, nowMs: number): AgreementRecord[] {
    const found: AgreementRecord[] = [];
    this.lastGroups = this.rostersOf('group', subject, nowMs);
    const near = this.agreementsNear(asset, subject, this.lastGroups, nowMs);
    for (const id of near.length < 2 ? near : new Set(near)) {
      const record = this.agreement(id);
      // It is still to be loaded, and its counts can come with it.
      if (!record) this.readCounts(id, subject);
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

  /** The groups or collections of which it is a member in force. */
  rostersOf(kind: RosterKind, member: string, nowMs: number): readonly string[] {
    const rows = this.rows(records.memberships, keyOf(kind, member));
    return rows.length === 0 ? NO_ROWS : rows.filter((row) => isInForce(row, nowMs)).map(({ name }) => name);
  }

  grant(licenseId: string): GrantRecord | undefined {
    const position = licensePosition(licenseId);
    const grant = position === undefined ? undefined : this.row(records.grants, String(position));
    return grant?.id === licenseId ? grant : undefined;
  }

  marksOf(licenseId: string): LicenseMarks {
    return this.row(records.licenses, licenseId) ?? NO_MARKS;
  }

  /** The grant's lease, open or lapsed. Nothing where it is none, was ended, or has been cleared away. */
  leaseOf({ agreement, request, position, leaseEndsMs }: GrantRecord): Lease | undefined {
    if (leaseEndsMs === null) return undefined;
    const held = this.rows(records.leases, keyOf(agreement, request.subject, request.asset));
    return held.find((lease) => lease.position === position);
  }

  openLeaseOf(grant: GrantRecord, nowMs: number): Lease | undefined {
    const lease = this.leaseOf(grant);
    return lease && nowMs < lease.endsMs ? lease : undefined;
  }

  /** When the grant's lease ends or ended, or null for a license that is no lease. */
  leaseEndMsOf(grant: GrantRecord): number | null {
    return this.leaseOf(grant)?.endsMs ?? this.marksOf(grant.id).leaseEndedMs ?? grant.leaseEndsMs;
  }

  /** The terms under which it was granted. Nothing where they have been amended, and had no meter or `holds`. */
  termsOf({ agreement, version }: GrantRecord): Terms | undefined {
    const record = this.agreement(agreement);
    if (!record || record.version === version) return record?.agreement;
    return this.row(records.formerTerms, keyOf(agreement, String(version)))?.terms;
  }

  /** Every candidate's id, perhaps with repeats and a few more, found by index however many other agreements there are. */
  agreementsNear(asset: string, subject: string, groups: readonly string[], nowMs: number): string[] {
    const ids: string[] = [];
    for (const target of [asset, ...this.rostersOf('collection', asset, nowMs)]) {
      for (const row of this.rows(records.agreementSubjects, keyOf(subject, target))) ids.push(row.agreement);
      for (const audience of [records.EVERYONE, ...groups]) {
        for (const row of this.rows(records.audiences, keyOf(audience, target))) ids.push(row.agreement);
      }
    }
    return ids;
  }

  /** Notes the need for what every grant changes. */
  readCounts(agreement: string, subject: string): void {
    this.rows(records.policyTotals, agreement);
    this.rows(records.usage, keyOf(agreement, subject));
  }
}

/** Agreements for `*` come last, so that a subscriber spends no free article. Otherwise the oldest comes first. */
function byChargingOrder(a: AgreementRecord, b: AgreementRecord): number {
  return Number(a.agreement.anyone ?? 0) - Number(b.agreement.anyone ?? 0) || a.issuedPosition - b.issuedPosition;
}
