import type { Agreement } from '../agreement.js';
import type { Environment } from '../environment.js';
import { hasSubject } from '../values/names.js';

/** Whether it may cover requesters whom it does not list. */
export function isOpenEnded({ groups, anyone }: Pick<Agreement, 'groups' | 'anyone'>): boolean {
  return groups !== undefined || anyone === true;
}

/** Until when the agreement covers a requester: Infinity for no bound, and undefined where it does not now. */
export function subjectCoveredUntilMs(
  agreement: Pick<Agreement, 'subjects' | 'groups' | 'anyone'>,
  environment: Environment,
  subject: string,
  nowMs: number,
): number | undefined {
  if (hasSubject(agreement.subjects, subject) || agreement.anyone) return Infinity;
  return agreement.groups && environment.memberUntilMs?.('group', agreement.groups, subject, nowMs);
}

/** The same for an asset. */
export function assetCoveredUntilMs(
  agreement: Pick<Agreement, 'asset' | 'collection' | 'anyAsset'>,
  environment: Environment,
  asset: string,
  nowMs: number,
): number | undefined {
  if (agreement.collection) return environment.memberUntilMs?.('collection', [agreement.asset], asset, nowMs);
  return agreement.asset === asset || agreement.anyAsset ? Infinity : undefined;
}
