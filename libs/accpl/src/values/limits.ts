import { fieldError, type InputError } from '../input-error.js';

export const LIMITS = {
  nameBytes: 512,
  subjects: 100_000,
  policies: 1_000,
  constraints: 100,
  count: Number.MAX_SAFE_INTEGER,
  quantity: 1_000_000,
  contextAttributes: 32,
  /** In a meter's `per`: every attribute, the subject and the asset. */
  keys: 34,
  seats: 100_000,
  batch: 1_000,
  page: 1_000,
  bodyBytes: 8 * 1024 * 1024,
  jsonDepth: 64,
} as const;

export function overLimit(field: string, limit: number, unit: string): InputError {
  return fieldError(field, `is over the limit of ${limit.toLocaleString('en-US')} ${unit}`, 'limit_exceeded');
}
