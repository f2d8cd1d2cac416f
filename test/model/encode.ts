// Writes a case for the model's reader.ml. It shares no code with the product, so that a fault in how the product reads
// an amount or a duration shows up as a difference.
import type { Agreement, Constraint, Fact, Request } from '#accpl';
import type { Case, Step } from './case.js';

const line = (...fields: (string | number | bigint | boolean)[]) => fields.join('\t');
const name = (text: string) => JSON.stringify(text);
const list = <Item>(items: readonly Item[], write: (item: Item) => string) => line(items.length, ...items.map(write));

export function encodeCase(testCase: Case) {
  if (testCase.kind === 'sequence') return line('sequence', list(testCase.steps, step));
  const { time } = testCase;
  return line('evaluation', agreement(testCase.agreement), facts(testCase.facts), request(testCase.request, time, 0));
}

function thousandths(decimal: string | number) {
  const match = /^(-?\d+)(?:\.(\d{1,3}))?$/.exec(String(decimal));
  if (!match) throw new Error(`The model takes three decimal places at most, not ${decimal}.`);
  return BigInt(match[1]! + (match[2] ?? '').padEnd(3, '0'));
}

const SECONDS_IN = { W: 604_800n, D: 86_400n, H: 3600n, M: 60n, S: 1n };

function durationMs(duration: string) {
  return [...duration.matchAll(/([\d.]+)([WDHMS])/g)].reduce(
    (sum, [, amount, unit]) => sum + thousandths(amount!) * SECONDS_IN[unit as keyof typeof SECONDS_IN],
    0n,
  );
}

function constraint(c: Constraint): string {
  switch (c.type) {
    case 'not':
      return line(c.type, constraint(c.constraint));
    case 'principal':
      return line(c.type, list(c.subjects, name));
    case 'count':
      return line(c.type, c.limit);
    case 'countByPrin':
      return line(c.type, list(c.subjects, name), c.limit);
    case 'from':
    case 'until':
      return line(c.type, Date.parse(c.time));
    case 'within':
      return line(c.type, durationMs(c.duration));
    case 'paid':
      return line(c.type, thousandths(c.amount), name(c.currency));
    case 'attributed':
      return line(c.type, name(c.to));
    case 'oneOf':
      return line(c.type, name(c.attribute), list(c.values, name));
    case 'atMost':
    case 'atLeast':
      return line(c.type, name(c.attribute), thousandths(c.value));
  }
}

function agreement({ subjects, asset, exclusive, prerequisite, policies }: Agreement) {
  return line(
    list(subjects, name),
    name(asset),
    exclusive,
    list(prerequisite, constraint),
    list(policies, (policy) => line(name(policy.id), name(policy.action), list(policy.prerequisite, constraint))),
  );
}

function facts(all: Fact[]) {
  const uses = all.filter((fact) => 'count' in fact);
  const clocks = all.filter((fact) => 'startedAt' in fact);
  const payments = all.filter((fact) => 'amount' in fact);
  const attributions = all.filter((fact) => 'to' in fact);
  return line(
    list(uses, ({ subject, policy, count }) => line(name(subject), name(policy), count)),
    list(clocks, ({ policy, startedAt }) => line(name(policy), Date.parse(startedAt))),
    list(payments, ({ amount, currency }) => line(0, thousandths(amount), name(currency))),
    list(attributions, ({ subject, to }) => line(name(subject), name(to))),
  );
}

function contextEntry([key, value]: [string, string | number | boolean]) {
  return line(name(key), typeof value, typeof value === 'number' ? thousandths(value) : JSON.stringify(value));
}

function request(asked: Request & { agreement?: string }, time: string, receipt: number) {
  return line(
    ...[asked.subject, asked.action, asked.asset].map(name),
    asked.quantity ?? 1,
    list(Object.entries(asked.context ?? {}), contextEntry),
    Date.parse(time),
    asked.agreement === undefined ? false : line(true, name(asked.agreement)),
    receipt,
  );
}

function step(s: Step) {
  switch (s.do) {
    case 'issue':
    case 'amend':
      return line(s.do, name(s.id), agreement(s.agreement));
    case 'revoke':
      return line(s.do, name(s.id));
    case 'ask':
      return line(s.do, request(s.request, s.time, s.receipt));
    case 'refund':
    case 'reverse':
      return line(s.do, s.receipt);
    case 'pay':
      return line(s.do, name(s.id), s.receipt, thousandths(s.amount), name(s.currency));
    case 'attribute':
      return line(s.do, name(s.id), name(s.subject), name(s.to));
  }
}
