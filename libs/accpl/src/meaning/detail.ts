import type { Constraint, Context, Meter } from '../agreement.js';
import type { Scope } from '../environment.js';
import { show } from '../input-error.js';
import { printName } from '../syntax/text/printer.js';
import { formatAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import { formatTime } from '../values/time.js';
import { attributeOf } from './context.js';
import { allowsOneUse, millisecondsOf, positiveOf, readMeter, type Situation, truthInContext } from './judge.js';
import { termsOfLease } from './leases.js';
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
    case 'holds': {
      if (!environment.heldUntilMs) return 'leases are not known here';
      const endMs = environment.heldUntilMs(positive.policy, request.subject, request.asset, nowMs);
      const lease = `lease on ${printName(request.asset)} from policy ${printName(positive.policy)}`;
      if (endMs !== undefined) return `${printName(request.subject)} holds a ${lease} ${until(endMs)}`;
      const once = allowsOneUse(constraint, scope) && quantity > 1;
      return `${printName(request.subject)} holds no open ${lease}${once ? `, but would after the first of the ${quantity} asked for` : ''}`;
    }
  }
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
