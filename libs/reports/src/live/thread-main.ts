import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { createPool, isUnavailable } from '#ledger';
import { countPeriod } from './count-period.js';
import type { Answer, Question, ThreadOptions } from './counting-thread.js';
import { Sections } from './sections.js';

// Licenses come first. Only Linux keeps a priority for each thread: elsewhere this would slow the whole process.
if (process.platform === 'linux') {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process runs lower still, and may not rise.
  }
}

const { databaseUrl, timeoutMs } = workerData as ThreadOptions;
const pool = createPool(databaseUrl, { max: 3, query_timeout: timeoutMs, application_name: 'accpl reports' });
const sections = new Sections((period, tally) => countPeriod(pool, period, tally));
const answer = (message: Answer): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ id, wanted }: Question) => {
  sections.page(wanted).then(
    (page) => answer({ id, page }),
    (error: unknown) => answer({ id, failure: String(error), isUnavailable: isUnavailable(error) }),
  );
});
