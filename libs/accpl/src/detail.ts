import type { Constraint } from './agreement.js';
import type { Scope } from './environment.js';
import { show } from './input-error.js';
import { attributeOf, millisecondsOf, positiveOf, type Situation, truthInContext } from './judge.js';
import { formatAmount } from './money.js';
import { hasSubject } from './names.js';
import { printName } from './printer.js';
import { formatTime } from './time.js';

/** The facts that a constraint was judged on, in words that a support desk could read out. */
export function detailOf(constraint: Constraint, scope: Scope, { environment, request, nowMs }: Situation): string {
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
    case 'atLeast': {
      const name = printName(positive.attribute);
      const value = attributeOf(request.context, positive.attribute);
      if (value === undefined) return `the request's context has no ${name}`;
      if (truthInContext(positive, request.context) !== undefined) return `${name} is ${show(value)}`;
      return `${name} is ${show(value)}, which is not a ${positive.type === 'oneOf' ? 'string' : 'number'}`;
    }
  }
}
