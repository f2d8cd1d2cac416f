import {
  binds,
  canonicalJson,
  decisionsMatch,
  licensePosition,
  type Decision,
  type DecisionEvent,
  type LicenseTerms,
  type Turn,
} from '#licensing';
import type { FindingType } from './finding.js';

type Recorded = DecisionEvent['data'];

const quote = (value: unknown): string => JSON.stringify(value ?? null);

/** How a recorded decision differs from the one that the rules give, if it does. */
export function decisionFault(
  turn: Turn,
  recorded: Recorded,
  right: Recorded,
): { type: FindingType; detail: string } | undefined {
  if (!decisionsMatch(recorded, right) || (turn.rules && recorded.granted && recorded.endsAt === undefined)) {
    return { type: 'decision_differs', detail: differenceOf(recorded, right) };
  }
  if ((recorded.limits !== undefined || right.limits) && binds('limitsAreAudited', turn.rules)) {
    const [was, shouldBe] = [recorded, right].map(({ limits = [] }) => canonicalJson(limits));
    const detail = `Its limits are ${was?.slice(0, 300)}, but should have been ${shouldBe?.slice(0, 300)}.`;
    if (was !== shouldBe) return { type: 'decision_differs', detail: detail.toWellFormed() };
  }
  const detail = recorded.granted && right.granted ? licenseFault(turn, recorded.license, right.license) : undefined;
  return detail === undefined ? undefined : { type: 'invalid_license', detail };
}

function differenceOf(recorded: Decision, right: Decision): string {
  const { subject, action, asset, quantity } = recorded.request;
  const asked = `The request of ${quote(subject)} to ${action} ${quote(asset)}${quantity > 1 ? ` ${quantity} times` : ''}`;
  const [was, shouldBe] = [outcomeOf(recorded), outcomeOf(right)];
  if (was !== shouldBe) return `${asked} was ${was}, but should have been ${shouldBe}.`;
  if (recorded.granted && right.granted && recorded.endsAt !== right.endsAt) {
    return `${asked} has endsAt ${quote(recorded.endsAt)}, but should have had ${quote(right.endsAt)}.`;
  }
  return `${asked} was ${was}, but the recorded answers are not those of the replay.`;
}

function outcomeOf(decision: Decision): string {
  const { charged, reason } = decision;
  const by = 'guard' in decision ? ` by guard ${quote(decision.guard)}` : '';
  if (!charged) return `refused${by} (${quote(reason).slice(1, -1)})`;
  const { policy, agreement, version, remaining } = charged;
  const left = remaining === null ? 'no limit' : `${quote(remaining)} left`;
  return `granted (policy ${quote(policy)} of ${quote(agreement)} version ${quote(version)}, ${left})`;
}

function licenseFault(
  { position, rules }: Turn,
  { id, expiresAt, leaseEndsAt, offline }: LicenseTerms,
  right: LicenseTerms,
): string | undefined {
  if (licensePosition(id) !== position) return `The license id ${quote(id)} does not hold the grant's position.`;
  // The first release did not record how long a token lasts, so only the agreements' own windows bind.
  if (rules ? expiresAt !== right.expiresAt : expiresAt > right.expiresAt) {
    return `The token lasts until ${expiresAt}, but should have ended at ${right.expiresAt}.`;
  }
  if (offline !== right.offline)
    return `The license has offline ${quote(offline)}, but should have had ${quote(right.offline)}.`;
  if (leaseEndsAt === right.leaseEndsAt) return undefined;
  return `The lease ends at ${quote(leaseEndsAt)}, but should have ended at ${quote(right.leaseEndsAt)}.`;
}
