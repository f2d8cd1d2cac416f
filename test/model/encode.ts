// Writes a case for the model's reader.ml.
import type { Fact } from '#accpl';
import type { Asked, Case, Join, Step } from './case.js';
import { encodeAgreement, key, line, list, name, option, thousandths } from './encode-terms.js';

export function encodeCase(testCase: Case) {
  if (testCase.kind === 'sequence') return line('sequence', list(testCase.steps.flatMap(commands), String));
  const { agreement, time } = testCase;
  return line(
    'evaluation',
    encodeAgreement(agreement),
    facts(testCase.facts),
    Date.parse(time),
    request(testCase.request, 0),
  );
}

function membership(of: string, roll: string, { member, source, from, until }: Join) {
  return line(of, name(roll), name(member), option(source, name), option(from, Date.parse), option(until, Date.parse));
}

function facts(all: Fact[]) {
  const uses = all.filter((fact) => 'count' in fact);
  const clocks = all.filter((fact) => 'startedAt' in fact);
  const payments = all.filter((fact) => 'amount' in fact);
  const attributions = all.filter((fact) => 'to' in fact);
  const memberships = all.filter((fact) => 'member' in fact);
  return line(
    list(uses, ({ subject, policy, count }) => line(name(subject), name(policy), count)),
    list(clocks, ({ policy, startedAt }) => line(name(policy), Date.parse(startedAt))),
    list(payments, ({ amount, currency }) => line(0, thousandths(amount), name(currency))),
    list(attributions, ({ subject, to }) => line(name(subject), name(to))),
    list(memberships, (m) =>
      'group' in m ? membership('group', m.group, m) : membership('collection', m.collection, m),
    ),
  );
}

function contextEntry([attribute, value]: [string, string | number | boolean]) {
  return line(name(attribute), typeof value, typeof value === 'number' ? thousandths(value) : JSON.stringify(value));
}

function request(asked: Asked, receipt: number) {
  return line(
    ...[asked.subject, asked.action, asked.asset].map(name),
    asked.quantity ?? 1,
    list(Object.entries(asked.context ?? {}), contextEntry),
    option(asked.agreement, name),
    option(asked.replaces, String),
    receipt,
  );
}

/** The model changes one membership at a time. */
function commands(s: Step) {
  switch (s.do) {
    case 'wait':
      return line(s.do, Date.parse(s.until));
    case 'issue':
    case 'amend':
      return line(s.agreement.guard ? `${s.do}Guard` : s.do, name(s.id), encodeAgreement(s.agreement));
    case 'revoke':
      return line(s.do, name(s.id));
    case 'members':
      return [
        ...s.remove.map(({ member, source, version }) =>
          line('leave', s.of, name(s.name), name(member), option(source, name), option(version, String)),
        ),
        ...s.add.map((join) =>
          line('join', membership(s.of, s.name, join), option(join.version, String), join.ifLater ?? false),
        ),
      ];
    case 'evict':
      return line(s.do, name(s.agreement), name(s.subject), key(s.key), name(s.value));
    case 'ask':
      return line(s.do, request(s.request, s.receipt));
    case 'renew':
    case 'release':
    case 'refund':
    case 'reverse':
      return line(s.do, s.receipt);
    case 'pay':
      return line(s.do, name(s.id), name(s.subject), s.receipt, thousandths(s.amount), name(s.currency));
    case 'attribute':
      return line(s.do, name(s.id), name(s.subject), name(s.to));
    case 'carry':
      return line(
        s.do,
        ...[s.id, s.subject, s.policy].map(name),
        s.count,
        option(s.firstUsedAt, Date.parse),
        s.replace,
      );
  }
}
