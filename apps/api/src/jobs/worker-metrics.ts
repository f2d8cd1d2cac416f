import { Injectable } from '@nestjs/common';
import { indexedThrough } from '#history';
import { lastCompletedJob, type AuditResult } from '#audit/jobs';
import { archiveState, headPosition } from '#ledger';
import { newestCheckpoint } from '#transparency';
import { Metrics } from '../operations/metrics.js';
import { Database, Runtime } from '../runtime.js';

/** What the workers have done, read from the database at each scrape, so that every API process says the same. */
@Injectable()
export class WorkerMetrics {
  constructor(metrics: Metrics, { pool }: Database, { settings }: Runtime) {
    const gauge = metrics.watchDatabase.bind(metrics);
    gauge('accpl_projection_lag_events', 'Events that a follower has yet to reach.', ['projection'], async (lag) => {
      const [search, checkpoint] = [await indexedThrough(pool), await newestCheckpoint(pool)];
      const head = await headPosition(pool);
      lag.set({ projection: 'search' }, head - search);
      lag.set({ projection: 'tree' }, head - (checkpoint?.size ?? 0));
    });
    gauge('accpl_audit_findings', 'Findings of the last completed audit.', [], async (findings) => {
      const result = (await lastCompletedJob<AuditResult>(pool, 'audit'))?.result;
      findings.set(result ? result.findings.length + result.omittedFindings : 0);
    });
    gauge('accpl_audit_completed_timestamp_seconds', 'When the last audit completed, or 0.', [], async (time) => {
      const finishedAt = (await lastCompletedJob(pool, 'audit'))?.finishedAt;
      time.set(finishedAt ? Date.parse(finishedAt) / 1000 : 0);
    });
    if (settings.archiveUrl === undefined) return;
    gauge('accpl_archive_lag_events', 'Events that are not in the archive yet.', [], async (lag) => {
      const { archivedThrough } = await archiveState(pool);
      lag.set((await headPosition(pool)) - archivedThrough);
    });
    gauge('accpl_archive_failing', '1 while an error stops archiving and pruning.', [], async (failing) => {
      failing.set((await archiveState(pool)).error === null ? 0 : 1);
    });
  }
}
