/** Each code, with the HTTP status that answers it. */
const STATUSES = {
  agreement_not_found: 404,
  agreement_exists: 409,
  agreement_revoked: 409,
  agreement_conflict: 409,
  asset_changed: 400,
  version_mismatch: 412,
  unknown_subject: 400,
  payment_not_found: 404,
  refund_window_closed: 403,
  content_key_delivered: 403,
  lease_relied_on: 403,
  license_not_found: 404,
  license_refunded: 409,
  license_expired: 401,
  not_a_play_license: 403,
  no_longer_covered: 403,
  blocked: 403,
  guard_changed: 400,
  not_a_lease: 409,
  lease_ended: 409,
  rate_limited: 429,
  ambiguous_value: 400,
  too_many_memberships: 409,
  already_carried: 409,
  no_such_meter: 409,
  names_in_ledger: 409,
  unauthorized: 401,
  forbidden: 403,
  key_not_found: 404,
  last_admin_key: 409,
  idempotency_mismatch: 422,
  too_much_work: 413,
  statement_too_large: 409,
  record_too_large: 409,
  event_too_large: 409,
};

export type RejectionCode = keyof typeof STATUSES;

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

  get status(): number {
    return STATUSES[this.code];
  }
}
