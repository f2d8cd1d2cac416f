export * from './layout.js';
export * from './open-store.js';
export * from './segment-lines.js';
export {
  ArchiveDamaged,
  ArchiveUnavailable,
  readText,
  SegmentMissing,
  unavailable,
  type ArchiveStore,
} from './store.js';
