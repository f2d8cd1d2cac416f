import { printAgreement, standingOf, type Agreement, type Standing } from '#accpl';
import type { AgreementRecord, AgreementStatus, LedgerEvent, LedgerState, Turn, Warning } from '#licensing';
import { isUsedUp } from './used-up.js';

export interface AgreementView extends Agreement {
  readonly id: string;
  readonly version: number;
  readonly status: AgreementStatus;
  /** By its `from`, `until` and `within` alone. */
  readonly standing: Standing | 'revoked';
  /** With `include=usedUp`: whether limits and time leave no use, ever. */
  readonly usedUp?: boolean;
  readonly text: string;
  /** The event that last changed it. */
  readonly position: number;
}

export interface SavedAgreement extends AgreementView {
  readonly warnings: readonly Warning[];
}

export function agreementView(
  record: Pick<AgreementRecord, 'id' | 'agreement' | 'version' | 'status' | 'position'>,
  byTime: Standing,
): AgreementView {
  const { id, agreement, version, status, position } = record;
  const { guard, subjects, groups, anyone, asset, collection, anyAsset, exclusive, prerequisite, policies } = agreement;
  const text = printAgreement(agreement);
  return {
    id,
    guard,
    subjects,
    groups,
    anyone,
    asset,
    collection,
    anyAsset,
    exclusive,
    prerequisite,
    policies,
    version,
    status,
    standing: status === 'revoked' ? status : byTime,
    text,
    position,
  };
}

export function presentStanding(
  { state, nowMs }: Turn,
  { id, agreement }: Pick<AgreementRecord, 'id' | 'agreement'>,
): Standing {
  return standingOf(agreement, state.environment(id), nowMs);
}

/** Names what `presentView` reads. */
export function needView(
  state: LedgerState,
  record: AgreementRecord | undefined,
  nowMs: number,
  include?: 'usedUp',
): void {
  if (record) state.environment(record.id).clockStartMs(null);
  if (record && include) isUsedUp(record.agreement, state.environment(record.id), nowMs);
}

export function presentView(turn: Turn, record: AgreementRecord, include?: 'usedUp'): AgreementView {
  const view = agreementView(record, presentStanding(turn, record));
  return include
    ? { ...view, usedUp: isUsedUp(record.agreement, turn.state.environment(record.id), turn.nowMs) }
    : view;
}

/** The answer comes from the event and the standing at its time, so a repeated request gets the same one. */
export function savedAgreement(
  { data, position }: LedgerEvent<'AgreementIssued' | 'AgreementAmended'>,
  standing: Standing,
): SavedAgreement {
  const { agreement, version, warnings } = data;
  return { ...agreementView({ id: agreement.id, agreement, version, status: 'active', position }, standing), warnings };
}
