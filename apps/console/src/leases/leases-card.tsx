import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { actionOf } from '../decisions/outcome.js';
import { contextText } from '../requests/context.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { href } from '../shell/router.js';
import { Confirm } from '../ui/dialog.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Paged, useList } from '../ui/paged.js';
import { Table } from '../ui/table.js';

type Lease = Schemas['Lease'];

interface LeasesCardProps {
  of: { subject: string } | { asset: string } | { agreement: string };
  onReleased?: () => void;
}

export function LeasesCard({ of, onReleased }: LeasesCardProps): VNode {
  const { api, caller } = useSession();
  const leases = useList('/v1/leases', { query: of });
  const [doomed, setDoomed] = useState<Lease>();

  const holding = ({ request }: Lease): VNode => (
    <>
      {!('subject' in of) && <Named kind="subject" name={request.subject} />}
      {'agreement' in of && ' · '}
      {!('asset' in of) && <Named kind="asset" name={request.asset} />}
      <p class="muted small">{[actionOf(request), contextText(request.context)].filter(Boolean).join(' · ')}</p>
    </>
  );
  return (
    <Card title="Open leases">
      <Paged from={leases} empty="Nothing is playing or on loan.">
        {(items) => (
          <Table
            rows={items}
            columns={{
              Lease: holding,
              Ends: ({ id, leaseEndsAt }) => (
                <a class="muted" href={href(['licenses', id])}>
                  {leaseEndsAt ? <Time value={leaseEndsAt} /> : 'Never'}
                </a>
              ),
            }}
            actions={(lease) =>
              caller.role === 'admin' && (
                <button class="slim" onClick={() => setDoomed(lease)}>
                  Release
                </button>
              )
            }
          />
        )}
      </Paged>
      {doomed && (
        <Confirm
          title="Release this lease?"
          verb="Release lease"
          onClose={() => setDoomed(undefined)}
          onConfirm={() => api.release(doomed.id).then(leases.reload).then(onReleased)}
        >
          {doomed.request.subject} gives up {doomed.request.asset}, and the seat is free at once. The use stays counted.
        </Confirm>
      )}
    </Card>
  );
}
