import type { Constraint, Context, Holds, Membership, Meter } from '../agreement.js';
import type { Scope } from '../environment.js';
import { show } from '../input-error.js';
import { printName } from '../syntax/text/printer.js';
import { formatAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import { formatTime } from '../values/time.js';
import { attributeOf, stringOf } from './context.js';
import { allowsOneUse, millisecondsOf, positiveOf, readMeter, type Situation, truthInContext } from './judge.js';
import { heldUntilMs, termsOfLease } from './leases.js';
import { memberUntilMs, rosterOf } from './memberships.js';
import { attributesOf, valueOfKey } from './meters.js';

/** The facts that a constraint was judged on, in words that a support desk could read out. */
export function detailOf(constraint: Constraint, scope: Scope, situation: Situation): string {
  const { environment, request, nowMs } = situation;
  const positive = positiveOf(constraint);
  const quantity = request.quantity ?? 1;
  switch (positive.type) {
    case 'principal':
      return `the requester is ${printName(request.subject)}`;
    case 'count':
    case 'countByPrin': {
      const shared = positive.type === 'count';
      const used = shared ? environment.sharedUses(scope) : environment.usesBy(positive.subjects, scope);
      if (constraint.type === 'not') return `${used} used, and it takes ${positive.limit} to unlock`;
      const charged = shared || hasSubject(positive.subjects, request.subject);
      return `${used} of ${positive.limit} used${charged && quantity > 1 ? `, and ${quantity} asked for` : ''}`;
    }
    case 'from':
    case 'until':
      return `the time is ${formatTime(nowMs)}`;
    case 'within': {
      const startMs = environment.clockStartMs(scope);
      if (startMs === undefined) return 'the clock starts with the first use';
      const endMs = startMs + millisecondsOf(positive);
      return `the clock started at ${formatTime(startMs)} and ${nowMs < endMs ? 'runs' : 'ran'} out at ${formatTime(endMs)}`;
    }
    case 'paid':
      return `${formatAmount(environment.paidUnits(positive.currency))} of ${positive.amount} ${positive.currency} paid`;
    case 'attributed': {
      const recorded = environment.hasAttributed(request.subject, positive.to);
      return `${printName(request.subject)} has ${recorded ? 'a' : 'no'} recorded attribution to ${printName(positive.to)}`;
    }
    case 'oneOf':
    case 'atMost':
    case 'atLeast':
      return truthInContext(positive, request.context) === undefined
        ? unusable(positive.attribute, request.context, positive.type === 'oneOf' ? 'string' : 'number')
        : `${printName(positive.attribute)} is ${show(attributeOf(request.context, positive.attribute))}`;
    case 'quota':
    case 'distinct':
    case 'atOnce':
      return meterDetail(positive, scope, situation);
    case 'lease':
      return `a lease granted now would last ${until(nowMs + termsOfLease(positive).termMs)}`;
    case 'holds':
      return holdsDetail(positive, allowsOneUse(constraint, scope), situation);
    case 'in':
      return membershipDetail(positive, situation);
  }
}

function holdsDetail(holds: Holds, isOnce: boolean, situation: Situation): string {
  const { subject, asset, context, quantity = 1 } = situation.request;
  const { policy, per = [] } = holds;
  const lacking = per.find((name) => stringOf(context, name) === undefined);
  if (lacking !== undefined) return unusable(lacking, context, 'string');
  const endMs = heldUntilMs(holds, situation);
  if (endMs === undefined) return 'leases are not known here';
  const values = per.map((name) => `${printName(name)} ${show(stringOf(context, name))}`).join(' and ');
  const lease = `lease on ${printName(asset)} from policy ${printName(policy)}${values && ` for ${values}`}`;
  if (endMs !== null) return `${printName(subject)} holds a ${lease} ${until(endMs)}`;
  const once = isOnce && quantity > 1 ? `, but would after the first of the ${quantity} asked for` : '';
  return `${printName(subject)} holds no open ${lease}${once}`;
}

function membershipDetail(membership: Membership, situation: Situation): string {
  const roster = rosterOf(membership, situation.request);
  if (!roster) return unusable(('per' in membership && membership.per) || '', situation.request.context, 'string');
  const endMs = memberUntilMs(membership, situation);
  if (endMs === undefined) return 'memberships are not known here';
  const where = `in the ${roster.of} ${printName(roster.name)}`;
  if (endMs === null) return `${printName(roster.member)} is not now ${where}`;
  return `${printName(roster.member)} is ${where}${endMs === Infinity ? '' : ` ${until(endMs)}`}`;
}

function until(endMs: number): string {
  return endMs === Infinity ? 'for good' : `until ${formatTime(endMs)}`;
}

function meterDetail(meter: Meter, scope: Scope, situation: Situation): string {
  const { request } = situation;
  const reading = readMeter(meter, scope, situation);
  if (!reading) {
    const lacking = attributesOf(meter).find((key) => valueOfKey(key, request) === undefined);
    return lacking === undefined ? 'meters are not known here' : unusable(lacking, request.context, 'string');
  }
  const quantity = request.quantity ?? 1;
  let detail = `${reading.used} of ${meter.limit} ${meter.type === 'atOnce' ? 'seats taken' : 'used'}`;
  if (meter.type === 'distinct') {
    detail += `, and the ${printName(meter.of)} ${show(valueOfKey(meter.of, request))} is ${reading.hasValue ? '' : 'not '}among them`;
  } else if (quantity > 1) {
    detail += `, and ${quantity} asked for`;
  }
  if (reading.resetsMs === Infinity) return detail;
  return `${detail} (the ${meter.type === 'atOnce' ? 'first lease' : 'period'} ends at ${formatTime(reading.resetsMs)})`;
}

function unusable(attribute: string, context: Context | undefined, wanted: 'string' | 'number'): string {
  const value = attributeOf(context, attribute);
  if (value === undefined) return `the request's context has no ${printName(attribute)}`;
  return `${printName(attribute)} is ${show(value)}, which is not a ${wanted}`;
}
