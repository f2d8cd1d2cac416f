// A repeated request must not hand out a token whose use or seat has been given back.
import type { TokenEvent } from '../events/events.js';
import { msOf } from '../events/times.js';
import { needDelivery } from '../state/evolve-licenses.js';
import type { LedgerState } from '../state/ledger-state.js';
import { unheldPolicy } from '../state/reliance.js';
import { Rejection } from './rejection.js';
import type { Turn } from './turn.js';

export function needStillGranted(state: LedgerState, first: TokenEvent): void {
  needDelivery(state, first.data.license.id);
}

export function requireStillGranted({ state, nowMs }: Turn, first: TokenEvent): void {
  const { id, expiresAt } = first.data.license;
  const refuse = (code: 'license_refunded' | 'lease_ended', cause: string): Rejection =>
    new Rejection(code, `${cause} To ask again, use a new Idempotency-Key.`, { licenseId: id });
  const grant = state.grant(id);
  if (state.fateOf(id).refunded) throw refuse('license_refunded', `License ${id} was refunded.`);
  if (grant && state.leaseOf(grant)?.released) throw refuse('lease_ended', `Lease ${id} was released or replaced.`);
  // No token outlasts the leases that it rests on, so if one is missing it was ended early.
  if (grant && nowMs < msOf(expiresAt) && unheldPolicy(state, grant, nowMs) !== undefined) {
    throw refuse('lease_ended', `The lease behind license ${id} has ended.`);
  }
}
