import type { VNode } from 'preact';
import { formatNumber, Time } from './format.js';
import { Bar } from './states.js';

interface MeterProps {
  of: { constraint: string; used: number; limit: number; resetsAt?: string | null };
  /** Which part of the agreement it is in, where that is not obvious. */
  scope?: string;
}

/** A count or a meter as a bar, with the time when it has room again. */
export function Meter({ of: { constraint, used, limit, resetsAt }, scope }: MeterProps): VNode {
  const countsSeats = constraint.startsWith('atOnce');
  return (
    <div class="meter">
      <div class="item">
        <code>{constraint}</code>
        <span class="nowrap">
          {formatNumber(used)} of {formatNumber(limit)} {countsSeats ? 'in use' : 'used'}
        </span>
      </div>
      <Bar label={constraint} value={used} of={limit} tone={used >= limit ? 'warn' : 'info'} />
      {(scope ?? resetsAt) && (
        <div class="row apart muted small">
          {scope && <span>{scope}</span>}
          {resetsAt && (
            <span>
              {countsSeats ? 'First lease ends' : 'Resets'} <Time value={resetsAt} />
            </span>
          )}
        </div>
      )}
    </div>
  );
}
