import type { VNode } from 'preact';
import { loadCheckpoint } from '../decisions/proof.js';
import { isUnfinished, outcomeOf, replayedText } from '../jobs/job-status.js';
import { useResource } from '../service/hooks.js';
import { href } from '../shell/router.js';
import { counted, formatNumber, Time } from '../ui/format.js';
import { Figure, Tile } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';

export function CountTile(props: {
  title: string;
  count: number | undefined;
  period: string;
  granted: boolean;
  refunded?: number;
}): VNode {
  return (
    <Tile title={props.title}>
      <Figure value={props.count === undefined ? '–' : formatNumber(props.count)}>
        <a href={href(['decisions'], { granted: props.granted })}>Requests</a> {props.period}
      </Figure>
      {props.refunded ? <span class="muted small">{formatNumber(props.refunded)} refunded</span> : null}
    </Tile>
  );
}

export function CheckpointTile(): VNode {
  const newest = useResource(loadCheckpoint, [], (signed) => signed === undefined);
  return (
    <Tile title="Newest checkpoint">
      <Loaded from={newest}>
        {(signed) =>
          signed ? (
            <Figure value={counted(signed.checkpoint.size, 'event')} tone={signed.signer ? undefined : 'bad'}>
              {signed.signer ? 'Signature verified' : 'Signature is not valid'}
              {signed.checkpoint.size > 0 && (
                <>
                  {' '}
                  · <a href={href(['events', signed.checkpoint.size])}>Proof</a>
                </>
              )}
            </Figure>
          ) : (
            <Figure value="None yet">A worker signs the first one</Figure>
          )
        }
      </Loaded>
    </Tile>
  );
}

export function LastAuditTile(): VNode {
  const last = useResource(
    async (api) => (await api.call('get', '/v1/audits', { query: { limit: 1 } })).items[0],
    [],
    (job) => job !== undefined && isUnfinished(job),
  );
  return (
    <Tile title="Last audit">
      <Loaded from={last}>
        {(job) =>
          job ? (
            <Figure value={outcomeOf(job).label} tone={outcomeOf(job).tone}>
              <a href={href(['audits', job.id])}>
                <Time value={job.createdAt} />
              </a>
              {job.result && ` · ${replayedText(job.result)}`}
            </Figure>
          ) : (
            <Figure value="None yet">
              <a href={href(['audits'])}>Start one</a>
            </Figure>
          )
        }
      </Loaded>
    </Tile>
  );
}
