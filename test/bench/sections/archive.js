import { backlog } from '../archive/backlog.js';
import { growth } from '../archive/growth.js';
import { renewals } from '../archive/renewals.js';

/** The archive is a folder. Time is not skipped, since the retention goes by the clock. */
export async function measure(bench) {
  for (const part of [growth, renewals, backlog]) await bench.attempt(`part ${part.name}`, () => part(bench));
}
