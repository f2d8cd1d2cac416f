import type { Agreement, Policy, Prerequisite } from '#accpl';
import { evolve, LedgerState, type AgreementRecord, type LedgerEvent, type LicenseMarks } from '#licensing';
import { GrantStore } from './grant-store.js';

const MAX_SHARED_TERMS = 10_000;
const MAX_SHARED_CHARACTERS = 2000;

/** A whole ledger's state. Its `licenses` stays empty: `marksOf` reads from disk. */
export class ReplayState extends LedgerState {
  readonly grants = new GrantStore();
  private readonly terms = new Map<string, { prerequisite: Prerequisite; policies: readonly Policy[] }>();

  apply(event: LedgerEvent): void {
    evolve(this, event);
    if (event.type === 'LicenseGranted') this.grants.add(event);
    if (this.licenses.size === 0) return;
    for (const [id, marks] of this.licenses) this.grants.mark(id, marks);
    this.licenses.clear();
  }

  override marksOf(licenseId: string): LicenseMarks {
    const grant = this.grants.find(licenseId);
    return { refunded: grant?.refunded ?? false, keyDelivered: grant?.keyDelivered ?? false };
  }

  override put(record: AgreementRecord): void {
    const { id, version, status, issuedPosition, position } = record;
    super.put({ id, agreement: this.withSharedTerms(record.agreement), version, status, issuedPosition, position });
  }

  /** A large catalog repeats a few sets of terms, so one copy of each is kept. */
  private withSharedTerms({ id, subjects, asset, exclusive, prerequisite, policies }: Agreement): Agreement {
    const key = JSON.stringify([prerequisite, policies]);
    let terms = this.terms.get(key);
    if (!terms) {
      terms = { prerequisite, policies };
      if (this.terms.size === MAX_SHARED_TERMS) this.terms.clear();
      if (key.length <= MAX_SHARED_CHARACTERS) this.terms.set(key, terms);
    }
    // A copied array has no room to spare, as one that was pushed to has.
    return {
      id,
      subjects: subjects.slice(),
      asset,
      exclusive,
      prerequisite: terms.prerequisite,
      policies: terms.policies,
    };
  }
}
