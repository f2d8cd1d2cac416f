import type { Case, Evaluation } from './case.js';
import { CONSTRAINT_TYPES } from './generate-terms.js';
import type { ModelReply } from './run-model.js';

const ANSWERS = ['Permitted', 'NotPermitted', 'Unregulated'];
const REASONS = ['permitted', 'exclusive', 'no_agreement', 'limit_reached', 'prerequisite_failed'];
const STEPS = ['issue', 'amend', 'revoke', 'ask', 'refund', 'pay', 'reverse', 'attribute'];
const CONTEXT_TYPES = ['oneOf', 'atMost', 'atLeast'];
const LEAST_SHARE = 0.05;

/** How the compared cases divide, by the model's own verdicts. */
export class Distribution {
  private readonly counts = new Map<string, number>();

  record(testCase: Case, { outcome, verdicts }: ModelReply) {
    this.add(testCase.kind);
    if ('answer' in outcome) this.add(outcome.answer);
    else for (const { reason } of outcome.decisions) this.add(reason);
    if (testCase.kind === 'evaluation') this.recordVerdicts(testCase, verdicts);
    else for (const step of testCase.steps) this.add(step.do);
  }

  /** What came up too seldom for the comparison to say much about it. */
  tooRare() {
    const groups = [ANSWERS, REASONS];
    for (const type of CONSTRAINT_TYPES) groups.push(verdictKeys(type), verdictKeys(type, 'not '));
    return [
      ...groups.flatMap((group) => group.filter((key) => this.share(key, group) < LEAST_SHARE)),
      ...STEPS.filter((step) => this.count(step) === 0),
    ];
  }

  describe() {
    const number = (key: string) => this.count(key).toLocaleString('en');
    const shares = (group: string[]) =>
      group.map((key) => `${key} ${(100 * this.share(key, group)).toFixed(1)}%`).join(', ');
    const row = (label: string, cells: string[]) =>
      `  ${label.padEnd(12)}${cells.map((cell) => cell.padStart(12)).join('')}`;
    const columns = (type: string) => [type, `not ${type}`].flatMap((c) => [`${c} true`, `${c} false`, `${c} null`]);
    return [
      `${number('evaluation')} evaluations: ${shares(ANSWERS)}`,
      `${number('sequence')} sequences: ${STEPS.map((step) => `${number(step)} ${step}`).join(', ')}`,
      `Their decisions: ${shares(REASONS)}`,
      "Constraints of the policies that cover an evaluation's request:",
      row('', ['held', 'failed', 'unknown', 'not: held', 'failed', 'unknown']),
      ...CONSTRAINT_TYPES.map((type) => row(type, columns(type).map(number))),
    ].join('\n');
  }

  private recordVerdicts({ agreement }: Evaluation, verdicts: ModelReply['verdicts']) {
    for (const [index, policy] of agreement.policies.entries()) {
      const constraints = [...agreement.prerequisite, ...policy.prerequisite];
      for (const [at, verdict] of verdicts[index]!.entries()) {
        const constraint = constraints[at]!;
        this.add(`${constraint.type === 'not' ? `not ${constraint.constraint.type}` : constraint.type} ${verdict}`);
      }
    }
  }

  private add(key: string) {
    this.counts.set(key, this.count(key) + 1);
  }

  private count(key: string) {
    return this.counts.get(key) ?? 0;
  }

  private share(key: string, group: string[]) {
    return this.count(key) / (group.reduce((sum, other) => sum + this.count(other), 0) || 1);
  }
}

function verdictKeys(type: string, prefix = '') {
  const verdicts = CONTEXT_TYPES.includes(type) ? [true, false, null] : [true, false];
  return verdicts.map((verdict) => `${prefix}${type} ${verdict}`);
}
