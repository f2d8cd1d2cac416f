export * from './layout.js';
export * from './open-store.js';
export * from './segment-lines.js';
export { ArchiveUnavailable, readText, type ArchiveStore } from './store.js';
