export type RejectionCode =
  | 'agreement_not_found'
  | 'agreement_exists'
  | 'agreement_revoked'
  | 'agreement_conflict'
  | 'asset_changed'
  | 'version_mismatch'
  | 'unknown_subject'
  | 'payment_not_found'
  | 'refund_window_closed'
  | 'content_key_delivered'
  | 'lease_relied_on'
  | 'license_not_found'
  | 'license_refunded'
  | 'license_expired'
  | 'not_a_play_license'
  | 'no_longer_covered'
  | 'blocked'
  | 'guard_changed'
  | 'not_a_lease'
  | 'lease_ended'
  | 'rate_limited'
  | 'ambiguous_value'
  | 'too_many_memberships'
  | 'already_carried'
  | 'no_such_meter'
  | 'names_in_ledger'
  | 'unauthorized'
  | 'forbidden'
  | 'key_not_found'
  | 'last_admin_key'
  | 'idempotency_mismatch'
  | 'too_much_work'
  | 'statement_too_large'
  | 'record_too_large'
  | 'event_too_large';

/** A command that the state does not allow. Nothing is recorded, unlike for a refused license. */
export class Rejection extends Error {
  constructor(
    readonly code: RejectionCode,
    message: string,
    readonly extra: Record<string, unknown> = {},
  ) {
    super(message);
    this.name = 'Rejection';
  }
}
