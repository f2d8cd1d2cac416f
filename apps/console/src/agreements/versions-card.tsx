import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Cursor } from '../service/types.js';
import { href } from '../shell/router.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { CardPager, PAGE_SIZE, Table } from '../ui/table.js';

export function VersionsCard({ id }: { id: string }): VNode {
  const { api } = useSession();
  const [after, setAfter] = useState<Cursor>();
  const versions = useResource(
    () => api.call('get', '/v1/agreements/{id}/versions', { params: { id }, query: { after, limit: PAGE_SIZE } }),
    [id, after],
  );
  return (
    <Card title="Versions">
      <Loaded from={versions}>
        {({ items, next }) => (
          <>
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
                Event: ({ position }) => (
                  <a class="nowrap" href={href(['events', position])}>
                    #{position}
                  </a>
                ),
              }}
            />
            <CardPager after={after} next={next} onTurn={setAfter} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
