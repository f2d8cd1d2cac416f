export { searchIndexesSql, searchTablesSql } from '../../../db/search-tables.js';
export * from './decision-search.js';
export * from './decision-stats.js';
export * from './decisions-csv.js';
export * from './past-decision.js';
export * from './past-facts.js';
export * from './past-usage.js';
export * from './search-index.js';
export * from './sifted-events.js';
