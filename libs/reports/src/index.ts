export { exportedUsage } from './exported-usage.js';
export { LiveUsage, type LivePage } from './live/live-usage.js';
export { usageCells, usageColumns, usageCsv, type UsageItem, type UsagePage } from './statement/items.js';
export { parseDimension, parseUsageQuery, type Dimension, type UsageQueryText } from './statement/query.js';
export { withinReach } from './statement/reach.js';
