import { execFileSync } from 'node:child_process';
import { sortUsage, type Case, type Outcome } from './case.js';
import { encodeCase } from './encode.js';
import { MODEL_PROGRAM } from './paths.js';

export interface ModelReply {
  outcomes: Outcome[];
  /** How often each verdict came, such as "not holds true". Null is for unknown. */
  verdicts: Record<string, number>;
}

export function runModel(cases: Case[]): ModelReply {
  const input = cases.map((testCase) => `${encodeCase(testCase)}\n`).join('');
  const lines = execFileSync(MODEL_PROGRAM, { input, encoding: 'utf8', maxBuffer: 2 ** 28 }).split('\n');
  const outcomes = cases.map((_, index) => JSON.parse(lines[index]!) as Outcome);
  for (const outcome of outcomes) if ('usage' in outcome) sortUsage(outcome.usage);
  return { outcomes, verdicts: JSON.parse(lines[cases.length]!) as ModelReply['verdicts'] };
}
