// What `holds` reads. A subject's first few leases on an asset are listed, and their own rows have their contexts. The
// rest are known only by their ends, so each of those also goes into a narrower bucket for every `holds … per` that asks.
import { heldValuesOf, positiveOf, type Constraint, type ContextValues } from '#accpl';
import type { Charging } from './evolve-uses.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import type { Lease } from './records.js';
import { listedLeases, pageOf, seatsTaken, type SeatBucket } from './seats.js';
import { holdingName } from './tally-names.js';

/** A subject's leases on an asset from one policy. With `values`, only those whose requests had them. */
export interface Held {
  readonly agreement: string;
  readonly policy: string;
  readonly request: { readonly subject: string; readonly asset: string };
  readonly values?: ContextValues;
}

export function isOfHolds(constraint: Constraint): boolean {
  return positiveOf(constraint).type === 'holds';
}

export function holdingOf(
  agreement: string,
  policy: string,
  request: Held['request'],
  values?: ContextValues,
): SeatBucket {
  return { agreement, owner: request.subject, bucket: holdingName(policy, request.asset, values) };
}

/** The open leases that `values` pick from the listed ones. */
export function listedAlike(
  state: LedgerState,
  { agreement, policy, request, values }: Held,
  nowMs: number,
): readonly Lease[] {
  if (!values) return NO_ROWS;
  return listedLeases(state, pageOf(state, holdingOf(agreement, policy, request)), nowMs).filter(
    ({ request: { context } }) => Object.entries(values).every(([key, value]) => context?.[key] === value),
  );
}

/** The last end among the open ones, or 0 for none. */
export function lastHeldMs(state: LedgerState, held: Held, nowMs: number): number {
  const { lastEndMs } = seatsTaken(state, holdingOf(held.agreement, held.policy, held.request, held.values), nowMs);
  return listedAlike(state, held, nowMs).reduce((last, { endsMs }) => Math.max(last, endsMs), lastEndMs);
}

/** The narrower buckets of a lease, each once. */
export function narrowerHoldings(state: LedgerState, lease: Charging): readonly SeatBucket[] {
  const { agreement, policy, request } = lease;
  let found: Map<string, SeatBucket> | undefined;
  for (const { prerequisite } of state.termsOf(lease)?.policies ?? NO_ROWS) {
    for (const constraint of prerequisite) {
      const holds = positiveOf(constraint);
      const values =
        holds.type === 'holds' && holds.policy === policy && holds.per && heldValuesOf(holds.per, request.context);
      if (!values) continue;
      const holding = holdingOf(agreement, policy, request, values);
      (found ??= new Map<string, SeatBucket>()).set(holding.bucket, holding);
    }
  }
  return found ? [...found.values()] : NO_ROWS;
}
