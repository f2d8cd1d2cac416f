import type { Agreement, Constraint, Context, Meter, Request } from '../agreement.js';
import type { Bucket, Environment, Scope } from '../environment.js';
import { summarizeConstraint } from '../syntax/text/printer.js';
import { isOpenEnded } from './coverage.js';
import { readMeter } from './judge.js';
import { limitOfMeter, type MeterLimit } from './meter-reports.js';
import { bucketOf, isMeter, valueOfKey } from './meters.js';

/** Picks a bucket of each meter that has `per`. */
export interface MeterKeys {
  readonly subject?: string;
  readonly asset?: string;
  readonly context?: Context;
}

/** Only a meter has `resetsAt`. */
export type LimitUse = Omit<MeterLimit, 'resetsAt'> & Partial<MeterLimit>;

export interface ScopedLimit {
  readonly constraint: Extract<Constraint, { limit: number }>;
  readonly scope: Scope;
}

/** Its counts and meters, the set's first and then each policy's, as written. */
export function limitsOf({ prerequisite, policies }: Agreement): ScopedLimit[] {
  return [{ id: null, prerequisite }, ...policies].flatMap(({ id: scope, prerequisite: constraints }) =>
    constraints.flatMap((constraint) => ('limit' in constraint ? { constraint, scope } : [])),
  );
}

/** The keys, with the agreement's subject and asset where it has only one. */
export function withOwnKeys(agreement: Agreement, keys: MeterKeys): MeterKeys {
  const { subjects, asset, collection, anyAsset } = agreement;
  const subject = subjects.length === 1 && !isOpenEnded(agreement) ? subjects[0] : undefined;
  return {
    ...keys,
    subject: keys.subject ?? subject,
    asset: keys.asset ?? (collection || anyAsset ? undefined : asset),
  };
}

/** How much of a limit is used. Nothing for a meter whose bucket the keys do not pick. */
export function limitUse(
  { constraint, scope }: ScopedLimit,
  environment: Environment,
  keys: MeterKeys,
  nowMs: number,
): LimitUse | undefined {
  if (isMeter(constraint)) return meterUse(constraint, scope, environment, keys, nowMs);
  const used =
    'subjects' in constraint ? environment.usesBy(constraint.subjects, scope) : environment.sharedUses(scope);
  return { policy: scope, constraint: summarizeConstraint(constraint), used, limit: constraint.limit };
}

function meterUse(
  meter: Meter,
  scope: Scope,
  environment: Environment,
  keys: MeterKeys,
  nowMs: number,
): MeterLimit | undefined {
  const request = requestOfKeys(meter, keys);
  const reading = request && readMeter(meter, scope, { environment, request, nowMs });
  return reading && limitOfMeter(meter, scope, reading);
}

export function bucketOfKeys(meter: Meter, scope: Scope, keys: MeterKeys, nowMs: number): Bucket | undefined {
  const request = requestOfKeys(meter, keys);
  return request && bucketOf(meter, scope, request, nowMs);
}

function requestOfKeys(meter: Meter, { subject = '', asset = '', context }: MeterKeys): Request | undefined {
  // No name is empty. The value that a `distinct` counts picks no bucket, so any will do.
  const counted = meter.type === 'distinct' ? { [meter.of]: '' } : {};
  const request = { subject, action: '', asset, context: { ...counted, ...context } };
  return meter.per?.some((key) => !valueOfKey(key, request)) ? undefined : request;
}
