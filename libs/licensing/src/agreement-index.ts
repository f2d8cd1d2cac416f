import type { AgreementRecord } from './ledger-state.js';

type ByAsset = Map<string, AgreementRecord[]>;

/** Finds the active agreements that can matter to a request, however many others there are. */
export class AgreementIndex {
  private readonly exclusive: ByAsset = new Map();
  /** By subject. One with a single agreement holds it directly, which spares a replay millions of maps. */
  private readonly inclusive = new Map<string, AgreementRecord | ByAsset>();

  add(record: AgreementRecord): void {
    if (record.agreement.exclusive) return addTo(this.exclusive, record);
    for (const subject of record.agreement.subjects) {
      const held = this.inclusive.get(subject);
      if (held instanceof Map) {
        addTo(held, record);
      } else if (held) {
        const byAsset: ByAsset = new Map([[held.agreement.asset, [held]]]);
        addTo(byAsset, record);
        this.inclusive.set(subject, byAsset);
      } else {
        this.inclusive.set(subject, record);
      }
    }
  }

  remove(record: AgreementRecord): void {
    if (record.agreement.exclusive) return removeFrom(this.exclusive, record);
    for (const subject of record.agreement.subjects) {
      const held = this.inclusive.get(subject);
      if (held instanceof Map) removeFrom(held, record);
      else if (held === record) this.inclusive.delete(subject);
    }
  }

  /** Those on the asset that name the subject or are exclusive, oldest first. */
  find(asset: string, subject: string): readonly AgreementRecord[] {
    const held = this.inclusive.get(subject);
    const naming = held instanceof Map ? (held.get(asset) ?? []) : held?.agreement.asset === asset ? [held] : [];
    const exclusive = this.exclusive.get(asset);
    if (!exclusive && naming.length < 2) return naming;
    return [...naming, ...(exclusive ?? [])].sort((a, b) => a.issuedPosition - b.issuedPosition);
  }
}

function addTo(byAsset: ByAsset, record: AgreementRecord): void {
  const records = byAsset.get(record.agreement.asset);
  if (records) records.push(record);
  else byAsset.set(record.agreement.asset, [record]);
}

function removeFrom(byAsset: ByAsset, record: AgreementRecord): void {
  const { asset } = record.agreement;
  const rest = byAsset.get(asset)?.filter((other) => other !== record) ?? [];
  if (rest.length > 0) byAsset.set(asset, rest);
  else byAsset.delete(asset);
}
