import type {
  Constraint,
  Context,
  Meter,
  NegatableConstraint,
  PositiveConstraint,
  Prerequisite,
  Request,
} from '../agreement.js';
import type { BucketUse, Environment, Scope } from '../environment.js';
import { parseAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import { durationMs } from '../values/time.js';
import { attributeOf } from './context.js';
import { heldUntilMs } from './leases.js';
import { memberUntilMs } from './memberships.js';
import { bucketOf, isMeter } from './meters.js';

/** All that a constraint is judged against, but for its scope. */
export interface Situation {
  readonly environment: Environment;
  readonly request: Request;
  readonly nowMs: number;
}

type ContextConstraint = Extract<PositiveConstraint, { attribute: string }>;
type TimeConstraint = Extract<PositiveConstraint, { time: string } | { duration: string }>;

export function positiveOf(constraint: Constraint): PositiveConstraint {
  return constraint.type === 'not' ? constraint.constraint : constraint;
}

const parsedMs = new WeakMap<TimeConstraint, number>();

/** The moment of a `from` or `until`, or the length of a `within`. */
export function millisecondsOf(constraint: TimeConstraint): number {
  let ms = parsedMs.get(constraint);
  if (ms === undefined) {
    ms = constraint.type === 'within' ? durationMs(constraint.duration) : Date.parse(constraint.time);
    parsedMs.set(constraint, ms);
  }
  return ms;
}

/** Undefined where the attribute is missing or of the wrong type: then the negation does not hold either. */
export function truthInContext(constraint: ContextConstraint, context: Context | undefined): boolean | undefined {
  const value = attributeOf(context, constraint.attribute);
  if (constraint.type === 'oneOf') return typeof value === 'string' ? hasSubject(constraint.values, value) : undefined;
  if (typeof value !== 'number') return undefined;
  return constraint.type === 'atMost' ? value <= constraint.value : value >= constraint.value;
}

function truthOf(constraint: NegatableConstraint, scope: Scope, situation: Situation): boolean | undefined {
  const { environment, request, nowMs } = situation;
  switch (constraint.type) {
    case 'principal':
      return hasSubject(constraint.subjects, request.subject);
    case 'count':
      return environment.sharedUses(scope) < constraint.limit;
    case 'countByPrin':
      return environment.usesBy(constraint.subjects, scope) < constraint.limit;
    case 'from':
      return nowMs >= millisecondsOf(constraint);
    case 'until':
      return nowMs < millisecondsOf(constraint);
    case 'within':
      return nowMs < (environment.clockStartMs(scope) ?? Infinity) + millisecondsOf(constraint);
    case 'paid':
      return environment.paidUnits(constraint.currency) >= parseAmount(constraint.amount);
    case 'attributed':
      return environment.hasAttributed(request.subject, constraint.to);
    case 'oneOf':
    case 'atMost':
    case 'atLeast':
      return truthInContext(constraint, request.context);
    case 'holds':
      return truthOfEnd(heldUntilMs(constraint, situation));
    case 'in':
      return truthOfEnd(memberUntilMs(constraint, situation));
  }
}

function truthOfEnd(endMs: number | null | undefined): boolean | undefined {
  return endMs === undefined ? undefined : endMs !== null;
}

/** `resetsMs` is the period's end or the first end of a lease, and otherwise Infinity. */
export type MeterReading = BucketUse & { readonly resetsMs: number };

/** Undefined where the request lacks one of the meter's keys, or the environment keeps no meters. */
export function readMeter(
  meter: Meter,
  scope: Scope,
  { environment, request, nowMs }: Situation,
): MeterReading | undefined {
  const bucket = bucketOf(meter, scope, request, nowMs);
  const use = bucket && environment.bucketUse?.(bucket, nowMs);
  return (
    use && { used: use.used, hasValue: use.hasValue, resetsMs: bucket?.period?.endMs ?? use.firstEndMs ?? Infinity }
  );
}

function usesLeftIn(meter: Meter, reading: MeterReading | undefined): number {
  if (reading === undefined) return 0;
  if (meter.type !== 'distinct') return Math.max(0, meter.limit - reading.used);
  return reading.hasValue || reading.used < meter.limit ? Infinity : 0;
}

/** `not[holds[…]]` in the policy that it names: the first use ends it. */
export function allowsOneUse(constraint: Constraint, scope: Scope): boolean {
  return constraint.type === 'not' && constraint.constraint.type === 'holds' && constraint.constraint.policy === scope;
}

/**
 * For how many uses in a row, by this requester at this moment, the constraint holds: 0 where it fails now. This one
 * number settles any quantity at once. Uses only raise counts and start clocks, so other negations that hold go on holding.
 */
export function usesAllowed(constraint: Constraint, scope: Scope, situation: Situation): number {
  const { environment, request } = situation;
  if (constraint.type === 'not') {
    const uses = allowsOneUse(constraint, scope) ? 1 : Infinity;
    return truthOf(constraint.constraint, scope, situation) === false ? uses : 0;
  }
  if (constraint.type === 'count') return Math.max(0, constraint.limit - environment.sharedUses(scope));
  // A requester outside the principal adds nothing to its count, and falls through to all or nothing.
  if (constraint.type === 'countByPrin' && hasSubject(constraint.subjects, request.subject)) {
    return Math.max(0, constraint.limit - environment.usesBy(constraint.subjects, scope));
  }
  if (isMeter(constraint)) return usesLeftIn(constraint, readMeter(constraint, scope, situation));
  if (constraint.type === 'lease') return Infinity;
  if (truthOf(constraint, scope, situation) !== true) return 0;
  // The first use starts the clock, and a window of no length has closed by the second.
  return constraint.type === 'within' && millisecondsOf(constraint) === 0 ? 1 : Infinity;
}

/** A time or context constraint. In the set's prerequisite, it says when and where an exclusivity or a guard applies. */
export function isBound(constraint: Constraint): boolean {
  const positive = positiveOf(constraint);
  return 'time' in positive || 'attribute' in positive;
}

/** Whether a constraint in the set's prerequisite makes an exclusivity or a guard lapse for this request. */
export function lapses(constraint: Constraint, situation: Situation): boolean {
  const positive = positiveOf(constraint);
  if (!('time' in positive || 'attribute' in positive)) return false;
  return truthOf(positive, null, situation) === (constraint.type === 'not');
}

/** Judges a prerequisite on a context alone. A constraint on anything else does not hold. */
export function holdsInContext(prerequisite: Prerequisite, context: Context | undefined): boolean {
  return prerequisite.every((constraint) => {
    const positive = positiveOf(constraint);
    return 'attribute' in positive && truthInContext(positive, context) === (constraint.type !== 'not');
  });
}
