import { fieldError, wrongType } from '../input-error.js';

const DECIMAL = /^[+-]?(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;
/** No double needs more, so a number with more claims a precision that would be lost. */
const MOST_DIGITS = 17;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Why reading this decimal as a double would change it in a way that matters, if it would. */
export function roundingComplaint(text: string): string | undefined {
  const value = Number(text);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return `is over the limit of ${Number.MAX_SAFE_INTEGER} (2^53-1), past which numbers are rounded`;
  }
  const [, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)));
  const digits = whole + fraction;
  const tooPrecise = /[1-9]/.test(digits.slice(digits.search(/[1-9]|$/) + MOST_DIGITS));
  const isRounded = tooPrecise || (Number.isInteger(value) && /[1-9]/.test(afterPoint));
  return isRounded ? `has too many digits, and would be rounded to ${value}` : undefined;
}

export function normalizeInteger(value: unknown, field: string, least: number, most: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value)) throw wrongType(field, 'a whole number', value);
  if (value < least) throw fieldError(field, `must be at least ${least}, not ${value}`);
  if (value > most) throw fieldError(field, `is over the limit of ${most}`, 'limit_exceeded');
  return value + 0; // Turns -0 into 0.
}

export function normalizeNumber(value: unknown, field: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw wrongType(field, 'a number', value);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw fieldError(field, `is over the limit of ${Number.MAX_SAFE_INTEGER}`, 'limit_exceeded');
  }
  return value + 0;
}

export function readCount(text: string, field: string): number {
  if (!/^\d+$/.test(text)) throw wrongType(field, 'a whole number in digits', text);
  return readNumber(text, field);
}

export function readNumber(text: string, field: string): number {
  if (!isDecimal(text)) throw wrongType(field, 'a number', text);
  const complaint = roundingComplaint(text);
  if (complaint !== undefined) throw fieldError(field, complaint, 'limit_exceeded');
  return normalizeNumber(Number(text), field);
}
