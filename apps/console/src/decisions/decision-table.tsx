import type { VNode } from 'preact';
import { LIVE, useResource } from '../service/hooks.js';
import type { Schemas } from '../service/types.js';
import { href } from '../shell/router.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { EventLink, Named } from '../ui/links.js';
import { Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { actionOf, Outcome } from './outcome.js';
import { GapNotice, PrunedNotice, withGap } from './search-gap.js';

type Listed = Schemas['PastDecision'];

const RECENT = 8;

/** `without` is the column that would be the same in every row. */
export function DecisionTable({ decisions, without }: { decisions: Listed[]; without?: 'Subject' | 'Asset' }): VNode {
  return (
    <Table
      rows={decisions}
      without={without}
      columns={{
        Position: ({ position }) => <EventLink position={position} as="decisions" />,
        Outcome: (decision) => <Outcome decision={decision} />,
        Subject: ({ request }) => <Named kind="subject" name={request.subject} />,
        Action: ({ request }) => actionOf(request),
        Asset: ({ request }) => <Named kind="asset" name={request.asset} />,
        Time: ({ time }) => <Time value={time} muted />,
      }}
    />
  );
}

export function RecentDecisions({ of }: { of: { subject: string } | { asset: string } }): VNode {
  const page = useResource(
    async (api) =>
      withGap(api, await api.call('get', '/v1/decisions', { query: { ...of, order: 'desc', limit: RECENT } })),
    [of],
    LIVE,
  );
  return (
    <Card title="Recent decisions" aside={<a href={href(['decisions'], of)}>All decisions</a>}>
      <Loaded from={page}>
        {({ items }) =>
          items.length === 0 ? (
            <p class="muted">No request was found.</p>
          ) : (
            <DecisionTable decisions={items} without={'subject' in of ? 'Subject' : 'Asset'} />
          )
        }
      </Loaded>
      <PrunedNotice from={page.loaded?.value.retainedFrom} what="This list" />
      <GapNotice gap={page.loaded?.value.gap} what="This list" />
    </Card>
  );
}
