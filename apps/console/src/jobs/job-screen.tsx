import type { VNode } from 'preact';
import { consoleWords } from '../service/error-words.js';
import { useGet, type Resource } from '../service/hooks.js';
import type { Finding, Job, ReplayResult } from '../service/types.js';
import { formatNumber, humanize, Time } from '../ui/format.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { EventLink } from '../ui/links.js';
import { Loaded, Notice } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { isUnfinished, JOB_KINDS, JobBadge, JobProgress, replayedText, type JobKind } from './job-status.js';

export function JobScreen({ kind, id }: { kind: JobKind; id: string }): VNode {
  const { noun, lead } = JOB_KINDS[kind];
  const found: Resource<Job<ReplayResult>> = useGet(`/v1/${kind}/{id}`, { params: { id } }, isUnfinished);
  return (
    <Page title={humanize(noun)} lead={lead} badge={found.loaded && <JobBadge job={found.loaded.value} />}>
      <Loaded from={found}>
        {(job) => (
          <>
            <Card>
              {isUnfinished(job) && <JobProgress job={job} />}
              {job.status === 'failed' && <Notice tone="bad">{consoleWords(job.error ?? '')}</Notice>}
              {job.result?.ok && (
                <Notice tone="good">
                  The audit found nothing wrong{job.result.resumedAfter ? ' in what it replayed' : ''}.
                </Notice>
              )}
              {job.result?.resumedAfter ? (
                <Notice tone="info">
                  It carried on from earlier audits, and did not read events #1 to #{job.result.resumedAfter} again. An
                  audit that you start replays them all.
                </Notice>
              ) : null}
              {job.status === 'completed' && job.result?.differences?.length === 0 && (
                <Notice tone="good">The rebuilt state equals the one that it replaced.</Notice>
              )}
              <Facts
                of={{
                  Id: <code>{job.id}</code>,
                  Started: <Time value={job.createdAt} />,
                  Finished: job.finishedAt ? <Time value={job.finishedAt} /> : undefined,
                  Replayed: job.result ? replayedText(job.result) : undefined,
                  // A resumed audit's count includes those of the earlier ones.
                  'Decisions replayed':
                    job.result?.decisions === undefined || job.result.resumedAfter
                      ? undefined
                      : formatNumber(job.result.decisions),
                }}
              />
            </Card>
            {job.result && <Findings {...job.result} />}
            {job.result && <Repairs {...job.result} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Findings({ findings = [], omittedFindings = 0 }: ReplayResult): VNode | null {
  if (findings.length === 0) return null;
  return (
    <Card title="Findings">
      <FindingTable findings={findings} />
      {omittedFindings > 0 && <p class="muted">{formatNumber(omittedFindings)} more are not listed.</p>}
    </Card>
  );
}

function Repairs({ differences = [] }: ReplayResult): VNode {
  return (
    <>
      {differences.map(({ table, unreadable, missing, extra, changed, examples }) => (
        <Card key={table} title={`Repaired: ${table}`}>
          <p>
            {unreadable
              ? 'The table was dropped, or its columns were changed.'
              : `Rows missing: ${formatNumber(missing)}. Extra: ${formatNumber(extra)}. Changed: ${formatNumber(changed)}.`}
          </p>
          {examples.length > 0 && <FindingTable findings={examples} />}
        </Card>
      ))}
    </>
  );
}

function FindingTable({ findings }: { findings: readonly Finding[] }): VNode {
  return (
    <Table
      rows={findings}
      columns={{
        Event: ({ position, type }) => {
          // Drift is a table's fault, and its position may be only how far the comparison went.
          if (!position || type === 'projection_drift') return '–';
          // A missing event has no page.
          return type === 'missing_event' ? `#${position}` : <EventLink position={position} />;
        },
        Finding: ({ type, detail }) => (
          <>
            <strong>{humanize(type)}</strong>
            <p class="muted">{consoleWords(detail)}</p>
          </>
        ),
      }}
    />
  );
}
