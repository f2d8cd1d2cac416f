export { exportLines } from './export-lines.js';
export { MAX_FINDINGS, type Finding, type FindingType } from './finding.js';
export { MalformedEvent, readEventLine } from './read-event.js';
export { ReplayState } from './replay-state.js';
export { Replayer, type ReplayMark } from './replayer.js';
export { readTokenClaims, type TokenClaims, type TokenReceipt } from './token-receipts.js';
export { verifyExport, type ExportReport } from './verify-export.js';
