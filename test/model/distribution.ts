import type { Case, SequenceOutcome } from './case.js';
import { PLAIN_TYPES } from './generate-terms.js';
import type { ModelReply } from './run-model.js';

const ANSWERS = ['Permitted', 'NotPermitted', 'Unregulated'];
const REASONS = ['permitted', 'exclusive', 'no_agreement', 'limit_reached', 'prerequisite_failed'];
// Most renewals name a request that was refused or is no lease, so shares are taken of those that find one open.
const RENEWALS = ['permitted', 'exclusive', 'no_agreement', 'prerequisite_failed', 'guard'].map(
  (reason) => `renewal ${reason}`,
);
const GRANTS = ['no lease', 'a lease', 'replacing a lease'];
const GUARDED = ['permitted', 'limit_reached', 'prerequisite_failed'].map((reason) => `guarded ${reason}`);
const STEPS = 'wait issue amend revoke members evict ask renew release refund pay reverse attribute carry'.split(' ');
const NEGATABLE_TYPES = [...PLAIN_TYPES, 'holds', 'holds per', 'in', 'in per'];
const METER_TYPES = ['quota', 'distinct', 'atOnce'];
const CONTEXT_TYPES = ['oneOf', 'atMost', 'atLeast', 'holds per', 'in per', ...METER_TYPES];
const LEAST_SHARE = 0.02;
// A renewal is refused for what has changed since its grant, which takes a rare run of steps.
const LEAST_RENEWAL_SHARE = 0.005;

/** How the compared cases divide, by the model's own verdicts. */
export class Distribution {
  private readonly counts = new Map<string, number>();

  record(cases: Case[], { outcomes, verdicts }: ModelReply) {
    for (const testCase of cases) {
      this.add(testCase.kind);
      if (testCase.kind === 'sequence') for (const step of testCase.steps) this.add(step.do);
    }
    for (const outcome of outcomes) {
      if ('answer' in outcome) this.add(outcome.answer);
      else this.recordSequence(outcome);
    }
    for (const [verdict, times] of Object.entries(verdicts)) this.add(verdict, times);
  }

  /** What came up too seldom for the comparison to say much about it. */
  tooRare() {
    const under = (least: number) => (group: string[]) => group.filter((key) => this.share(key, group) < least);
    const verdicts = [
      ...[...NEGATABLE_TYPES, ...METER_TYPES].map((type) => verdictKeys(type)),
      ...NEGATABLE_TYPES.map((type) => verdictKeys(type, 'not ')),
    ];
    return [
      ...[ANSWERS, REASONS, GUARDED, GRANTS, ...verdicts].flatMap(under(LEAST_SHARE)),
      ...under(LEAST_RENEWAL_SHARE)(RENEWALS),
      ...[...STEPS, 'renewal lease_ended'].filter((key) => this.count(key) === 0),
    ];
  }

  describe() {
    const number = (key: string) => this.count(key).toLocaleString('en');
    const shares = (group: string[]) =>
      group
        .map((key) => `${key.replace(/^(renewal|guarded) /, '')} ${(100 * this.share(key, group)).toFixed(1)}%`)
        .join(', ');
    const row = (label: string, cells: string[]) =>
      `  ${label.padEnd(12)}${cells.map((cell) => cell.padStart(12)).join('')}`;
    const columns = (type: string) => [type, `not ${type}`].flatMap((c) => [`${c} true`, `${c} false`, `${c} null`]);
    return [
      `${number('evaluation')} evaluations: ${shares(ANSWERS)}`,
      `${number('sequence')} sequences: ${STEPS.map((step) => `${number(step)} ${step}`).join(', ')}`,
      `Their decisions: ${shares(REASONS)}`,
      `Those that reached a guard: ${shares(GUARDED)}`,
      `Their grants: ${shares(GRANTS)}`,
      `Their renewals of open leases: ${shares(RENEWALS)}`,
      'Constraints of the policies that cover a request:',
      row('', ['held', 'failed', 'unknown', 'not: held', 'failed', 'unknown']),
      ...[...NEGATABLE_TYPES, ...METER_TYPES].map((type) => row(type, columns(type).map(number))),
    ].join('\n');
  }

  private recordSequence({ decisions, renewals }: SequenceOutcome) {
    for (const { reason, charged, guards } of decisions) {
      this.add(reason);
      if (guards.length > 0) this.add(`guarded ${reason}`);
      if (!charged) continue;
      this.add(charged.replaced !== null ? 'replacing a lease' : charged.leaseEnds === null ? 'no lease' : 'a lease');
    }
    for (const { reason, guard } of renewals) this.add(`renewal ${guard ? 'guard' : reason}`);
  }

  private add(key: string, times = 1) {
    this.counts.set(key, this.count(key) + times);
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
