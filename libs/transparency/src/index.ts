export * from './checkpoint-reads.js';
export * from './leaf-reads.js';
export * from './notary.js';
export * from './repair-tree.js';
export * from './tile-builder.js';
export * from './tiles.js';
export * from './tree-keeper.js';
