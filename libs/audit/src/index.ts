export { MAX_FINDINGS, type Finding, type FindingType } from './finding.js';
export { MalformedEvent, readEventLine } from './read-event.js';
export { ReplayState } from './replay-state.js';
export { Replayer, type ReplayMark } from './replayer.js';
