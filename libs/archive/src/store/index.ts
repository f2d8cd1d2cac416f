export * from './layout.js';
export * from './open-store.js';
export * from './segment-lines.js';
export * from './store.js';
