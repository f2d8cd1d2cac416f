import type { VNode } from 'preact';
import { useSession } from '../service/session.js';
import { href } from '../shell/router.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { EventLink } from '../ui/links.js';
import { Paged, usePages } from '../ui/paged.js';
import { Table } from '../ui/table.js';

export function VersionsCard({ id }: { id: string }): VNode {
  const { api } = useSession();
  const versions = usePages(
    (page) => api.call('get', '/v1/agreements/{id}/versions', { params: { id }, query: { order: 'desc', ...page } }),
    [id],
  );
  return (
    <Card title="Versions">
      <Paged from={versions} empty="No versions.">
        {(items) => (
          <Table
            rows={items}
            columns={{
              Version: ({ version, status, position }) => (
                <a class="nowrap" href={href(['agreements', id], { at: position })}>
                  {status === 'revoked' ? 'Revoked' : `Version ${version}`}
                </a>
              ),
              Time: ({ time }) => (
                <span class="muted">
                  <Time value={time} />
                </span>
              ),
              Event: ({ position }) => <EventLink position={position} />,
            }}
          />
        )}
      </Paged>
    </Card>
  );
}
