import { agreementFromJson, durationMs, fieldError, InputError, objectOf, parseAgreements, parseTimeMs } from '#accpl';
import { normalizeAmount, normalizeCurrency, normalizeDuration, normalizeName, normalizeTime } from '#accpl';
import { refuseUnknownFields, show } from '#accpl';
import * as rules from '#licensing';
import type { Outcome } from './expectation.js';
import type { Stage } from './stage.js';

export type Move = (stage: Stage) => Outcome | undefined;

export interface Labels {
  /** Of earlier steps. */
  readonly known: ReadonlySet<string>;
  readonly own?: string;
}

/** How each kind of step is read, and what it then does. All of a file is read before any of it is played. */
export const MOVES: Readonly<Record<string, (value: unknown, labels: Labels) => Move>> = {
  at(value) {
    const ms = parseTimeMs(value, 'at');
    return (stage) => void stage.moveTo(ms);
  },
  wait(value) {
    const ms = durationMs(normalizeDuration(value, 'wait'));
    return (stage) => void stage.moveTo(stage.ledger.nowMs + ms);
  },
  issue: (value) => eachAgreement(value, rules.issueAgreement),
  amend: (value) => eachAgreement(value, rules.amendAgreement),
  revoke(value) {
    const id = normalizeName(value, 'revoke');
    return run(() => rules.revokeAgreement(id));
  },
  join(value) {
    const { from = null, until = null, ifLater = false, ...rest } = fieldsOf(value, 'join', [...MEMBER, ...TERM]);
    const { of, name, ...who } = memberOf(rest);
    if (typeof ifLater !== 'boolean') throw fieldError('ifLater', `must be true or false, not ${show(ifLater)}`);
    const add = [{ ...who, from: boundOf(from, 'from'), until: boundOf(until, 'until'), ifLater }];
    return run(() => rules.changeMembers({ of, name, add, remove: [] }));
  },
  leave(value) {
    const { of, name, ...who } = memberOf(fieldsOf(value, 'leave', MEMBER));
    return run(() => rules.changeMembers({ of, name, add: [], remove: [who] }));
  },
  request(value, labels) {
    const request = rules.licenseRequestFromJson(value);
    if (request.replaces !== undefined) labelOf(request.replaces, 'replaces', labels);
    return (stage) => stage.request(request, labels.own);
  },
  renew(value, labels) {
    const label = labelOf(value, 'renew', labels);
    return (stage) => stage.renew(label);
  },
  release(value, labels) {
    const label = labelOf(value, 'release', labels);
    return run((stage) => rules.releaseLease(stage.licenseOf(label)));
  },
  refund(value, labels) {
    const label = labelOf(value, 'refund', labels);
    return run((stage) => rules.refundLicense(stage.licenseOf(label)));
  },
  pay(value) {
    const json = fieldsOf(value, 'pay', ['agreement', 'subject', 'amount', 'currency']);
    const price = {
      amount: normalizeAmount(json.amount, 'amount'),
      currency: normalizeCurrency(json.currency, 'currency'),
    };
    const payment = { ...partyOf(json), ...price };
    return run(() => rules.recordPayment(payment));
  },
  evict(value) {
    const json = fieldsOf(value, 'evict', ['agreement', 'subject', 'key', 'value']);
    const eviction = {
      ...partyOf(json),
      key: normalizeName(json.key, 'key'),
      value: normalizeName(json.value, 'value'),
    };
    return run(() => rules.evictValue(eviction));
  },
  attribute(value) {
    const json = fieldsOf(value, 'attribute', ['agreement', 'subject', 'to']);
    const attribution = { ...partyOf(json), to: normalizeName(json.to, 'to') };
    return run(() => rules.recordAttribution(attribution));
  },
};

const MEMBER = ['group', 'collection', 'member', 'source', 'version'];
const TERM = ['from', 'until', 'ifLater'];

function run(ruleOn: (stage: Stage) => rules.Command['rule']): Move {
  return (stage) => void stage.ledger.run(ruleOn(stage));
}

function eachAgreement(value: unknown, rule: typeof rules.issueAgreement | typeof rules.amendAgreement): Move {
  const agreements = typeof value === 'string' ? parseAgreements(value) : [agreementFromJson(value)];
  if (agreements.length === 0) throw new InputError('no_agreements', 'there is no agreement in it');
  const moves = agreements.map(({ id, ...terms }) => {
    if (id === undefined)
      throw new InputError('invalid_field', 'the agreement needs an id, as in "agreement plan for …"');
    return run(() => rule({ id, ...terms }));
  });
  return (stage) => void moves.forEach((move) => move(stage));
}

function fieldsOf(value: unknown, kind: string, fields: readonly string[]): Record<string, unknown> {
  const json = objectOf(value, kind);
  refuseUnknownFields(json, fields, '');
  return json;
}

function memberOf(json: Record<string, unknown>): { of: rules.RosterKind; name: string } & rules.Leave {
  if ('group' in json === 'collection' in json)
    throw new InputError('invalid_field', 'give either a group or a collection');
  const of = 'group' in json ? 'group' : 'collection';
  return {
    of,
    name: normalizeName(json[of], of),
    member: normalizeName(json.member, 'member'),
    ...rules.sourceOf(json),
  };
}

function boundOf(value: unknown, field: 'from' | 'until'): string | null {
  return value === null
    ? null
    : rules.timeOf(Date.parse(normalizeTime(value, field, field === 'from' ? 'start' : 'end')));
}

function partyOf(json: Record<string, unknown>): { agreement: string; subject: string } {
  return { agreement: normalizeName(json.agreement, 'agreement'), subject: normalizeName(json.subject, 'subject') };
}

function labelOf(value: unknown, field: string, { known }: Labels): string {
  const label = normalizeName(value, field);
  if (!known.has(label)) throw fieldError(field, `is ${show(label)}, but no earlier request has that label in "as"`);
  return label;
}
