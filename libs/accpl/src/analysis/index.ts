export { cautionsOf, type KnownRosters, subjectNamesOf } from './cautions.js';
export { type ConflictResult, findConflict } from './conflict.js';
export { diff, type Diff, type Difference } from './diff.js';
export type { Finding } from './finding.js';
export { guardWarnings } from './guard-warnings.js';
export type { LeaseChange } from './lease-changes.js';
export { lint, lintEach } from './lint.js';
export type { Witness } from './witness.js';
