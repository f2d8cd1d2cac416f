// Reads a line that nobody vouches for.
import { InputError } from '#accpl';
import { canonicalJson, EVENT_FORMAT, RULES_VERSION, type EventType, type LedgerEvent } from '#licensing';
import { DATA_CHECKS } from './event-shapes.js';
import {
  checkNames,
  demand,
  fieldsOf,
  isName,
  isPositive,
  isTime,
  MalformedEvent,
  type Fields,
} from './shape-checks.js';

/** Throws MalformedEvent unless the line has every field that a replay reads. */
export function readEventLine(line: string): { event: LedgerEvent; canonical: boolean } {
  try {
    const event = fieldsOf(JSON.parse(line), 'the line');
    const canonical = isCanonical(line, event);
    demand(event.format === EVENT_FORMAT, `format must be ${EVENT_FORMAT}: another format needs a newer accpl`);
    demand(isPositive(event.position), 'position must be a positive whole number');
    demand(isTime(event.time), 'time must be a UTC time with milliseconds');
    demand(typeof event.type === 'string' && Object.hasOwn(DATA_CHECKS, event.type), 'type is not a known event type');
    checkNames(fieldsOf(event.actor, 'actor'), 'actor', ['client', 'key']);
    if (event.rules !== undefined) checkRules(fieldsOf(event.rules, 'rules'));
    const data = fieldsOf(event.data, 'data');
    if (data.idempotency !== undefined) checkIdempotency(fieldsOf(data.idempotency, 'data.idempotency'));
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

function checkRules({ version, tokenLifetimeMs, refundWindowMs, pseudonyms, privateContext }: Fields): void {
  // Version 1 is the absence of this field.
  const isKnown = isPositive(version, RULES_VERSION) && version !== 1;
  demand(isKnown, `rules.version must be from 2 to ${RULES_VERSION}: later rules need a newer accpl`);
  demand(isPositive(tokenLifetimeMs), 'rules.tokenLifetimeMs must be a positive whole number');
  demand(refundWindowMs === 0 || isPositive(refundWindowMs), 'rules.refundWindowMs must be a whole number');
  const isListed = pseudonyms === true && Array.isArray(privateContext) && privateContext.every(isName);
  demand(isListed || (pseudonyms ?? privateContext) === undefined, 'rules.pseudonyms must come with privateContext');
}

function checkIdempotency({ key, fingerprint }: Fields): void {
  // A batch's later items have their number after a tab.
  const isKey = typeof key === 'string' && isName(key.includes('\t') ? key.replace(/\t\d{1,9}$/, '') : key);
  demand(isKey && typeof fingerprint === 'string', 'data.idempotency must have a key and a fingerprint');
}
