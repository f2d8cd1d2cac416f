export { JWKS_MAX_AGE_SECONDS, jwksOf, type Jwks } from './jwks.js';
export { Keyring, type PublicKeys } from './keyring.js';
export { seal, unseal } from './sealing.js';
