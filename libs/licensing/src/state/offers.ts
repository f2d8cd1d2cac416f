// What groups are offered, which tells someone who is not a member from a request for what nobody has.
import type { Agreement } from '#accpl';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { offers, type RowOf } from './records.js';

const MOST_NAMED = 8;

export function offerOf(state: LedgerState, asset: string, action: string, collection = false): RowOf<typeof offers> {
  return (
    state.row(offers, keyOf(asset, action, String(collection))) ?? { asset, action, collection, count: 0, first: [] }
  );
}

function offeredActions(agreement: Agreement | undefined): Set<string> {
  return new Set(agreement?.groups && !agreement.guard ? agreement.policies.map(({ action }) => action) : []);
}

export function needOffers(state: LedgerState, agreement: Agreement): void {
  for (const action of offeredActions(agreement)) offerOf(state, agreement.asset, action, agreement.collection);
}

/** An issue has no `before`, and a revocation no `after`. */
export function changeOffers(state: LedgerState, id: string, before?: Agreement, after?: Agreement): void {
  const terms = after ?? before;
  if (!terms || !(before?.groups ?? after?.groups)) return;
  const [old, present] = [offeredActions(before), offeredActions(after)];
  for (const action of new Set([...old, ...present])) {
    const added = Number(present.has(action)) - Number(old.has(action));
    if (added === 0) continue;
    const offer = offerOf(state, terms.asset, action, terms.collection);
    const first = added > 0 ? [...offer.first, id].slice(0, MOST_NAMED) : offer.first.filter((each) => each !== id);
    state[offer.count + added > 0 ? 'put' : 'remove'](offers, { ...offer, count: offer.count + added, first });
  }
}
