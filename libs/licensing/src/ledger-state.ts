import type { Agreement, Environment } from '#accpl';
import { AgreementFacts } from './agreement-facts.js';
import { AgreementIndex } from './agreement-index.js';
import type { Payment } from './events.js';

export type AgreementStatus = 'active' | 'revoked';

export interface AgreementRecord {
  readonly id: string;
  readonly agreement: Agreement;
  readonly version: number;
  readonly status: AgreementStatus;
  /** Its age, which decides who is charged. */
  readonly issuedPosition: number;
  /** The last event that changed it. */
  readonly position: number;
}

export interface LicenseMarks {
  readonly refunded: boolean;
  readonly keyDelivered: boolean;
}

const NO_FACTS: Environment = new AgreementFacts();
const NO_MARKS: LicenseMarks = { refunded: false, keyDelivered: false };

/** What decisions read. A replay holds all of it; the live path loads only the part that a batch needs. */
export class LedgerState {
  readonly agreements = new Map<string, AgreementRecord>();
  readonly facts = new Map<string, AgreementFacts>();
  readonly payments = new Map<string, Payment & { readonly reversed: boolean }>();
  /** Only licenses that something happened to, by id. The grant's event holds the rest. */
  readonly licenses = new Map<string, LicenseMarks>();
  private readonly active = new AgreementIndex();

  put(record: AgreementRecord): void {
    const previous = this.agreements.get(record.id);
    if (previous?.status === 'active') this.active.remove(previous);
    this.agreements.set(record.id, record);
    if (record.status === 'active') this.active.add(record);
  }

  /** The active agreements on the asset that name the subject or are exclusive, oldest first. */
  candidates(asset: string, subject: string): readonly AgreementRecord[] {
    return this.active.find(asset, subject);
  }

  environment(agreementId: string): Environment {
    return this.facts.get(agreementId) ?? NO_FACTS;
  }

  /** The agreement's facts, to be changed. */
  factsOf(agreementId: string): AgreementFacts {
    let facts = this.facts.get(agreementId);
    if (!facts) this.facts.set(agreementId, (facts = new AgreementFacts()));
    return facts;
  }

  marksOf(licenseId: string): LicenseMarks {
    return this.licenses.get(licenseId) ?? NO_MARKS;
  }
}

/** Joins names into one key. No name holds a control character, so keys cannot collide. */
export function indexKey(first: string, second: string): string {
  return `${first}\n${second}`;
}
