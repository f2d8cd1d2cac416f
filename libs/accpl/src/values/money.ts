import { fieldError, show, wrongType } from '../input-error.js';
import { CURRENCIES } from './currencies.js';

const DECIMALS = 8;
const UNITS_IN_ONE = 10n ** BigInt(DECIMALS);
const AMOUNT = /^(\d{1,18})(?:\.(\d{1,8})0{0,20})?$/;
// A sum of payments may outgrow any one amount.
const TOTAL = /^(\d{1,40})(?:\.(\d{1,8})0{0,20})?$/;
const EXACT_DIGITS_IN_A_DOUBLE = 15;

function notAnAmount(value: unknown, field: string): Error {
  const form = `a decimal like "4.99", with no sign or separators and at most 18 digits before the point and ${DECIMALS} after`;
  return wrongType(field, form, value);
}

/** An amount in hundred-millionths, so that sums are exact. */
export function parseAmount(text: string): bigint {
  const [, whole, fraction = ''] = TOTAL.exec(text) ?? [];
  if (whole === undefined) throw notAnAmount(text, 'amount');
  return BigInt(whole + fraction.padEnd(DECIMALS, '0'));
}

/** The one spelling of an amount: "5", "4.90", "0.125". */
export function formatAmount(units: bigint): string {
  if (units < 0n) return `-${formatAmount(-units)}`;
  const fraction = (units % UNITS_IN_ONE).toString().padStart(DECIMALS, '0').replace(/0+$/, '');
  return `${units / UNITS_IN_ONE}${fraction === '' ? '' : `.${fraction.padEnd(2, '0')}`}`;
}

/** The amount in a `paid` constraint, which may be zero. */
export function normalizePrice(value: unknown, field: string): string {
  const text = typeof value === 'number' ? String(value) : typeof value === 'string' ? value.trim() : '';
  if (!AMOUNT.test(text)) throw notAnAmount(value, field);
  if (typeof value === 'number' && text.replace('.', '').length > EXACT_DIGITS_IN_A_DOUBLE) {
    throw fieldError(field, 'has too many digits to be exact as a number: give it as a string');
  }
  return formatAmount(parseAmount(text));
}

/** The amount of a payment, which is positive. */
export function normalizeAmount(value: unknown, field: string): string {
  const amount = normalizePrice(value, field);
  if (amount === '0') throw fieldError(field, 'must be more than 0');
  return amount;
}

export function normalizeCurrency(value: unknown, field: string): string {
  if (typeof value !== 'string') throw wrongType(field, 'a string', value);
  const code = value.trim().toUpperCase();
  if (!CURRENCIES.has(code)) throw fieldError(field, `must be an ISO 4217 code like EUR or USD, not ${show(value)}`);
  return code;
}
