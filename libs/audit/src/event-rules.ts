// Whether an honest service could have written an event, given everything before it.
import {
  activeAgreement,
  amendable,
  decide,
  decisionsMatch,
  existingPayment,
  licenseExpiryMs,
  licensePosition,
  Rejection,
  requireSubject,
  type Decision,
  type DecisionEvent,
  type LedgerEvent,
} from '#licensing';
import type { Finding, FindingType } from './finding.js';
import type { ReplayState } from './replay-state.js';

const quote = (name: string): string => JSON.stringify(name);

export function judgeEvent(state: ReplayState, event: LedgerEvent, timeMs: number): Finding | undefined {
  const judge = (type: FindingType, rule: () => string | void): Finding | undefined => {
    const detail = faultOf(rule);
    return detail ? { type, position: event.position, detail } : undefined;
  };
  switch (event.type) {
    case 'LicenseGranted':
      return (
        judge('decision_differs', () => decisionFault(state, event, timeMs)) ??
        judge('invalid_license', () => licenseFault(state, event, timeMs))
      );
    case 'LicenseRefused':
      return judge('decision_differs', () => decisionFault(state, event, timeMs));
    case 'AgreementIssued':
    case 'AgreementAmended':
      return judge('invalid_agreement_change', () => versionFault(state, event));
    case 'AgreementRevoked':
      return judge('invalid_agreement_change', () => void activeAgreement(state, event.data.agreement));
    case 'LicenseRefunded':
      return judge('invalid_refund', () => refundFault(state, event));
    case 'PaymentRecorded':
      return judge('invalid_fact', () => {
        if (state.payments.has(event.data.id)) return `Payment ${quote(event.data.id)} was already recorded.`;
        return requireSubject(state, event.data.agreement, event.data.subject);
      });
    case 'PaymentReversed':
      return judge('invalid_fact', () => reversalFault(state, event));
    case 'AttributionRecorded':
      return judge('invalid_fact', () => requireSubject(state, event.data.agreement, event.data.subject));
    case 'ContentKeyDelivered':
      return judge('invalid_key_delivery', () => deliveryFault(state, event, timeMs));
    case 'ApiKeyCreated':
    case 'ApiKeyRevoked':
      return undefined;
  }
}

/** What the live service would have rejected is a fault. */
function faultOf(rule: () => string | void): string | void {
  try {
    return rule();
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

function decisionFault(state: ReplayState, { data }: DecisionEvent, timeMs: number): string | void {
  const replayed = decide(state, data.request, timeMs);
  if (decisionsMatch(data, replayed)) return;
  const { subject, action, asset, quantity } = data.request;
  const asked = `The request of ${quote(subject)} to ${action} ${quote(asset)}${quantity > 1 ? ` ${quantity} times` : ''}`;
  const [was, shouldBe] = [outcomeOf(data), outcomeOf(replayed)];
  if (was === shouldBe) return `${asked} was ${was}, but the recorded answers are not those of the replay.`;
  return `${asked} was ${was}, but should have been ${shouldBe}.`;
}

function outcomeOf({ charged, reason }: Decision): string {
  if (!charged) return `refused (${reason})`;
  const { policy, agreement, version, remaining } = charged;
  const left = remaining === null ? 'no limit' : `${JSON.stringify(remaining)} left`;
  return `granted (policy ${quote(policy)} of ${quote(agreement)} version ${JSON.stringify(version)}, ${left})`;
}

function licenseFault(state: ReplayState, event: LedgerEvent<'LicenseGranted'>, timeMs: number): string | void {
  const { id, expiresAt } = event.data.license;
  if (licensePosition(id) !== event.position) return `The license id ${quote(id)} does not hold the grant's position.`;
  // A token's lifetime is the operator's setting. Only the agreements' own windows bind.
  const latestMs = licenseExpiryMs(state, event.data, timeMs, Infinity);
  if (Date.parse(expiresAt) > latestMs) {
    return `The token lasts until ${expiresAt}, but the permission ends at ${new Date(latestMs).toISOString()}.`;
  }
}

function versionFault(
  state: ReplayState,
  { type, data }: LedgerEvent<'AgreementIssued' | 'AgreementAmended'>,
): string | void {
  const { id } = data.agreement;
  if (type === 'AgreementIssued' && state.agreements.has(id)) return `Agreement ${quote(id)} was already issued.`;
  const expected = type === 'AgreementIssued' ? 1 : amendable(state, id, data.agreement).version + 1;
  if (data.version !== expected) return `Agreement ${quote(id)} has version ${data.version} where ${expected} is next.`;
}

function refundFault(state: ReplayState, { data }: LedgerEvent<'LicenseRefunded'>): string | void {
  const grant = state.grants.find(data.license);
  if (!grant) return `License ${quote(data.license)} was never granted.`;
  if (grant.refunded) return `License ${quote(data.license)} was already refunded.`;
  const field = (['agreement', 'policy', 'subject', 'quantity'] as const).find((name) => data[name] !== grant[name]);
  if (field) {
    return `The refund's ${field} is ${JSON.stringify(data[field])}, but its grant's is ${JSON.stringify(grant[field])}.`;
  }
}

function reversalFault(state: ReplayState, { data }: LedgerEvent<'PaymentReversed'>): string | void {
  const payment = existingPayment(state, data.agreement, data.id);
  if (payment.reversed) return `Payment ${quote(data.id)} was already reversed.`;
  const field = (['subject', 'amount', 'currency'] as const).find((name) => data[name] !== payment[name]);
  if (field) return `The reversal's ${field} is ${quote(data[field])}, but its payment's is ${quote(payment[field])}.`;
}

function deliveryFault(
  state: ReplayState,
  { data }: LedgerEvent<'ContentKeyDelivered'>,
  timeMs: number,
): string | void {
  const license = `License ${quote(data.license)}`;
  const grant = state.grants.find(data.license);
  if (!grant) return `${license} was never granted.`;
  if (grant.action !== 'play') return `${license} is not a license to play.`;
  if (grant.refunded) return `${license} was refunded.`;
  if (timeMs >= Date.parse(grant.expiresAt)) return `${license} expired at ${grant.expiresAt}.`;
  activeAgreement(state, grant.agreement);
}
