import { STATUS_CODES } from 'node:http';
import { HttpException } from '@nestjs/common';
import { InputError } from '#accpl';
import { ArchiveUnavailable } from '#archive/store';
import { PastPruned } from '#history';
import { isUnavailable, LedgerUnavailable } from '#ledger';
import { Rejection, type RejectionCode } from '#licensing';

export interface ProblemBody {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly code: string;
  readonly detail: string;
}

export function problemBody(status: number, code: string, detail: string): ProblemBody {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, code, detail };
}

/** An RFC 9457 answer. Its `code` is stable; its detail may be reworded. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly extra: Record<string, unknown> = {},
  ) {
    super(detail);
  }

  get body(): ProblemBody {
    return { ...problemBody(this.status, this.code, this.message), ...this.extra };
  }
}

const REJECTION_STATUS: Record<RejectionCode, number> = {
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

export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) {
    return new Problem(400, error.code, error.message, { field: error.field, line: error.line, column: error.column });
  }
  if (error instanceof Rejection)
    return new Problem(REJECTION_STATUS[error.code], error.code, error.message, error.extra);
  if (error instanceof LedgerUnavailable) return new Problem(503, error.code, error.message);
  if (error instanceof PastPruned) return new Problem(410, 'pruned', error.message);
  if (error instanceof ArchiveUnavailable) return new Problem(503, 'archive_unavailable', error.message);

  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status !== undefined && status < 500 && error instanceof Error) {
    return new Problem(status, (STATUS_CODES[status] ?? 'error').toLowerCase().replaceAll(' ', '_'), error.message);
  }
  if (isUnavailable(error)) return new Problem(503, 'unavailable', 'The database is not answering. Try again shortly.');
  return new Problem(500, 'internal_error', 'Something went wrong in the service. Its log has the cause.');
}
