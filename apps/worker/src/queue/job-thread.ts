import { parentPort, workerData } from 'node:worker_threads';
import { failJob, saveProgress, StaleClaimError, type JobKind } from '#jobs';
import { createPool } from '#ledger';
import { Keyring } from '#signing';
import { runAudit } from '../audit/audit.job.js';
import { runRebuild } from '../rebuild/rebuild.job.js';
import { runSimulation } from '../simulation/simulation.job.js';
import type { JobThreadData } from './job-messages.js';
import { isInterruption, JobRefused, RunningJob } from './running-job.js';

const RUNNERS: Record<JobKind, (job: RunningJob) => Promise<void>> = {
  audit: runAudit,
  rebuild: runRebuild,
  simulation: runSimulation,
};

const { claim, databaseUrl, origin, keyFile } = workerData as JobThreadData;
const db = createPool(databaseUrl, { max: 4, application_name: `accpl ${claim.id} ${claim.attempt}` });
const job = new RunningJob(db, claim, { origin, keyring: Keyring.open(keyFile) }, (message) =>
  parentPort?.postMessage(message),
);

/** A job that is neither completed nor failed is queued again. */
async function run(): Promise<void> {
  job.log({ level: 'info', fields: {}, message: `${claim.kind} started` });
  try {
    await RUNNERS[claim.kind](job);
    job.log({ level: 'info', fields: {}, message: `${claim.kind} completed` });
  } catch (error) {
    // Whatever went wrong, a takeover may be behind it: the new attempt drops this one's tables.
    await saveProgress(db, claim, 0);
    if (isInterruption(error)) throw error;
    const message = error instanceof Error ? error.message : String(error);
    await failJob(db, claim, message, error instanceof JobRefused ? error.result : undefined);
    job.log({ level: 'error', fields: { err: error }, message: `${claim.kind} failed` });
  }
}

try {
  await run();
} catch (error) {
  const outcome = error instanceof StaleClaimError ? 'was taken over' : 'was interrupted, and will be retried';
  job.log({ level: 'warn', fields: { err: error }, message: `${claim.kind} ${outcome}` });
} finally {
  await db.end();
}
