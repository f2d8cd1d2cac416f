import { eventLine, licenseClaims, type Decision, type DecisionEvent, type LedgerEvent } from '#licensing';
import { hashLeaf } from '#merkle';
import type { Runtime } from '../runtime.js';

export type DecisionView = Pick<Decision, 'granted' | 'answer' | 'reason' | 'request' | 'charged' | 'results'> & {
  readonly position: number;
  readonly time: string;
  readonly license: { readonly id: string; readonly token?: string; readonly expiresAt: string } | null;
};

/** A recorded decision as the API shows it. History passes no token. */
export function decisionView({ type, position, time, data }: DecisionEvent, token?: string): DecisionView {
  const { granted, answer, reason, request, charged, results } = data;
  const license = type === 'LicenseGranted' ? { id: data.license.id, token, expiresAt: data.license.expiresAt } : null;
  return { granted, answer, reason, position, time, request, charged, results, license };
}

/** Signs with the key that the event names, so the token is the same after a restart or a rotation. */
export function licenseToken(
  { keyring, origin }: Runtime,
  event: LedgerEvent<'LicenseGranted'>,
  line = eventLine(event),
): Promise<string> {
  return keyring.signToken(event.data.license.kid, licenseClaims(event, origin, hashLeaf(line).toString('base64url')));
}

const REFUSALS: Record<string, string> = {
  exclusive: 'Others hold the exclusive right to this action on this asset.',
  no_agreement: 'No agreement on this asset names this subject and action.',
  limit_reached: 'Not enough uses are left.',
  prerequisite_failed: 'A prerequisite does not hold.',
};

export function refusalDetail({ reason }: DecisionView): string {
  return `${REFUSALS[reason]} Each of the results says why.`;
}
