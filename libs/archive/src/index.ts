export * from './archiver.js';
export * from './use-archive.js';
