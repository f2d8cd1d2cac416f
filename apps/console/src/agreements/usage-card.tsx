import type { VNode } from 'preact';
import { formatNumber } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Paged, useList } from '../ui/paged.js';
import { Table } from '../ui/table.js';

export function UsageCard({ id, at }: { id: string; at?: number }): VNode {
  const usage = useList('/v1/agreements/{id}/usage', { params: { id }, query: { at } });
  return (
    <Card title="Usage">
      <Paged from={usage} empty="No uses.">
        {(items) => (
          <Table
            rows={items}
            figures={1}
            columns={{
              Subject: ({ subject }) => <Named kind="subject" name={subject} />,
              Policy: ({ policy }) => policy,
              Uses: ({ count }) => formatNumber(count),
            }}
          />
        )}
      </Paged>
    </Card>
  );
}
