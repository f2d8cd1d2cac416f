import { fieldError, meterWarnings, show, subjectNamesOf, type Agreement } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import { canonicalJson } from '../events/canonical-json.js';
import type { IdentifiedAgreement, Warning } from '../events/events.js';
import { needAgreement, needVersion } from '../state/evolve-catalog.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { AgreementRecord } from '../state/records.js';
import { Rejection } from './rejection.js';
import { forbidden, reachesSubject, mayReach, reachOf, requireAsset, requireRole, requireSubject } from './rights.js';
import type { Decided, Rule } from './turn.js';

export function agreementNotFound(id: string, at?: number): Rejection {
  const when = at === undefined ? '' : ` at position ${at}`;
  return new Rejection('agreement_not_found', `There is no agreement ${JSON.stringify(id)}${when}.`);
}

export function requireActive(record: AgreementRecord): AgreementRecord {
  if (record.status === 'active') return record;
  throw new Rejection('agreement_revoked', `Agreement ${JSON.stringify(record.id)} is revoked, which is for good.`);
}

/** For facts that only a deal has: payments, attributions and counts. */
export function requireDeal(record: AgreementRecord): AgreementRecord {
  if (!record.agreement.guard) return requireActive(record);
  throw fieldError('agreement', `is ${show(record.id)}, a guard, which has no counts, payments or attributions`);
}

/** Whether two agreements say the same. Subjects and groups are sets, but the order of policies decides who is charged. */
export function sameAgreement(a: Agreement, b: Agreement): boolean {
  const terms = ({ id, subjects, groups = [], ...rest }: Agreement): string =>
    canonicalJson({ ...rest, subjects: subjects.toSorted(), groups: groups.toSorted() });
  return terms(a) === terms(b);
}

export function requireSeller(by: ApiKey): void {
  requireRole(by, ['platform']);
  if (by.role !== 'admin' && !by.issue) throw forbidden('Only a key made with "issue": true may do this.');
}

/** A seller does not lose an agreement because one of its subjects is forgotten. */
function subjectOutOfReach(by: ApiKey, agreement: Agreement): string | undefined {
  return by.subjectPrefix === undefined
    ? undefined
    : subjectNamesOf(agreement).find((each) => !reachesSubject(by, each, true));
}

/** What a platform may issue: inclusive, for listed subjects in its reach, and about an asset or collection in it. */
export function requireSellable(by: ApiKey, agreement: Agreement): void {
  const { guard, exclusive, groups, anyone, collection, asset } = agreement;
  requireSeller(by);
  if (by.role === 'admin') return;
  if (guard) throw forbidden('Only an admin may write a guard.');
  if (exclusive) throw forbidden('Only an admin may issue an exclusive agreement.');
  if (groups || anyone) throw forbidden('Only an admin may issue an agreement for a group or for *.');
  requireSubject(by, subjectOutOfReach(by, agreement));
  if (!collection) return requireAsset(by, asset);
  if (!by.sells?.includes(asset)) throw forbidden(`The collection ${show(asset)} is not in this key's "sells".`);
}

/** A platform sees what it could have issued, where a platform key of its client wrote the present version. */
export function seesAgreement(by: ApiKey, { seller, asset, agreement }: AgreementRecord): boolean {
  const { client, sells } = reachOf(by);
  if (client === undefined) return by.role === 'admin' || by.role === 'auditor';
  const isInReach = agreement.collection ? sells?.includes(asset) === true : mayReach(by, asset);
  return by.issue === true && seller === client && isInReach && subjectOutOfReach(by, agreement) === undefined;
}

export function visibleAgreement(state: LedgerState, by: ApiKey, id: string): AgreementRecord {
  const record = state.agreement(id);
  if (record && seesAgreement(by, record)) return record;
  throw agreementNotFound(id);
}

/** The event has no warnings yet: the conflict check and the lint are the caller's, and are not replayed. */
export function issueAgreement(agreement: IdentifiedAgreement): Rule<Decided<'AgreementIssued', AgreementRecord>> {
  return {
    needs: (state) => needVersion(state, agreement, false),
    authorize: (_turn, by) => requireSellable(by, agreement),
    decide({ state }, by) {
      const record = state.agreement(agreement.id);
      if (!record) return { type: 'AgreementIssued', data: { agreement, version: 1, warnings: [] } };
      if (seesAgreement(by, record) && sameAgreement(requireActive(record).agreement, agreement))
        return { unchanged: record };
      throw new Rejection(
        'agreement_exists',
        `The id ${JSON.stringify(agreement.id)} already holds another agreement. Amend that one, or choose another id.`,
      );
    },
  };
}

/** `expectedVersions` is the caller's If-Match. */
export function amendAgreement(
  agreement: IdentifiedAgreement,
  expectedVersions?: readonly number[],
): Rule<Decided<'AgreementAmended'>> {
  return {
    needs: (state) => [needVersion(state, agreement, true), state.environment(agreement.id).sharedUses(null)],
    authorize({ state }, by) {
      requireSellable(by, agreement);
      visibleAgreement(state, by, agreement.id);
    },
    decide({ state }, by) {
      const record = visibleAgreement(state, by, agreement.id);
      requireAmendable(record, agreement, expectedVersions);
      const warnings = [
        ...droppedPolicyWarnings(state, record, agreement),
        ...meterWarnings(record.agreement, agreement).map((warning) => ({ ...warning, agreement: record.id })),
      ];
      return { type: 'AgreementAmended', data: { agreement, version: record.version + 1, warnings } };
    },
  };
}

export function requireAmendable(
  record: AgreementRecord,
  amended: Agreement,
  expectedVersions?: readonly number[],
): void {
  const { version, agreement } = requireActive(record);
  if (expectedVersions && !expectedVersions.includes(version)) {
    throw new Rejection('version_mismatch', `If-Match does not match: the agreement is at version ${version}.`);
  }
  if (amended.guard !== agreement.guard) {
    const detail = `${show(record.id)} is ${agreement.guard ? 'a' : 'no'} guard, which an amendment cannot change. Issue a new one instead.`;
    throw new Rejection('guard_changed', detail, { field: 'guard' });
  }
  const { asset, collection, anyAsset } = agreement;
  if (amended.asset === asset && amended.collection === collection && amended.anyAsset === anyAsset) return;
  const present = anyAsset ? asset : `${collection ? 'the collection ' : ''}${JSON.stringify(asset)}`;
  const detail = `asset cannot change from ${present}. Issue a new agreement instead.`;
  throw new Rejection('asset_changed', detail, { field: 'asset' });
}

export function revokeAgreement(id: string): Rule<Decided<'AgreementRevoked', true>> {
  return {
    needs: (state) => needAgreement(state, id),
    authorize({ state }, by) {
      requireSeller(by);
      visibleAgreement(state, by, id);
    },
    decide: ({ state }) =>
      state.agreement(id)?.status === 'revoked'
        ? { unchanged: true }
        : { type: 'AgreementRevoked', data: { agreement: id } },
  };
}

function droppedPolicyWarnings(state: LedgerState, record: AgreementRecord, amended: Agreement): Warning[] {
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
