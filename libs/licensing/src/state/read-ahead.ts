import { bucketOf, leaseOf, metersOf, type Request } from '#accpl';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import * as records from './records.js';

const MOST_AGREEMENTS = 4;

/**
 * Reads what a request will most likely need, so that all of it is loaded in one round trip and decided once. A wrong
 * guess costs only time: the rule then finds what it lacks by itself. A renewal charges nothing, so it needs less.
 */
export function readAhead(state: LedgerState, request: Request, nowMs: number, charges = true): void {
  const { subject, asset, action } = request;
  const known = state.rostersOf('group', subject, nowMs);
  // A subject who is not in memory is taken to be in the groups of the last one who was judged.
  const groups = state.holds(records.memberships, keyOf('group', subject)) ? known : state.lastGroups;
  for (const id of state.agreementsNear(asset, subject, groups, nowMs).slice(0, MOST_AGREEMENTS)) {
    if (charges) state.readCounts(id, subject);
    const terms = state.agreement(id)?.agreement;
    const policy = terms?.policies.find((each) => each.action === action);
    if (!terms || !policy) continue;
    if (leaseOf(terms, policy)) state.rows(records.leases, keyOf(id, subject, asset));
    for (const { meter, scope } of metersOf(terms, policy)) {
      const bucket = (charges || meter.type === 'atOnce') && bucketOf(meter, scope, request, nowMs);
      if (bucket) state.environment(id).bucketUse?.(bucket, nowMs);
    }
  }
}
