import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { href, navigate, type Route } from '../shell/router.js';
import { Choice, Field, Form } from '../ui/form.js';
import { humanize, someNames } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Badge, Empty, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager, Table } from '../ui/table.js';

export function StatusBadges({ agreement: { status, exclusive } }: { agreement: Schemas['Agreement'] }): VNode {
  return (
    <span class="row">
      <Badge tone={status === 'active' ? 'good' : 'plain'}>{humanize(status)}</Badge>
      {exclusive && <Badge tone="info">Exclusive</Badge>}
    </span>
  );
}

export function AgreementList({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const { q, subject, status, after } = query;
  const page = useResource(
    () =>
      api.call('get', '/v1/agreements', { query: { q, subject, status: status as 'active', after, limit: PAGE_SIZE } }),
    [query],
  );

  return (
    <Page
      title="Agreements"
      lead="Who may do what with each asset."
      actions={
        caller.role === 'admin' && (
          <a class="button primary" href={href(['editor'])}>
            <Plus /> New agreement
          </a>
        )
      }
    >
      <Card>
        <Form
          key={JSON.stringify(query)}
          layout="fields"
          onSubmit={(values) => {
            navigate(['agreements'], values);
            page.reload();
          }}
        >
          <Field label="Id or asset" name="q" type="search" placeholder="Starts with…" initial={q} />
          <Field label="Subject" name="subject" initial={subject} />
          <Choice
            label="Status"
            name="status"
            initial={status}
            options={[
              ['', 'Any'],
              ['active', 'Active'],
              ['revoked', 'Revoked'],
            ]}
          />
          <div>
            <button>Search</button>
          </div>
        </Form>
      </Card>
      <Card>
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              {items.length > 0 ? (
                <AgreementTable agreements={items} />
              ) : (q ?? subject ?? status) ? (
                <Empty title="No agreements match">
                  Check the spelling and the letter case, or <a href={href(['agreements'])}>show them all</a>.
                </Empty>
              ) : (
                <Empty title="No agreements yet">Until an admin issues one, every request is refused.</Empty>
              )}
              <Pager at={['agreements']} query={query} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function AgreementTable({ agreements }: { agreements: readonly Schemas['Agreement'][] }): VNode {
  return (
    <Table
      rows={agreements}
      columns={{
        Agreement: ({ id }) => <a href={href(['agreements', id])}>{id}</a>,
        Asset: ({ asset }) => asset,
        Subjects: ({ subjects }) => someNames(subjects),
        Actions: ({ policies }) => someNames([...new Set(policies.map(({ action }) => action))]),
        Version: ({ version }) => version,
        Status: (agreement) => <StatusBadges agreement={agreement} />,
      }}
    />
  );
}
