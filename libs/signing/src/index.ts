export { jwksOf, type Jwks } from './jwks.js';
export { Keyring, type PublicKeys } from './keyring.js';
