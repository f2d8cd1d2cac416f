// Everything that checks proofs and checkpoints. Nothing here imports from Node.
export { equalBytes, fromBase64, toBase64, toHex } from './bytes.js';
export { findSigner, parseCheckpoint, signCheckpoint, type Checkpoint, type VerifyEd25519 } from './checkpoint.js';
export { findCosignature } from './cosignature.js';
export { cleanLines, NoteFormatError } from './note-format-error.js';
export * from './verifier-key.js';
export { verifyConsistency, verifyInclusion, type TreeHead } from './verify-proof.js';
export { HASH_BYTES, leafHashOf, type Sha256 } from './web-hash.js';
