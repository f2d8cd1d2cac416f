// What a policy's constraints say to a subject who has not asked yet: there is no context, and perhaps no asset.
import { isMeter, membershipEndsMs, meterLimits, positiveOf, usesAllowed } from '#accpl';
import type { Constraint, Environment, Meter, Policy, Prerequisite, Request, Scope } from '#accpl';
import type { MeterLimit } from '../events/decision.js';

/** Stands for an asset or a value that is not known. No name is empty, so no record is found for it. */
export const UNKNOWN = '';

export interface Viewpoint {
  readonly agreement: string;
  readonly environment: Environment;
  readonly request: Request;
  readonly nowMs: number;
  /** Whether the subject has an open lease from this policy, on any asset. */
  readonly holdsAny: (policy: string) => boolean;
}

export interface Outlook {
  /** A principal leaves the subject out. */
  isLeftOut: boolean;
  isUsedUp: boolean;
  /** Some constraint fails for another cause, or turns on what is not known. */
  isConditional: boolean;
  /** Some constraint that is no limit fails, whatever the request's context. */
  isBarred: boolean;
  /** The uses in a row that its limits leave. */
  uses: number;
  /** When the first of its `in`s, or of the leases behind its `holds`, ends. */
  endsMs: number;
  /** The policies that it needs a lease from, and has none. */
  readonly awaits: string[];
  readonly limits: MeterLimit[];
}

export function outlookOf(ofSet: Prerequisite, policy: Policy, viewpoint: Viewpoint): Outlook {
  const flags = { isLeftOut: false, isUsedUp: false, isConditional: false, isBarred: false };
  const outlook: Outlook = { ...flags, uses: Infinity, endsMs: Infinity, awaits: [], limits: [] };
  for (const constraint of ofSet) weigh(outlook, constraint, null, viewpoint);
  for (const constraint of policy.prerequisite) weigh(outlook, constraint, policy.id, viewpoint);
  return outlook;
}

function weigh(outlook: Outlook, constraint: Constraint, scope: Scope, viewpoint: Viewpoint): void {
  if (isMeter(constraint)) return weighMeter(outlook, constraint, scope, viewpoint);
  const { environment, request, nowMs } = viewpoint;
  const positive = positiveOf(constraint);
  if (positive.type === 'in' && 'collection' in positive && (positive.per !== undefined || request.asset === UNKNOWN)) {
    outlook.isConditional = true;
    return;
  }
  if (positive.type === 'holds' && (positive.per || request.asset === UNKNOWN)) {
    const isHeld =
      request.asset === UNKNOWN
        ? viewpoint.holdsAny(positive.policy)
        : environment.heldUntilMs?.(positive.policy, request.subject, request.asset, nowMs) !== undefined;
    if (constraint.type === 'holds' && !isHeld) outlook.awaits.push(positive.policy);
    outlook.isConditional ||= isHeld || constraint.type === 'holds' || positive.per !== undefined;
    return;
  }

  const uses = usesAllowed(constraint, scope, viewpoint);
  if (constraint.type === 'holds') {
    const untilMs = environment.heldUntilMs?.(constraint.policy, request.subject, request.asset, nowMs);
    if (untilMs === undefined) outlook.awaits.push(constraint.policy);
    else outlook.endsMs = Math.min(outlook.endsMs, untilMs);
  }
  if (uses > 0) outlook.endsMs = Math.min(outlook.endsMs, membershipEndsMs(constraint, viewpoint));
  else outlook.isBarred ||= !('attribute' in positive);
  if (uses > 0) outlook.uses = Math.min(outlook.uses, uses);
  else if (positive.type === 'principal') outlook.isLeftOut = true;
  else if (constraint.type === 'count' || constraint.type === 'countByPrin') outlook.isUsedUp = true;
  else outlook.isConditional = true;
}

function weighMeter(outlook: Outlook, meter: Meter, scope: Scope, viewpoint: Viewpoint): void {
  const { agreement, environment, nowMs } = viewpoint;
  const isKnown = (key: string): boolean =>
    key === 'subject' || (key === 'asset' && viewpoint.request.asset !== UNKNOWN);
  if (!(meter.per ?? []).every(isKnown)) {
    outlook[meter.limit === 0 ? 'isUsedUp' : 'isConditional'] = true;
    return;
  }
  // A `distinct` bucket can be read without the value that a request would add to it.
  const lacking = meter.type === 'distinct' && !isKnown(meter.of) ? meter.of : undefined;
  const request = lacking === undefined ? viewpoint.request : { ...viewpoint.request, context: { [lacking]: UNKNOWN } };
  const alone = { prerequisite: scope === null ? [meter] : [] };
  const policy = { id: scope ?? '', action: request.action, prerequisite: scope === null ? [] : [meter] };
  const limits = meterLimits(alone, policy, environment, request, nowMs, 'standing');
  outlook.limits.push(...limits.map((limit) => ({ agreement, ...limit })));

  const uses = usesAllowed(meter, scope, { environment, request, nowMs });
  if (lacking === undefined || meter.limit === 0) {
    outlook.uses = Math.min(outlook.uses, uses);
    outlook.isUsedUp ||= uses === 0;
  } else {
    // A full bucket still takes the values that are in it. Every request has an asset, but not every attribute.
    outlook.isConditional ||= uses === 0 || lacking !== 'asset';
  }
}
