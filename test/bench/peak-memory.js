// Loaded into each measured process, to report its peak resident memory as it ends.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

function report() {
  // On Linux, maxRSS starts from the size of the parent process, and VmHWM does not.
  const kilobytes = existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;
  writeSync(2, `\npeak memory: ${kilobytes} kB\n`);
}

if (isMainThread) process.on('exit', report);
