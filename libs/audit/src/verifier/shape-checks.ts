import { InputError, normalizeName } from '#accpl';

export type Fields = Record<string, unknown>;

export class MalformedEvent extends Error {}

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

export function demand(holds: boolean, rule: string): void {
  if (!holds) throw new MalformedEvent(rule);
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown, path: string): Fields {
  if (!isFields(value)) throw new MalformedEvent(`${path} must be a JSON object`);
  return value;
}

export function listOf(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw new MalformedEvent(`${path} must be a list`);
  return value;
}

/** In normal form, and so fit to be part of a record's key. */
export function isName(value: unknown): boolean {
  try {
    return normalizeName(value, '') === value;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function checkNames(fields: Fields, path: string, names: readonly string[]): void {
  for (const name of names) if (!isName(fields[name])) throw new MalformedEvent(`${path}.${name} must be a name`);
}

// Neighboring events mostly share their time and their expiry.
let recentTimes: readonly [string?, string?] = [];

export function isTime(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  if (value === recentTimes[0] || value === recentTimes[1]) return true;
  // Date.parse takes 30 February, and moves it into March.
  if (!TIME.test(value) || new Date(value).getUTCDate() !== Number(value.slice(8, 10))) return false;
  recentTimes = [value, recentTimes[0]];
  return true;
}

export function isTimeOrNone(value: unknown): boolean {
  return value === undefined || value === null || isTime(value);
}

export function isPositive(value: unknown, most = Number.MAX_SAFE_INTEGER): boolean {
  return Number.isSafeInteger(value) && (value as number) > 0 && (value as number) <= most;
}
