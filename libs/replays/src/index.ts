export { runJob } from './run-job.js';
export { RunningJob, type JobMessage } from './running-job.js';
