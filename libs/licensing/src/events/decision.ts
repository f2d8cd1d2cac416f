import {
  normalizeName,
  objectOf,
  refuseUnknownFields,
  REQUEST_FIELDS,
  requestFromJson,
  type Answer,
  type Request,
} from '#accpl';

export interface LicenseRequest extends Request {
  readonly quantity: number;
  /** The only agreement that may be charged. */
  readonly agreement?: string;
  /** The license of a lease that is to end if this is granted. */
  readonly replaces?: string;
}

const FIELDS = [...REQUEST_FIELDS, 'replaces'];

export function licenseRequestFromJson(value: unknown): LicenseRequest {
  const json = objectOf(value, 'the request');
  refuseUnknownFields(json, FIELDS, '');
  if (!('replaces' in json)) return requestFromJson(json);
  const { replaces, ...request } = json;
  return { ...requestFromJson(request), replaces: normalizeName(replaces, 'replaces') };
}

/** Why a request is refused, as the manual says it. The first that fits is given. */
export const REFUSAL_REASONS = {
  exclusive: 'An exclusive agreement keeps this for others.',
  no_agreement: 'No active agreement covers this subject, asset and action.',
  limit_reached: 'Some policy fails only on counts and meters that are used up.',
  prerequisite_failed: "Anything else. Each result's `why` names the constraint that does not hold.",
};

/** The same for a renewal. */
export const RENEWAL_REFUSAL_REASONS = {
  lease_ended: 'The lease is no longer open.',
  exclusive: 'An exclusive agreement now keeps this for others.',
  no_agreement:
    'The agreement is revoked, or no longer covers the subject or asset. Or the policy has lost its id, action or lease.',
  prerequisite_failed:
    'A constraint no longer holds. Counts, meters and `not[holds[…]]` are skipped, since the grant used them.',
};

export type Reason = 'permitted' | keyof typeof REFUSAL_REASONS;
export type RenewalRefusalReason = keyof typeof RENEWAL_REFUSAL_REASONS;

export interface Charge {
  readonly agreement: string;
  readonly version: number;
  readonly policy: string;
  readonly remaining: number | null;
}

export interface DecisionResult {
  readonly agreement: string;
  readonly version: number;
  readonly policy: string;
  readonly answer: Answer;
  readonly why?: string;
}

export interface MeterLimit {
  readonly agreement: string;
  /** Null for the set's prerequisite. */
  readonly policy: string | null;
  readonly constraint: string;
  readonly limit: number;
  readonly used: number;
  readonly resetsAt: string | null;
}

interface Verdict {
  readonly answer: Answer;
  readonly reason: Reason;
  readonly request: LicenseRequest;
  readonly results: readonly DecisionResult[];
  /** The meters that a grant was entered in, or that refused it. */
  readonly limits?: readonly MeterLimit[];
  /** Each policy of a guard that was judged. On a grant, those that permit are charged. */
  readonly guards?: readonly DecisionResult[];
}

export interface Grant extends Verdict {
  readonly granted: true;
  readonly charged: Charge;
  /** When time alone ends the permission. Grants of the first release lack it. */
  readonly endsAt?: string | null;
  /** It used the last of a count or a quota. */
  readonly exhausted?: true;
  readonly replaced?: { readonly agreement: string; readonly license: string };
}

export interface Refusal extends Verdict {
  readonly granted: false;
  readonly charged: null;
  /** The guard that refused. */
  readonly guard?: string;
}

export type Decision = Grant | Refusal;
