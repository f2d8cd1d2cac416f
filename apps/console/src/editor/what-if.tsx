import type { Agreement } from '#accpl';
import type { VNode } from 'preact';
import { Outcome } from '../decisions/outcome.js';
import { isUnfinished, JobProgress } from '../jobs/job-status.js';
import { consoleWords } from '../service/error-words.js';
import { useGet, useResource } from '../service/hooks.js';
import type { ResultOf, Schemas } from '../service/types.js';
import { counted, formatNumber } from '../ui/format.js';
import { EventLink } from '../ui/links.js';
import { Loaded, Notice } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { RequestText } from './request-text.js';

type Simulation = ResultOf<'Simulation'>;

/** Has a worker replay the asset's recorded requests against the draft. */
export function WhatIf({ draft }: { draft: Agreement }): VNode {
  const started = useResource(
    (api) => api.call('post', '/v1/simulations', { body: draft as Schemas['NewAgreement'] }),
    [],
  );
  return <Loaded from={started}>{({ id }) => <SimulationJob id={id} />}</Loaded>;
}

function SimulationJob({ id }: { id: string }): VNode {
  const simulation = useGet('/v1/simulations/{id}', { params: { id } }, isUnfinished);
  return (
    <Loaded from={simulation}>
      {(job) =>
        isUnfinished(job) ? (
          <JobProgress job={job} />
        ) : job.result ? (
          <Flips {...job.result} />
        ) : (
          <Notice tone="bad">{consoleWords(job.error ?? 'The replay failed.')}</Notice>
        )
      }
    </Loaded>
  );
}

function Flips({ decisions, newlyGranted, newlyRefused, examples }: Simulation): VNode {
  if (decisions === 0) return <p class="muted">No request for what it covers has been recorded yet.</p>;
  return (
    <>
      <p>
        Of {counted(decisions, 'recorded decision')}, <strong>{formatNumber(newlyGranted)}</strong> would be newly
        granted and <strong>{formatNumber(newlyRefused)}</strong> newly refused. Saving changes no past decision.
      </p>
      {examples.length > 0 && (
        <Table
          rows={examples}
          columns={{
            Decision: ({ position }) => <EventLink position={position} as="decisions" />,
            Request: ({ request }) => <RequestText request={request} />,
            'Would be': ({ simulated }) => <Outcome decision={simulated} />,
          }}
        />
      )}
    </>
  );
}
