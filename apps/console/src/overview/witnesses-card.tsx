import type { VNode } from 'preact';
import { useGet } from '../service/hooks.js';
import type { Schemas } from '../service/types.js';
import { counted, humanize, Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Badge, Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';

const isInUse = ({ witnesses }: Schemas['LedgerWitnesses']): boolean => witnesses.length > 0;

export function WitnessesCard(): VNode | null {
  const found = useGet('/v1/ledger/witnesses', {}, isInUse);
  if (!found.loaded || !isInUse(found.loaded.value)) return null;
  return (
    <Card title="Witnesses">
      <Loaded from={found}>
        {({ witnesses, quorum, witnessedThrough }) => (
          <>
            <p class="muted">
              A quorum of {quorum} has cosigned {counted(witnessedThrough, 'event')}.
            </p>
            <Table
              rows={witnesses}
              columns={{
                Witness: ({ name }) => name,
                Lag: ({ lag }) => (lag === 0 ? 'Up to date' : `${counted(lag, 'event')} behind`),
                'Last cosigned': ({ cosignedAt }) => (cosignedAt ? <Time value={cosignedAt} /> : 'Never'),
                'Last error': ({ lastError }) =>
                  lastError && (
                    <>
                      <Badge tone={lastError.code === 'fork' ? 'bad' : 'warn'}>{humanize(lastError.code)}</Badge>{' '}
                      {lastError.detail}
                    </>
                  ),
              }}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
