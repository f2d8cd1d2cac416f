import type { VNode } from 'preact';
import { href } from '../shell/router.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { EventLink } from '../ui/links.js';
import { Paged, useList } from '../ui/paged.js';
import { Table } from '../ui/table.js';

export function VersionsCard({ id }: { id: string }): VNode {
  const versions = useList('/v1/agreements/{id}/versions', { params: { id }, query: { order: 'desc' } });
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
              Time: ({ time }) => <Time value={time} muted />,
              Event: ({ position }) => <EventLink position={position} />,
            }}
          />
        )}
      </Paged>
    </Card>
  );
}
