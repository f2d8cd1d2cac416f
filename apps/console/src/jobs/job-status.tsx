import type { VNode } from 'preact';
import type { Job, ReplayResult } from '../service/types.js';
import { counted, humanize } from '../ui/format.js';
import { Badge, Bar, type Tone } from '../ui/states.js';

export type JobKind = 'audits' | 'rebuilds';

export const JOB_KINDS = {
  audits: {
    noun: 'audit',
    lead: 'An audit decides requests again from the ledger, and checks the hashes and the counts.',
    starters: ['admin', 'auditor'],
  },
  rebuilds: {
    noun: 'rebuild',
    lead: 'A rebuild works out the agreements and counts afresh from the ledger, while the service keeps running.',
    starters: ['admin'],
  },
};

export function isUnfinished({ status }: Job<unknown>): boolean {
  return status === 'queued' || status === 'running';
}

export function outcomeOf(job: Job<ReplayResult>): { label: string; tone: Tone } {
  if (job.status !== 'completed') return { label: humanize(job.status), tone: isUnfinished(job) ? 'info' : 'bad' };
  if (job.result?.ok === false)
    return {
      label: counted((job.result.findings?.length ?? 0) + (job.result.omittedFindings ?? 0), 'finding'),
      tone: 'bad',
    };
  if (job.result?.differences?.length) return { label: 'Repaired', tone: 'warn' };
  if (job.result?.resumedAfter) {
    return { label: job.result.events > job.result.resumedAfter ? 'New events passed' : 'No new events', tone: 'good' };
  }
  return { label: job.result?.ok ? 'Passed' : 'Completed', tone: 'good' };
}

/** A scheduled audit carries on from where the last one ended. */
export function replayedText({ events, resumedAfter = 0 }: ReplayResult): string {
  if (resumedAfter === 0) return `All ${counted(events, 'event')}`;
  if (events <= resumedAfter) return `No event: none came after #${resumedAfter}`;
  return events === resumedAfter + 1 ? `Only event #${events}` : `Only events #${resumedAfter + 1} to #${events}`;
}

export function JobBadge({ job }: { job: Job<ReplayResult> }): VNode {
  const { label, tone } = outcomeOf(job);
  return <Badge tone={tone}>{label}</Badge>;
}

export function JobProgress({ job }: { job: Job<unknown> }): VNode {
  return (
    <div class="stack tight">
      <p class="muted">{job.status === 'queued' ? 'Waiting for a worker…' : `${Math.floor(job.progress)}% done`}</p>
      <Bar label="Progress" value={job.progress} of={100} />
    </div>
  );
}
