export { runJob } from './run-job.js';
export { RunningJob, type JobMessage } from './running-job.js';
export { exportedUsage } from './exported-usage.js';
