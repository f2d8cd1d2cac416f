// What an eviction does to `distinct` meters. Earlier periods are left alone, since nothing reads them.
import { bucketOf, metersOf } from '#accpl';
import type { EventData } from '../events/events.js';
import { noteInStream } from './evolve-uses.js';
import { keyOf, type Moment } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { tallies, type RowOf } from './records.js';
import { bucketName, valueName } from './tally-names.js';

type Evicted = EventData['ValueEvicted'];
type Tally = RowOf<typeof tallies> | undefined;

/** For each meter that the eviction reaches: the subject's bucket, and the value's entries in it. */
export function evictedTallies(
  state: LedgerState,
  evicted: Evicted,
  nowMs: number,
): { bucket: Tally; entries: Tally }[] {
  const { agreement, subject, key, value } = evicted;
  const terms = state.termsOf(evicted);
  const request = { subject, action: '', asset: value, context: { [key]: value } };
  const names = new Set<string>();
  for (const { meter, scope } of terms?.policies.flatMap((policy) => metersOf(terms, policy)) ?? []) {
    const fits = meter.type === 'distinct' && meter.of === key && meter.per?.length === 1 && meter.per[0] === 'subject';
    const bucket = fits && bucketOf(meter, scope, request, nowMs);
    if (bucket) names.add(bucketName(bucket));
  }
  const tally = (name: string): Tally => state.row(tallies, keyOf(agreement, subject, name));
  return Array.from(names, (name) => ({ bucket: tally(name), entries: tally(valueName(name, value)) }));
}

export function evict(state: LedgerState, evicted: Evicted, { position, nowMs }: Moment): void {
  noteInStream(state, evicted.agreement, evicted.subject, position);
  for (const { bucket, entries } of evictedTallies(state, evicted, nowMs)) {
    if (!bucket || !entries) continue;
    state.remove(tallies, entries);
    state[bucket.count > 1 ? 'put' : 'remove'](tallies, { ...bucket, count: bucket.count - 1 });
  }
}
