import { agreementChangedBy } from '#history';
import { indexKey, isDecisionEvent, type LedgerEvent } from '#licensing';

/** What must be in memory before a page of events is replayed. */
export interface PageNeeds {
  readonly agreements: Set<string>;
  /** By `indexKey(asset, subject)`: requests that will be decided again. */
  readonly requests: Map<string, { asset: string; subject: string }>;
  readonly licenses: Set<string>;
}

/** The events are not yet vouched for: one that lacks a field needs nothing, and its replay reports it. */
export function needsOf(events: Iterable<LedgerEvent | undefined>, deciding: boolean): PageNeeds {
  const needs: PageNeeds = { agreements: new Set(), requests: new Map(), licenses: new Set() };
  for (const event of events) {
    try {
      if (event) addNeeds(needs, event, deciding);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  }
  return needs;
}

function addNeeds(needs: PageNeeds, event: LedgerEvent, deciding: boolean): void {
  const agreement = agreementChangedBy(event);
  if (isStorable(agreement)) needs.agreements.add(agreement);
  if (event.type === 'LicenseRefunded' || event.type === 'ContentKeyDelivered') {
    if (isStorable(event.data.license)) needs.licenses.add(event.data.license);
  } else if (deciding && isDecisionEvent(event)) {
    const { asset, subject } = event.data.request;
    if (isStorable(asset) && isStorable(subject)) needs.requests.set(indexKey(asset, subject), { asset, subject });
  }
}

function isStorable(name: unknown): name is string {
  return typeof name === 'string' && !name.includes('\0');
}
