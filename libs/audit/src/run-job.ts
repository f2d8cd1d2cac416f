import { failJob, saveProgress, type JobKind } from '#audit/jobs';
import { runAudit } from './audit/audit.job.js';
import { runRebuild } from './rebuild/rebuild.job.js';
import { isInterruption, JobRefused, type RunningJob } from './running-job.js';
import { runSimulation } from './simulation/simulation.job.js';

const RUNNERS: Record<JobKind, (job: RunningJob) => Promise<void>> = {
  audit: runAudit,
  rebuild: runRebuild,
  simulation: runSimulation,
};

/** A job that is neither completed nor failed is queued again. */
export async function runJob(job: RunningJob): Promise<void> {
  const { db, claim } = job;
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
