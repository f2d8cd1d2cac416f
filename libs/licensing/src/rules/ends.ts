import { answerOf, evaluate, hasSubject, permissionEndsMs, positiveOf, type Environment, type Policy } from '#accpl';
import type { LicenseRequest } from '../events/decision.js';
import { LAST_WRITABLE_MS, msOf, timeOf } from '../events/times.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { AgreementRecord } from '../state/records.js';
import type { Turn } from './turn.js';

/** A request, with the agreements that bear on it. */
export interface Asking {
  readonly state: LedgerState;
  readonly request: LicenseRequest;
  readonly nowMs: number;
  readonly candidates: readonly AgreementRecord[];
}

export interface PolicyOf {
  readonly record: AgreementRecord;
  readonly policy: Policy;
  readonly environment: Environment;
}

/** When time alone ends a permission given now, its own lease aside: its window closes, or another's exclusivity begins. */
export function permittedUntilMs(asking: Asking, { record, policy, environment }: PolicyOf): number {
  const { request, nowMs } = asking;
  return unexcludedUntilMs(asking, permissionEndsMs(record.agreement, policy, environment, nowMs, request) ?? Infinity);
}

/** The earlier of an end and the moment at which another's exclusivity next begins. */
export function unexcludedUntilMs(asking: Asking, latestMs: number): number {
  const { request, nowMs } = asking;
  let endMs = latestMs;
  for (const other of asking.candidates) {
    if (!other.exclusive || hasSubject(other.agreement.subjects, request.subject)) continue;
    for (const constraint of other.agreement.prerequisite.map(positiveOf)) {
      const timeMs = 'time' in constraint ? Date.parse(constraint.time) : nowMs;
      if (timeMs > nowMs && timeMs < endMs && excludes(asking, other, timeMs)) endMs = timeMs;
    }
  }
  return endMs;
}

export function excludes({ state, request }: Asking, { id, agreement }: AgreementRecord, atMs: number): boolean {
  // Its own subjects are never excluded, and judging them would read its facts.
  if (!agreement.exclusive || hasSubject(agreement.subjects, request.subject)) return false;
  return answerOf(evaluate(agreement, state.environment(id), request, atMs)) === 'NotPermitted';
}

/**
 * When a token must stop working, rounded down, as a JWT counts whole seconds. The first release did not record
 * its lifetime, so there this is only the latest that it can be.
 */
export function tokenExpiry({ nowMs, rules }: Turn, endsAt: string | null): string {
  const endMs = Math.min(
    nowMs + (rules?.tokenLifetimeMs ?? Infinity),
    endsAt === null ? LAST_WRITABLE_MS : msOf(endsAt),
  );
  return timeOf(Math.floor(endMs / 1000) * 1000);
}
