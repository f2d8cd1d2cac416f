import type { AccplClient } from '#client';
import type { VNode } from 'preact';
import { Time } from '../ui/format.js';
import { Notice } from '../ui/states.js';

/** The first event that the workers have not yet put in the search. */
export interface Gap {
  readonly position: number;
  readonly time: string;
}

/** A running worker is a moment behind a busy ledger. */
const USUAL_LAG_MS = 10_000;

/** Adds where an answer of the search ends, if the ledger goes on past that and before the time `to`. */
export async function withGap<Answer extends { indexedThrough: number }>(
  api: AccplClient,
  answer: Answer,
  to?: string,
): Promise<Answer & { gap?: Gap }> {
  const { items } = await api.call('get', '/v1/ledger/events', { query: { after: answer.indexedThrough, limit: 1 } });
  const gap = items.find(({ time }) => to === undefined || Date.parse(time) < Date.parse(to));
  return { ...answer, gap };
}

interface GapNoticeProps {
  gap: Gap | undefined;
  /** What is incomplete, to start the sentence. */
  what: string;
  onRefresh?: () => void;
}

export function GapNotice({ gap, what, onRefresh }: GapNoticeProps): VNode | null {
  if (!gap) return null;
  const isLate = Date.now() - Date.parse(gap.time) > USUAL_LAG_MS;
  return (
    <Notice tone={isLate ? 'warn' : 'info'}>
      <div class="row apart">
        <p>
          {what} goes only as far as event #{gap.position - 1}. What was recorded from <Time value={gap.time} /> on is
          not in it.{isLate && ' Check that a worker is running.'}
        </p>
        {onRefresh && (
          <button class="slim" onClick={onRefresh}>
            Refresh
          </button>
        )}
      </div>
    </Notice>
  );
}

export function PrunedNotice({ from = 1, what }: { from: number | undefined; what: string }): VNode | null {
  if (from === 1) return null;
  return (
    <Notice tone="info">
      {what} covers the events from #{from} on. Earlier ones are in the archive, and statements still count them.
    </Notice>
  );
}
