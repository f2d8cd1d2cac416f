import { constants, setPriority } from 'node:os';
import { workerData } from 'node:worker_threads';
import { useArchive } from '#archive';
import { ArchiveUnavailable } from '#archive/store';
import { createPool, isUnavailable } from '#ledger';
import { serve } from '#ledger/threads';
import { countPeriod } from './count-period.js';
import { Sections, type RowPage, type RowsWanted } from './sections.js';
import { countStatement, type CountedStatement, type StatementWanted } from './shared-count.js';

export interface CountingOptions {
  readonly databaseUrl: string;
  readonly timeoutMs: number;
}

export type Wanted = RowsWanted | StatementWanted;
export type Counted =
  | { readonly found: RowPage | CountedStatement }
  | { readonly unavailable: string }
  | { readonly archiveUnavailable: string };

// Licenses come first. Only Linux keeps a priority for each thread: elsewhere this would slow the whole process.
if (process.platform === 'linux') {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process runs lower still, and may not rise.
  }
}

useArchive();
const { databaseUrl, timeoutMs } = workerData as CountingOptions;
const pool = createPool(databaseUrl, { max: 3, query_timeout: timeoutMs, application_name: 'accpl reports' });
const sections = new Sections((period, tally) => countPeriod(pool, period, tally));

serve<Wanted, Counted>(async (wanted) => {
  try {
    return { found: await ('terms' in wanted ? countStatement(sections, wanted) : sections.page(wanted)) };
  } catch (error) {
    if (error instanceof ArchiveUnavailable) return { archiveUnavailable: error.message };
    if (!isUnavailable(error)) throw error;
    return { unavailable: String(error) };
  }
});
