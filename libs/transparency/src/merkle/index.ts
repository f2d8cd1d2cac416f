export * from './browser.js';
export { EMPTY_ROOT, hashLeaf, hashSubtrees } from './hash.js';
export { consistencyPath, inclusionPath, subtreesOf, type LeafRange, type Subtree } from './proof-paths.js';
export { rootOf, StreamingTree } from './streaming-tree.js';
