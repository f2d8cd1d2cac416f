export { exportLines } from './export-lines.js';
export { MAX_FINDINGS, type Finding, type FindingType } from './finding.js';
export { readEventLine } from './read-event.js';
export { MalformedEvent } from './shape-checks.js';
export { ReplayState, type ReplayLimits } from './scratch/replay-state.js';
export { Replayer, type Bookmark } from './replayer.js';
export { readTokenClaims, type TokenClaims, type TokenReceipt } from './token-receipts.js';
export { verifyExport, type ExportReport } from './verify-export.js';
