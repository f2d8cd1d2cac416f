export * from './job.js';
export * from './job-claim.js';
export * from './job-dispatch.js';
export * from './job-results.js';
export * from './job-store.js';
