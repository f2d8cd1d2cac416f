import { parentPort, workerData } from 'node:worker_threads';
import { StaleClaimError } from '#jobs';
import { createPool } from '#ledger';
import { runJob, RunningJob } from '#replays';
import { Keyring } from '#signing';
import type { JobThreadData } from './job-thread-data.js';

const { claim, databaseUrl, origin, keyFile } = workerData as JobThreadData;
const db = createPool(databaseUrl, { max: 4, application_name: `accpl ${claim.id} ${claim.attempt}` });
const job = new RunningJob(db, claim, { origin, keyring: Keyring.open(keyFile) }, (message) =>
  parentPort?.postMessage(message),
);

try {
  await runJob(job);
} catch (error) {
  const outcome = error instanceof StaleClaimError ? 'was taken over' : 'was interrupted, and will be retried';
  job.log({ level: 'warn', fields: { err: error }, message: `${claim.kind} ${outcome}` });
} finally {
  await db.end();
}
