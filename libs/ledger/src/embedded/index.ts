export { Claim } from './claims.js';
export { EmbeddedPostgres, type EmbeddedOptions } from './embedded-postgres.js';
