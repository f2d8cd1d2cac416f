import { Injectable } from '@nestjs/common';
import { indexedThrough } from '#history';
import { lastCompletedJob, type AuditResult } from '#audit/jobs';
import { archiveState, headPosition } from '#ledger';
import { newestCheckpoint } from '#transparency';
import { witnessStatuses, type WitnessStatus } from '#transparency/witnesses';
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
    if (settings.witnesses.length > 0) {
      const statuses = (): Promise<WitnessStatus[]> => witnessStatuses(pool, settings);
      gauge('accpl_witness_lag_events', 'Events that a witness has not cosigned.', ['witness'], async (lags) => {
        for (const { name, lag } of await statuses()) lags.set({ witness: name }, lag);
      });
      gauge('accpl_witness_forked', '1 while a witness holds another history.', ['witness'], async (forked) => {
        for (const { name, lastError } of await statuses())
          forked.set({ witness: name }, Number(lastError?.code === 'fork'));
      });
      gauge(
        'accpl_witness_error',
        "1 for a witness's last error, until it cosigns.",
        ['witness', 'code'],
        async (errors) => {
          const found = await statuses();
          errors.reset();
          for (const { name, lastError } of found)
            if (lastError) errors.set({ witness: name, code: lastError.code }, 1);
        },
      );
    }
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
