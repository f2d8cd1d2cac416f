// What events do to agreements. Each `need…` names what its twin reads.
import { hasSubject, metersOf, type Agreement } from '#accpl';
import type { IdentifiedAgreement, LedgerEvent } from '../events/events.js';
import { columnsOfTerms } from './agreement-columns.js';
import { needLists, retotalLists } from './evolve-uses.js';
import { isOfHolds } from './holdings.js';
import { anyKind, keyOf, keyOfRow, type AnyRow, type Kind } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { changeOffers, needOffers } from './offers.js';
import * as records from './records.js';
import { needFiling, noteFiling, targetOf } from './targets.js';

/** An agreement as it stands, with what revoking it reads. */
export function needAgreement(state: LedgerState, id: string): records.AgreementRecord | undefined {
  const record = state.agreement(id);
  if (record) needAudiences(state, record.agreement);
  return record;
}

function needAudiences(state: LedgerState, agreement: Agreement): void {
  for (const audience of audiencesOf(agreement)) state.rows(records.audiences, keyOf(audience, targetOf(agreement)));
  needOffers(state, agreement);
}

export function needVersion(state: LedgerState, agreement: IdentifiedAgreement, isAmendment: boolean): void {
  const [{ id, subjects }, asset] = [agreement, targetOf(agreement)];
  const previous = needAgreement(state, id);
  needAudiences(state, agreement);
  needFiling(state, agreement);
  // Which of an amendment's subjects are new is not known yet.
  if (isAmendment && !state.isKnown(records.agreements, id)) return;
  const listed = previous?.agreement.subjects ?? [];
  for (const subject of subjects)
    if (!hasSubject(listed, subject)) state.rows(records.agreementSubjects, keyOf(subject, asset));
  if (!previous) return;
  for (const subject of listed) {
    if (!hasSubject(subjects, subject))
      state.rows(records.agreementSubjects, keyOf(subject, targetOf(previous.agreement)));
  }
  needLists(state, id, previous.agreement, agreement);
}

export function saveVersion(
  state: LedgerState,
  { position, actor, data }: LedgerEvent<'AgreementIssued' | 'AgreementAmended'>,
): void {
  const { agreement, version } = data;
  const [{ id, exclusive, subjects }, asset] = [agreement, targetOf(agreement)];
  const previous = state.agreement(id);
  const isSold = state.row(records.keyRights, actor.key)?.key.role === 'platform';
  const [issuedPosition, seller] = [previous?.issuedPosition ?? position, isSold ? actor.client : null];
  const terms = columnsOfTerms(agreement);
  state.put<records.AgreementRecord>(records.agreements, {
    id,
    status: 'active',
    version,
    issuedPosition,
    position,
    seller,
    ...terms,
  });
  state.add(records.agreementVersions, { agreement: id, position });

  const listed = previous?.agreement.subjects ?? [];
  if (previous) {
    retireAudiences(state, previous, position);
    for (const subject of listed.filter((each) => !hasSubject(subjects, each))) {
      retire(
        state,
        records.agreementSubjects,
        { subject, asset: targetOf(previous.agreement), agreement: id },
        position,
      );
    }
    keepFormerTerms(state, previous);
    retotalLists(state, id, previous.agreement, agreement);
  }
  for (const subject of subjects) {
    if (!hasSubject(listed, subject)) state.put(records.agreementSubjects, { subject, asset, agreement: id });
  }
  for (const audience of audiencesOf(agreement)) {
    state.put(records.audiences, { audience, asset, agreement: id, exclusive });
  }
  noteFiling(state, agreement);
  changeOffers(state, id, previous?.agreement, agreement);
}

export function revokeAgreement(state: LedgerState, { position, data }: LedgerEvent<'AgreementRevoked'>): void {
  const record = state.agreement(data.agreement);
  if (!record) return;
  state.put<records.AgreementRecord>(records.agreements, { ...record, status: 'revoked', position });
  state.add(records.agreementVersions, { agreement: record.id, position });
  retireAudiences(state, record, position);
  changeOffers(state, record.id, record.agreement);
}

function audiencesOf({ exclusive, anyone, groups = [] }: Agreement): readonly string[] {
  return exclusive || anyone ? [records.EVERYONE] : groups;
}

function retireAudiences(state: LedgerState, record: records.AgreementRecord, position: number): void {
  const [{ id, exclusive, agreement }, asset] = [record, targetOf(record.agreement)];
  for (const audience of audiencesOf(agreement)) {
    retire(state, records.audiences, { audience, asset, agreement: id, exclusive }, position);
  }
}

/** Removes a row, and keeps it for those who look at the past. */
export function retire<Row>(state: LedgerState, kind: Kind<Row>, row: Row, position: number): void {
  const was = row as AnyRow;
  const [key, item] = [keyOfRow(anyKind(kind), was), String(was[kind.each ?? ''])];
  state.add(records.formerRows, { source: kind.table, key, position, item, was });
  state.remove(kind, row);
}

function keepFormerTerms(state: LedgerState, { id, version, agreement }: records.AgreementRecord): void {
  const { prerequisite, policies } = agreement;
  if (policies.some((policy) => metersOf(agreement, policy).length > 0 || policy.prerequisite.some(isOfHolds))) {
    state.add(records.formerTerms, { agreement: id, version, terms: { prerequisite, policies } });
  }
}
