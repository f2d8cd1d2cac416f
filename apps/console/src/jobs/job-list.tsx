import type { VNode } from 'preact';
import { LIVE, useAction, useGet } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Job, ReplayResult } from '../service/types.js';
import { href, navigate, type Route } from '../shell/router.js';
import { humanize, Time } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Bar, Empty, Failure } from '../ui/states.js';
import { Listed, PAGE_SIZE } from '../ui/table.js';
import { WriteButton } from '../ui/write-button.js';
import { isUnfinished, JOB_KINDS, JobBadge, replayedText, type JobKind } from './job-status.js';

export function JobList({ kind, query }: { kind: JobKind; query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const { noun, lead, starters } = JOB_KINDS[kind];
  const page = useGet(`/v1/${kind}`, { query: { after: query.after, limit: PAGE_SIZE } }, LIVE);
  const start = useAction(async () => navigate([kind, (await api.call('post', `/v1/${kind}`)).id]));

  return (
    <Page
      title={humanize(kind)}
      lead={lead}
      actions={
        starters.includes(caller.role) && (
          <WriteButton class="primary" action={start} onClick={start.run}>
            Start {noun}
          </WriteButton>
        )
      }
    >
      <Failure error={start.error} />
      <Card>
        <Listed<Job<ReplayResult>>
          from={page}
          at={[kind]}
          query={query}
          empty={<Empty title={`No ${kind} yet`}>Each {noun} is listed here with its result.</Empty>}
          columns={{
            Started: (job) => (
              <a href={href([kind, job.id])}>
                <Time value={job.createdAt} />
              </a>
            ),
            Result: (job) => <JobBadge job={job} />,
            Replayed: (job) =>
              isUnfinished(job) ? (
                <Bar label="Progress" value={job.progress} of={100} />
              ) : (
                job.result && replayedText(job.result)
              ),
            Trigger: (job) => <span class="muted">{job.scheduled ? 'Schedule' : 'Request'}</span>,
          }}
        />
      </Card>
    </Page>
  );
}
