// Reads a line that nobody vouches for. Decisions are nearly all of a ledger, so their checks are written out by hand.
import { agreementFromJson, InputError, normalizeAmount, parseAmount, requestFromJson } from '#accpl';
import { canonicalJson, EVENT_FORMAT, type EventType, type LedgerEvent } from '#licensing';

type Fields = Record<string, unknown>;

export class MalformedEvent extends Error {}

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

const DATA_CHECKS: Record<EventType, (data: Fields) => void> = {
  AgreementIssued: checkAgreementVersion,
  AgreementAmended: checkAgreementVersion,
  AgreementRevoked: (data) => checkTexts(data, 'data', ['agreement']),
  LicenseGranted: checkGrant,
  LicenseRefused(data) {
    checkDecision(data);
    demand(data.granted === false && data.charged === null, 'a refusal must grant and charge nothing');
  },
  LicenseRefunded(data) {
    checkTexts(data, 'data', ['license', 'agreement', 'policy', 'subject']);
    demand(isPositive(data.quantity), 'data.quantity must be a positive whole number');
  },
  PaymentRecorded: checkPayment,
  PaymentReversed: checkPayment,
  AttributionRecorded: (data) => checkTexts(data, 'data', ['id', 'agreement', 'subject', 'to']),
  ContentKeyDelivered(data) {
    checkTexts(data, 'data', ['license']);
    demand(Array.isArray(data.kids), 'data.kids must be a list');
  },
  ApiKeyCreated: (data) => checkTexts(data, 'data', ['id', 'name', 'role', 'client']),
  ApiKeyRevoked: (data) => checkTexts(data, 'data', ['id']),
};

/** Throws MalformedEvent unless the line has every field that a replay reads. */
export function readEventLine(line: string): { event: LedgerEvent; canonical: boolean } {
  try {
    const event = fieldsOf(JSON.parse(line), 'the line');
    const canonical = isCanonical(line, event);
    demand(event.format === EVENT_FORMAT, `format must be ${EVENT_FORMAT}: another format needs a newer accpl`);
    demand(isPositive(event.position), 'position must be a positive whole number');
    demand(isTime(event.time), 'time must be a UTC time with milliseconds');
    demand(typeof event.type === 'string' && Object.hasOwn(DATA_CHECKS, event.type), 'type is not a known event type');
    checkTexts(fieldsOf(event.actor, 'actor'), 'actor', ['client', 'key']);
    const data = fieldsOf(event.data, 'data');
    if (data.idempotency !== undefined) {
      checkTexts(fieldsOf(data.idempotency, 'data.idempotency'), 'data.idempotency', ['key', 'fingerprint']);
    }
    DATA_CHECKS[event.type as EventType](data);
    return { event: event as unknown as LedgerEvent, canonical };
  } catch (error) {
    if (error instanceof SyntaxError) throw new MalformedEvent(line.trim() === '' ? 'it is blank' : 'it is not JSON');
    if (error instanceof RangeError) throw new MalformedEvent('it is nested too deeply');
    if (error instanceof InputError) throw new MalformedEvent(error.message.replace(/\.$/, ''));
    throw error;
  }
}

function isCanonical(line: string, value: Fields): boolean {
  try {
    return canonicalJson(value) === line;
  } catch {
    return false;
  }
}

function checkAgreementVersion(data: Fields): void {
  const agreement = agreementFromJson(data.agreement);
  demand(agreement.id !== undefined, 'data.agreement must have an id');
  demand(isPositive(data.version), 'data.version must be a positive whole number');
  data.agreement = agreement;
}

function checkDecision(data: Fields): void {
  const recorded = fieldsOf(data.request, 'data.request');
  const { subject, action, asset, quantity } = requestFromJson(recorded);
  demand(
    subject === recorded.subject &&
      action === recorded.action &&
      asset === recorded.asset &&
      quantity === recorded.quantity,
    'data.request must have normalized names and a quantity',
  );
  demand(typeof data.answer === 'string' && typeof data.reason === 'string', 'data must have an answer and a reason');
  demand(Array.isArray(data.results) && data.results.every(isFields), 'data.results must be a list of objects');
}

function checkGrant(data: Fields): void {
  checkDecision(data);
  demand(data.granted === true, 'a grant must have data.granted true');
  const { agreement, policy } = fieldsOf(data.charged, 'data.charged');
  demand(
    typeof agreement === 'string' && typeof policy === 'string',
    'data.charged must name an agreement and a policy',
  );
  const { id, kid, expiresAt } = fieldsOf(data.license, 'data.license');
  demand(typeof id === 'string' && typeof kid === 'string', 'data.license must have an id and a kid');
  demand(isTime(expiresAt), 'data.license.expiresAt must be a UTC time with milliseconds');
}

function checkPayment(data: Fields): void {
  checkTexts(data, 'data', ['id', 'agreement', 'subject', 'amount', 'currency']);
  normalizeAmount(data.amount, 'data.amount');
  demand(parseAmount(data.amount as string) > 0n, 'data.amount must be positive');
}

function checkTexts(fields: Fields, path: string, names: readonly string[]): void {
  for (const name of names) {
    if (typeof fields[name] !== 'string') throw new MalformedEvent(`${path}.${name} must be text`);
  }
}

// Neighboring events mostly share their time and their expiry.
let recentTimes: readonly [string?, string?] = [];

function isTime(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  if (value === recentTimes[0] || value === recentTimes[1]) return true;
  // Date.parse takes 30 February, and moves it into March.
  if (!TIME.test(value) || new Date(value).getUTCDate() !== Number(value.slice(8, 10))) return false;
  recentTimes = [value, recentTimes[0]];
  return true;
}

function isPositive(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) > 0;
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function fieldsOf(value: unknown, path: string): Fields {
  if (!isFields(value)) throw new MalformedEvent(`${path} must be a JSON object`);
  return value;
}

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new MalformedEvent(rule);
}
