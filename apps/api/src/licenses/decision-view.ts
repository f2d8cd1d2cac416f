import { quotesSubjects, show } from '#accpl';
import { takeNamesOf } from '#ledger';
import { eventLine, licenseClaims } from '#licensing';
import type { ApiKey, Asker, Decision, DecisionEvent, DecisionResult, LicenseRequest, TokenEvent } from '#licensing';
import { hashLeaf } from '#transparency/merkle';
import { namedRequests } from '../people/show-names.js';
import type { Runtime } from '../runtime.js';

export type VerdictView = Pick<
  Decision,
  'granted' | 'answer' | 'reason' | 'request' | 'charged' | 'results' | 'guards' | 'limits'
> & {
  readonly time: string;
  /** The guard that refused. */
  readonly guard?: string;
  /** On a grant, when time alone ends the permission. */
  readonly endsAt?: string | null;
  /** The license of the lease that this grant ended. */
  readonly replaced?: string;
};

export interface LicenseTermsView {
  readonly id: string;
  /** Only for the client that asked, and not after a refund or a release. */
  readonly token?: string;
  readonly expiresAt: string;
  /** Only a lease has it. Null is no end. */
  readonly leaseEndsAt?: string | null;
  /** A device may keep its content keys. */
  readonly offline?: true;
}

export type DecisionView = VerdictView & { readonly position: number; readonly license: LicenseTermsView | null };

export function verdictView<Position, License>(
  decision: Decision,
  time: string,
  position: Position,
  license: License,
): VerdictView & { position: Position; license: License } {
  const { granted, answer, reason, request, charged, results, guards, limits } = decision;
  const guard = decision.granted ? undefined : decision.guard;
  const [endsAt, replaced] = decision.granted ? [decision.endsAt, decision.replaced?.license] : [];
  // prettier-ignore
  return { granted, answer, reason, guard, position, time, request, charged, results, guards, limits, endsAt, replaced, license };
}

/** An agreement that several tenants share may list the subjects of them all. */
export function whyFor({ subjectPrefix }: ApiKey, why: string): string {
  return subjectPrefix !== undefined && quotesSubjects(why) ? 'a prerequisite on listed subjects does not hold' : why;
}

export function verdictFor<View extends VerdictView>(by: ApiKey, view: View): View {
  if (by.subjectPrefix === undefined) return view;
  const hide = (result: DecisionResult): DecisionResult => ({ ...result, why: result.why && whyFor(by, result.why) });
  return { ...view, results: view.results.map(hide), guards: view.guards?.map(hide) };
}

export function licenseTermsView({ data }: TokenEvent, token?: string): LicenseTermsView {
  const { id, expiresAt, leaseEndsAt, offline } = data.license;
  return { id, token, expiresAt, leaseEndsAt, offline };
}

/** A recorded decision as the API shows it. History passes no token. */
export function decisionView(event: DecisionEvent, token?: string): DecisionView {
  const license = event.type === 'LicenseGranted' ? licenseTermsView(event, token) : null;
  return verdictView(event.data, event.time, event.position, license);
}

/** Signs with the key that the event names, so the token is the same after a restart or a rotation. */
export function licenseToken(
  { keyring, origin, directory }: Runtime,
  event: TokenEvent,
  line = eventLine(event),
  by?: Asker,
): Promise<string> {
  const sign = (request?: LicenseRequest): Promise<string> =>
    keyring.signToken(
      event.data.license.kid,
      licenseClaims(event, origin, hashLeaf(line).toString('base64url'), request),
    );
  if (!directory) return sign();
  return namedRequests(directory, [event.data.request], by, takeNamesOf(event)).then(([named]) => sign(named));
}

const REFUSALS: Record<string, string> = {
  exclusive: 'Others hold the exclusive right to this action on this asset.',
  no_agreement: 'No agreement covers this subject, asset and action.',
  limit_reached: 'Not enough uses are left.',
  prerequisite_failed: 'A prerequisite does not hold.',
};

export function refusalDetail({ reason, guard, results }: DecisionView): string {
  if (guard !== undefined)
    return `${REFUSALS[reason]} The guard ${show(guard)} refuses, and each of its results in guards says why.`;
  return `${REFUSALS[reason]}${results.length > 0 ? ' Each of the results says why.' : ''}`;
}
