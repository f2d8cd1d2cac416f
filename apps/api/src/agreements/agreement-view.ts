import { printAgreement, type Agreement } from '#accpl';
import type { AgreementRecord, AgreementStatus, LedgerEvent, Warning } from '#licensing';

export interface AgreementView extends Agreement {
  readonly id: string;
  readonly version: number;
  readonly status: AgreementStatus;
  readonly text: string;
  readonly position: number;
}

export interface SavedAgreement extends AgreementView {
  readonly warnings: readonly Warning[];
}

export function agreementView(
  record: Pick<AgreementRecord, 'id' | 'agreement' | 'version' | 'status' | 'position'>,
): AgreementView {
  const { id, agreement, version, status, position } = record;
  const { subjects, groups, anyone, asset, collection, exclusive, prerequisite, policies } = agreement;
  const text = printAgreement(agreement);
  return {
    id,
    subjects,
    groups,
    anyone,
    asset,
    collection,
    exclusive,
    prerequisite,
    policies,
    version,
    status,
    text,
    position,
  };
}

/** The answer comes from the event alone, so a repeated request gets the same one. */
export function savedAgreement({
  data,
  position,
}: LedgerEvent<'AgreementIssued' | 'AgreementAmended'>): SavedAgreement {
  const { agreement, version, warnings } = data;
  return { ...agreementView({ id: agreement.id, agreement, version, status: 'active', position }), warnings };
}
