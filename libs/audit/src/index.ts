export { MAX_FINDINGS, type Finding, type FindingType } from './finding.js';
export { ReplayState } from './replay-state.js';
export { Replayer } from './replayer.js';
