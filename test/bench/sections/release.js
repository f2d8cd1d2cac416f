import { MOST_MEMORY_MB } from '../product.js';
import { THIS } from '../release/builds.js';
import { bytes } from '../release/bytes.js';
import { explain } from '../release/explain.js';
import { plainLicenses, planLicenses } from '../release/licenses.js';
import { renewals } from '../release/renewals.js';
import { verify } from '../release/verify.js';

/** Parts that share their ledgers are run together. */
const GROUPS = [
  [renewals, 'token', 'key', 'renewal-batch'],
  [planLicenses, 'plan'],
  [plainLicenses, 'plain', 'batch'],
  [verify, 'verify'],
  [bytes, 'bytes'],
  [explain, 'explain'],
];
export const PARTS = GROUPS.flatMap(([, ...parts]) => parts);

/** This build against the last release. The two store things differently, so this goes by HTTP and the command line. */
export async function measure(bench) {
  const { report, options } = bench;
  for (const [run, ...parts] of GROUPS) {
    const chosen = parts.filter((part) => options.parts?.includes(part) ?? true);
    if (chosen.length > 0) await bench.attempt(`part ${chosen.join(', ')}`, () => run(bench, chosen));
  }
  for (const [what, atMost] of Object.entries(MOST_MEMORY_MB)) {
    const name = `peak memory of ${what}, ${THIS}`;
    if (report.has(name)) report.bound(`peak memory of ${what}`, name, atMost);
  }
}
