export { exportOdrl, type ExportResult } from './export/export-odrl.js';
export { importDocuments, type ImportResult, type RightsDocument } from './import-documents.js';
export { IMPORT_LIMITS } from './limits.js';
export { TranslationRefusal } from './report.js';
export type { ImportOptions } from './translation.js';
