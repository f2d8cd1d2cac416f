import { InputError } from '#accpl';
import { Rejection } from '#licensing';
import type { Answer } from './call.js';

/** Written apart from the API's own table, so that a change to a status shows. Any other code is a 409. */
const CODES_BY_STATUS = {
  400: ['asset_changed', 'guard_changed', 'unknown_subject', 'ambiguous_value'],
  401: ['unauthorized', 'license_expired'],
  403: [
    'forbidden',
    'refund_window_closed',
    'content_key_delivered',
    'lease_relied_on',
    'not_a_play_license',
    'no_longer_covered',
    'blocked',
  ],
  404: ['agreement_not_found', 'payment_not_found', 'license_not_found', 'key_not_found'],
  412: ['version_mismatch'],
  422: ['idempotency_mismatch'],
  429: ['rate_limited'],
};

export const problem = (status: number, code: string, more = {}): Answer => ({
  status,
  body: { status, code, ...more },
});

/** What `work` answers, or the problem that it throws. */
export function orProblem(work: () => Answer): Answer {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return problem(400, error.code);
    if (!(error instanceof Rejection)) throw error;
    const [status = 409] = Object.entries(CODES_BY_STATUS).find(([, codes]) => codes.includes(error.code)) ?? [];
    return problem(Number(status), error.code);
  }
}
