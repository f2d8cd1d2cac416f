export * from './dimensions.js';
export * from './figures.js';
export * from './keys.js';
export * from './tally.js';
