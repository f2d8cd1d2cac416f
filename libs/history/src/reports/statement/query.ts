import { fieldError, normalizeName, normalizePrefix, show } from '#accpl';
import { timeRangeOf, type TimeRange } from '#history';

const FIXED = ['asset', 'action', 'agreement', 'client', 'day', 'month'] as const;
export const CONTEXT = 'context.';
const MOST_DIMENSIONS = 4;

export type Dimension = (typeof FIXED)[number] | `context.${string}`;

export interface UsageQuery extends TimeRange {
  readonly by: readonly Dimension[];
  readonly asset?: string | undefined;
  readonly assetPrefix?: string | undefined;
  readonly agreement?: string | undefined;
}

/** As a query string or a command line gives it. */
export type UsageQueryText = Partial<Record<'from' | 'to' | 'by' | 'asset' | 'assetPrefix' | 'agreement', string>>;

export function parseUsageQuery({ from, to, by, asset, assetPrefix, agreement }: UsageQueryText): UsageQuery {
  return {
    ...timeRangeOf({ from, to }),
    by: by === undefined ? [] : parseDimensions(by),
    asset: asset === undefined ? undefined : normalizeName(asset, 'asset'),
    assetPrefix: assetPrefix === undefined ? undefined : normalizePrefix(assetPrefix, 'assetPrefix'),
    agreement: agreement === undefined ? undefined : normalizeName(agreement, 'agreement'),
  };
}

export function parseDimension(text: string, field: string): Dimension {
  const name = text.trim();
  const attribute = name.startsWith(CONTEXT) && !name.includes(',') ? name.slice(CONTEXT.length) : '';
  const dimension = attribute
    ? (`${CONTEXT}${normalizeName(attribute, field)}` as const)
    : FIXED.find((each) => each === name);
  if (dimension) return dimension;
  throw fieldError(field, `takes ${FIXED.join(', ')} and ${CONTEXT}NAME, not ${show(name)}`);
}

function parseDimensions(text: string): Dimension[] {
  const by = text.split(',').map((each) => parseDimension(each, 'by'));
  if (by.length > MOST_DIMENSIONS) throw fieldError('by', `takes at most ${MOST_DIMENSIONS} names`, 'limit_exceeded');
  const repeated = by.find((each, index) => by.indexOf(each) !== index);
  if (repeated) throw fieldError('by', `has ${show(repeated)} twice`);
  return by;
}
