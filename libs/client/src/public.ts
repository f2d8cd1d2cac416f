// What `import … from 'accpl/client'` gives. Each name here is kept for good.
export { AccplClient, type SaveOptions } from './client.js';
export { AccplError } from './errors.js';
export { keepLease, type KeptLease, type LeaseOptions } from './keep-lease.js';
export type { CallOptions, ClientOptions } from './transport.js';
export type { Grant, LicenseRequest, Problem, Refusal, RosterName, Schemas } from './types.js';
export { type LicenseClaims, type VerifyOptions, verifyToken } from './verify-token.js';
