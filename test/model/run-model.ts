import { execFileSync } from 'node:child_process';
import { sortUsage, type Case, type Outcome } from './case.js';
import { encodeCase } from './encode.js';
import { MODEL_PROGRAM } from './paths.js';

export interface ModelReply {
  outcome: Outcome;
  /** Such as "not holds true", for each constraint of the policies that cover a request. Null is for unknown. */
  verdicts: string[];
}

export function runModel(cases: Case[]): ModelReply[] {
  const input = cases.map((testCase) => `${encodeCase(testCase)}\n`).join('');
  const lines = execFileSync(MODEL_PROGRAM, { input, encoding: 'utf8', maxBuffer: 2 ** 28 }).split('\n');
  return cases.map((_, index) => {
    const reply = JSON.parse(lines[index]!) as ModelReply;
    if ('usage' in reply.outcome) sortUsage(reply.outcome.usage);
    return reply;
  });
}
