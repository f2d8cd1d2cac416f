import type { Agreement, Constraint, Meter, Policy, Request } from '../agreement.js';
import type { Bucket, Scope } from '../environment.js';
import { type Cycle, cycleOf, periodAt } from '../values/periods.js';
import { stringOf } from './context.js';

export interface ScopedMeter {
  readonly meter: Meter;
  readonly scope: Scope;
}

export function isMeter(constraint: Constraint): constraint is Meter {
  return constraint.type === 'quota' || constraint.type === 'distinct' || constraint.type === 'atOnce';
}

const NO_METERS: readonly ScopedMeter[] = Object.freeze([]);

/** The meters that a grant under this policy is entered in: the set's, then the policy's, as written. */
export function metersOf(terms: Pick<Agreement, 'prerequisite'>, policy: Policy): readonly ScopedMeter[] {
  let meters: ScopedMeter[] | undefined;
  for (const meter of terms.prerequisite) if (isMeter(meter)) (meters ??= []).push({ meter, scope: null });
  for (const meter of policy.prerequisite) if (isMeter(meter)) (meters ??= []).push({ meter, scope: policy.id });
  return meters ?? NO_METERS;
}

interface Shape {
  readonly keys: readonly string[];
  readonly cycle: Cycle | undefined;
  readonly identities: Map<Scope, string>;
}

const shapes = new WeakMap<Meter, Shape>();

function shapeOf(meter: Meter): Shape {
  let shape = shapes.get(meter);
  if (shape === undefined) {
    const cycle = meter.type === 'atOnce' || meter.every === undefined ? undefined : cycleOf(meter.every, meter.anchor);
    shapes.set(meter, (shape = { keys: (meter.per ?? []).toSorted(), cycle, identities: new Map() }));
  }
  return shape;
}

/** Equal for two constraints of an agreement that are the same meter. Stored keys are made from it: never change it. */
export function meterIdentity(meter: Meter, scope: Scope): string {
  const { keys, cycle, identities } = shapeOf(meter);
  let identity = identities.get(scope);
  if (identity === undefined) {
    const of = meter.type === 'distinct' ? meter.of : null;
    const periods = cycle ? [cycle.length, cycle.unit, cycle.anchorMs, cycle.offsetMs] : null;
    identities.set(scope, (identity = JSON.stringify([scope, meter.type, of, keys, periods])));
  }
  return identity;
}

/** The keys that a meter reads from the context. */
export function attributesOf(meter: Meter): string[] {
  const keys = [...(meter.type === 'distinct' ? [meter.of] : []), ...(meter.per ?? [])];
  return keys.filter((key) => key !== 'subject' && key !== 'asset');
}

/** The request's value for a key of a meter, or undefined where the attribute is missing or not a string. */
export function valueOfKey(key: string, request: Request): string | undefined {
  return key === 'subject' || key === 'asset' ? request[key] : stringOf(request.context, key);
}

/** The bucket that this request falls in, or undefined where it lacks one of the meter's keys. */
export function bucketOf(meter: Meter, scope: Scope, request: Request, nowMs: number): Bucket | undefined {
  const { keys, cycle } = shapeOf(meter);
  const values = keys.map((key) => valueOfKey(key, request));
  if (!values.every((value) => value !== undefined)) return undefined;
  const bucket: { -readonly [Field in keyof Bucket]: Bucket[Field] } = {
    type: meter.type,
    meter: meterIdentity(meter, scope),
    values,
  };
  if (keys.includes('subject')) bucket.subject = request.subject;
  if (cycle) bucket.period = periodAt(cycle, nowMs);
  if (meter.type !== 'distinct') return bucket;
  bucket.value = valueOfKey(meter.of, request);
  return bucket.value === undefined ? undefined : bucket;
}
