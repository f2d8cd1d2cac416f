export { LiveUsage, type LivePage } from './live/live-usage.js';
export { itemOf, usageCells, usageColumns, usageCsv, type UsageItem, type UsagePage } from './statement/items.js';
export {
  parseDimension,
  parseUsageQuery,
  type Dimension,
  type UsageQuery,
  type UsageQueryText,
} from './statement/query.js';
export { withinReach } from './statement/reach.js';
export type { Key } from './statement/keys.js';
export { SECTION_BYTES, Tally, type Refund } from './statement/tally.js';
