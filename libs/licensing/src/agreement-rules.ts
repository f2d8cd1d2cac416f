import type { Agreement } from '#accpl';
import { canonicalJson } from './canonical-json.js';
import type { Warning } from './events.js';
import type { AgreementRecord, LedgerState } from './ledger-state.js';
import { Rejection } from './rejection.js';

export function agreementNotFound(id: string): Rejection {
  return new Rejection('agreement_not_found', `There is no agreement ${JSON.stringify(id)}.`);
}

export function existingAgreement(state: LedgerState, id: string): AgreementRecord {
  const record = state.agreements.get(id);
  if (!record) throw agreementNotFound(id);
  return record;
}

export function activeAgreement(state: LedgerState, id: string): AgreementRecord {
  const record = existingAgreement(state, id);
  if (record.status === 'revoked') {
    throw new Rejection('agreement_revoked', `Agreement ${JSON.stringify(id)} is revoked, which is for good.`);
  }
  return record;
}

/** Whether two agreements say the same. Subjects are a set, but the order of policies decides who is charged. */
export function sameAgreement(a: Agreement, b: Agreement): boolean {
  const terms = (agreement: Agreement): string =>
    canonicalJson({ ...agreement, id: null, subjects: [...agreement.subjects].sort() });
  return terms(a) === terms(b);
}

/** The record that already holds this very agreement, or nothing where its id is free. */
export function alreadyIssued(state: LedgerState, id: string, agreement: Agreement): AgreementRecord | undefined {
  if (!state.agreements.has(id)) return undefined;
  const record = activeAgreement(state, id);
  if (sameAgreement(record.agreement, agreement)) return record;
  throw new Rejection(
    'agreement_exists',
    `The id ${JSON.stringify(id)} already holds another agreement. Amend that one, or choose another id.`,
  );
}

/** The record that the agreement may replace. `expectedVersions` is the caller's If-Match. */
export function amendable(
  state: LedgerState,
  id: string,
  agreement: Agreement,
  expectedVersions?: readonly number[],
): AgreementRecord {
  const record = activeAgreement(state, id);
  if (expectedVersions && !expectedVersions.includes(record.version)) {
    throw new Rejection('version_mismatch', `If-Match does not match: the agreement is at version ${record.version}.`);
  }
  if (agreement.asset !== record.agreement.asset) {
    throw new Rejection(
      'asset_changed',
      `asset cannot change from ${JSON.stringify(record.agreement.asset)}. Issue a new agreement instead.`,
      { field: 'asset' },
    );
  }
  return record;
}

export function droppedPolicyWarnings(state: LedgerState, record: AgreementRecord, amended: Agreement): Warning[] {
  const kept = new Set(amended.policies.map((policy) => policy.id));
  return record.agreement.policies.flatMap(({ id: policy }) => {
    const uses = kept.has(policy) ? 0 : state.environment(record.id).sharedUses(policy);
    if (uses === 0) return [];
    const detail =
      `Policy ${JSON.stringify(policy)} is dropped with ${uses} ${uses === 1 ? 'use' : 'uses'}. ` +
      `The set's prerequisite still counts them, but a policy with a new id starts from none.`;
    return [{ type: 'dropped_policy', agreement: record.id, policy, detail }];
  });
}
