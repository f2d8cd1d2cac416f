import { normalizeAction, normalizeName, normalizePrefix } from '#accpl';
import { timeRangeOf, type TimeRange } from '#history';
import { parseDimensions, type Grouping } from '#licensing/usage';

export type UsageQuery = TimeRange & Grouping;

/** As a query string or a command line gives it. */
export type UsageQueryText = Partial<Record<'from' | 'to' | keyof Grouping, string>>;

export function parseUsageQuery({ from, to, by, asset, assetPrefix, agreement, action }: UsageQueryText): UsageQuery {
  return {
    ...timeRangeOf({ from, to }),
    by: by === undefined ? [] : parseDimensions(by.split(',')),
    asset: asset === undefined ? undefined : normalizeName(asset, 'asset'),
    assetPrefix: assetPrefix === undefined ? undefined : normalizePrefix(assetPrefix, 'assetPrefix'),
    agreement: agreement === undefined ? undefined : normalizeName(agreement, 'agreement'),
    action: action === undefined ? undefined : normalizeAction(action, 'action'),
  };
}
