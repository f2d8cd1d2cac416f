export type FindingType =
  | 'malformed_event'
  | 'non_canonical_event'
  | 'altered_event'
  | 'missing_event'
  | 'reordered_event'
  | 'repeated_event'
  | 'time_backwards'
  | 'rules_backwards'
  | 'decision_differs'
  | 'invalid_license'
  | 'invalid_agreement_change'
  | 'invalid_refund'
  | 'invalid_fact'
  | 'invalid_key_delivery'
  | 'invalid_lease'
  | 'invalid_membership'
  | 'invalid_api_key'
  | 'invalid_pruning'
  | 'invalid_statement'
  | 'invalid_pseudonyms'
  | 'unauthorized_event'
  | 'repeated_request'
  | 'bad_signature'
  | 'not_witnessed'
  | 'size_mismatch'
  | 'root_mismatch'
  | 'inconsistent_checkpoint'
  | 'token_not_in_ledger'
  | 'tree_damaged'
  | 'projection_drift';

export interface Finding {
  readonly type: FindingType;
  /** Null where the fault cannot be pinned to one event. */
  readonly position: number | null;
  readonly detail: string;
}

/** One bad event can make every later one differ, and the first findings are the ones that explain the rest. */
export const MAX_FINDINGS = 1000;
