export { parseDimension, type Dimension } from '#licensing/usage';
export { listStatements, readItems, statementAt, storeItems } from './issued.js';
export { countPeriod } from './live/count-period.js';
export { LiveUsage, type LivePage } from './live/live-usage.js';
export { periodOf } from './live/period.js';
export { usageCells, usageColumns, usageCsv, type UsagePage } from './statement/items.js';
export { parseUsageQuery, type UsageQuery, type UsageQueryText } from './statement/query.js';
export { mayRead, withinReach } from './statement/reach.js';
