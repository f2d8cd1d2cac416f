export * from './content-key.js';
export { ContentKeyStore } from './content-key-store.js';
export { readCpix } from './cpix.js';
export { type SealedKey, UnreadableKey } from './sealing.js';
export { servesClearKey, VENDORS } from './vendors/index.js';
export { type Term, termOf } from './vendors/term.js';
