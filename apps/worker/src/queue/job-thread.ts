import { useArchive } from '#archive';
import { StaleClaimError, type JobClaim } from '#audit/jobs';
import { createPool } from '#ledger';
import { runJob, RunningJob, type JobMessage } from '#audit';
import { Keyring } from '#ledger/signing';
import { serve } from '#ledger/threads';

export interface JobTask {
  claim: JobClaim;
  databaseUrl: string;
  origin: string;
  keyFile: string;
}

useArchive();

serve<JobTask, void, JobMessage>(async ({ claim, databaseUrl, origin, keyFile }, log) => {
  const db = createPool(databaseUrl, { max: 4, application_name: `accpl ${claim.id} ${claim.attempt}` });
  const job = new RunningJob(db, claim, { origin, keyring: Keyring.open(keyFile) }, log);
  try {
    await runJob(job);
  } catch (error) {
    const outcome = error instanceof StaleClaimError ? 'was taken over' : 'was interrupted, and will be retried';
    log({ level: 'warn', fields: { err: error }, message: `${claim.kind} ${outcome}` });
  } finally {
    await db.end();
  }
});
