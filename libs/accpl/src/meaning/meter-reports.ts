import type { Agreement, Meter, Policy, Request } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { printConstraint, printScope } from '../syntax/text/printer.js';
import { type MeterReading, readMeter, usesAllowed } from './judge.js';
import { leaseOf } from './leases.js';
import { meterIdentity, metersOf, type ScopedMeter } from './meters.js';

export interface MeterLimit {
  /** Null for a meter in the set's prerequisite. */
  readonly policy: Scope;
  readonly constraint: string;
  readonly limit: number;
  readonly used: number;
  readonly resetsAt: string | null;
}

/**
 * A policy's meters for this request: as they stand, as they will be once it is charged, or only those that block it.
 * In every mode, the environment is the one before the charge. A guard has no lease, and is given the grant's term.
 */
export function meterLimits(
  agreement: Pick<Agreement, 'prerequisite'>,
  policy: Policy,
  environment: Environment,
  request: Request,
  nowMs: number,
  mode: 'standing' | 'charged' | 'blocking',
  leaseTermMs?: number,
): MeterLimit[] {
  const situation = { environment, request, nowMs };
  const quantity = request.quantity ?? 1;
  return metersOf(agreement, policy).flatMap(({ meter, scope }) => {
    const reading = readMeter(meter, scope, situation);
    if (!reading || (mode === 'blocking' && usesAllowed(meter, scope, situation) >= quantity)) return [];
    let { used, resetsMs } = reading;
    if (mode === 'charged') {
      used += meter.type === 'distinct' ? Number(!reading.hasValue) : quantity;
      if (meter.type === 'atOnce')
        resetsMs = Math.min(resetsMs, nowMs + (leaseTermMs ?? leaseOf(agreement, policy)?.termMs ?? Infinity));
    }
    return [limitOfMeter(meter, scope, { used, resetsMs })];
  });
}

export function limitOfMeter(meter: Meter, scope: Scope, { used, resetsMs }: MeterReading): MeterLimit {
  const resetsAt = resetsMs === Infinity ? null : new Date(resetsMs).toISOString();
  return { policy: scope, constraint: printConstraint(meter), limit: meter.limit, used, resetsAt };
}

export interface MeterWarning {
  readonly type: 'new_meter';
  readonly policy?: string;
  readonly detail: string;
}

/** One warning for each meter of an amendment that the version before it does not have. */
export function meterWarnings(before: Agreement, after: Agreement): MeterWarning[] {
  const known = metersByIdentity(before);
  return [...metersByIdentity(after)].flatMap(([identity, { meter, scope }]) => {
    if (known.has(identity)) return [];
    const effect =
      meter.type === 'atOnce' ? 'open leases hold no seat in it' : 'earlier grants do not count against it';
    const detail = `${printConstraint(meter)} in ${printScope(scope)} is a new meter: ${effect}, unless they were granted under a version that had it`;
    return [{ type: 'new_meter', ...(scope !== null && { policy: scope }), detail }];
  });
}

function metersByIdentity(agreement: Agreement): Map<string, ScopedMeter> {
  const meters = agreement.policies.flatMap((policy) => metersOf(agreement, policy));
  return new Map(meters.map((each) => [meterIdentity(each.meter, each.scope), each]));
}
