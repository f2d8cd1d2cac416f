import type pg from 'pg';
import { standingOf, type Standing } from '#accpl';
import { logOn } from '#ledger';
import { LedgerState, readLoading, type IdentifiedAgreement } from '#licensing';
import { inOneView } from './past-facts.js';
import { pastSource } from './past-state.js';

/** The standing of an agreement's terms at the time of an event, by the clocks that then ran. */
export function pastStanding(pool: pg.Pool, agreement: IdentifiedAgreement, position: number): Promise<Standing> {
  return inOneView(pool, async (db) => {
    const event = await logOn(db).event(position);
    if (!event) throw new Error(`The ledger has no event at position ${position}.`);
    const [state, nowMs] = [new LedgerState(), Date.parse(event.time)];
    const read = (): Standing => standingOf(agreement, state.environment(agreement.id), nowMs);
    return readLoading(state, pastSource(db, position), read);
  });
}
