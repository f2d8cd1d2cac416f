import type { Agreement, Environment } from '#accpl';
import { AgreementFacts } from './agreement-facts.js';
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
  /** Active agreements: inclusive ones under each `indexKey(asset, subject)`, exclusive ones under the asset. */
  private readonly index = new Map<string, AgreementRecord[]>();

  put(record: AgreementRecord): void {
    const previous = this.agreements.get(record.id);
    for (const key of previous ? indexKeys(previous) : []) {
      const rest = this.index.get(key)?.filter((other) => other !== previous) ?? [];
      if (rest.length > 0) this.index.set(key, rest);
      else this.index.delete(key);
    }
    this.agreements.set(record.id, record);
    for (const key of indexKeys(record)) {
      const records = this.index.get(key);
      if (records) records.push(record);
      else this.index.set(key, [record]);
    }
  }

  /** The active agreements on the asset that name the subject or are exclusive, oldest first. */
  candidates(asset: string, subject: string): readonly AgreementRecord[] {
    const naming = this.index.get(indexKey(asset, subject)) ?? [];
    const exclusive = this.index.get(asset);
    if (!exclusive && naming.length < 2) return naming;
    return [...naming, ...(exclusive ?? [])].sort((a, b) => a.issuedPosition - b.issuedPosition);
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

function indexKeys({ agreement, status }: AgreementRecord): string[] {
  if (status !== 'active') return [];
  return agreement.exclusive ? [agreement.asset] : agreement.subjects.map((name) => indexKey(agreement.asset, name));
}
