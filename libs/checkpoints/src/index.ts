export { newestCheckpoint, readVerifierKeys, type StoredCheckpoint } from './checkpoint-reads.js';
export type { LedgerIdentity } from './notary.js';
export { LedgerMismatch, repairTree } from './repair-tree.js';
export { readProof, TreeDamaged } from './tiles.js';
export { TreeChecker } from './tree-checker.js';
export { TreeKeeper } from './tree-keeper.js';
