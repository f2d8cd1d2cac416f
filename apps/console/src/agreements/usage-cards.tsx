import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Cursor } from '../service/types.js';
import { href, type Route } from '../shell/router.js';
import { formatNumber } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Bar, Empty, Loaded } from '../ui/states.js';
import { CardPager, PAGE_SIZE, Pager, Table } from '../ui/table.js';

export function LimitsCard({ id }: { id: string }): VNode {
  const { api } = useSession();
  const [after, setAfter] = useState<Cursor>();
  const limits = useResource(
    () => api.call('get', '/v1/agreements/{id}/limits', { params: { id }, query: { after, limit: PAGE_SIZE } }),
    [id, after],
  );
  return (
    <Card title="Limits">
      <Loaded from={limits}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="No limits">No constraint counts uses.</Empty>
          ) : (
            items.map(({ policy, constraint, used, limit }, index) => (
              <div key={index} class="stack tight">
                <div class="row apart">
                  <span>
                    <code>{constraint}</code>{' '}
                    <span class="muted">{policy === null ? 'whole agreement' : `policy ${policy}`}</span>
                  </span>
                  <span>
                    {formatNumber(used)} of {formatNumber(limit)} used
                  </span>
                </div>
                <Bar label={constraint} value={used} of={limit} tone={used >= limit ? 'warn' : 'info'} />
              </div>
            ))
          )
        }
      </Loaded>
      <CardPager after={after} next={limits.loaded?.value.next ?? null} onTurn={setAfter} />
    </Card>
  );
}

export function UsageCard({ id, at, query }: { id: string; at?: number; query: Route['query'] }): VNode {
  const { api } = useSession();
  const { after } = query;
  const usage = useResource(
    () => api.call('get', '/v1/agreements/{id}/usage', { params: { id }, query: { at, after, limit: PAGE_SIZE } }),
    [id, at, after],
  );
  return (
    <Card title="Usage">
      <Loaded from={usage}>
        {({ items, next }) => (
          <>
            {items.length === 0 ? (
              <Empty title="No uses" />
            ) : (
              <Table
                rows={items}
                columns={{
                  Subject: ({ subject }) => <a href={href(['decisions'], { subject, agreement: id })}>{subject}</a>,
                  Policy: ({ policy }) => policy,
                  Uses: ({ count }) => formatNumber(count),
                }}
              />
            )}
            <Pager at={['agreements', id]} query={query} next={next} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
