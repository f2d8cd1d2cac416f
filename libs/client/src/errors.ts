import type { Problem } from './types.js';

/** A call that failed. A refused license is an answer, and never one of these. */
export class AccplError extends Error {
  override readonly name = 'AccplError';
  /** The service's own code, or `unreachable`, `unexpected_response`, `invalid_argument` or `invalid_token`. */
  readonly code: string;
  /** Absent where no response came. */
  readonly status?: number;
  readonly problem?: Problem;
  /** The key that the call was sent with. Where the outcome is unknown, sending it again under this key is safe. */
  readonly idempotencyKey?: string;
  /** The answer's `Retry-After`. */
  readonly retryAfterMs?: number;

  constructor(
    code: string,
    message: string,
    details: {
      status?: number;
      problem?: Problem;
      idempotencyKey?: string;
      retryAfterMs?: number;
      cause?: unknown;
    } = {},
  ) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.status = details.status;
    this.problem = details.problem;
    this.idempotencyKey = details.idempotencyKey;
    this.retryAfterMs = details.retryAfterMs;
  }
}
