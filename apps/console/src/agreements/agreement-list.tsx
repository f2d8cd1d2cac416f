import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { href, navigate, type Route } from '../shell/router.js';
import { Choice, Field, Form } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager } from '../ui/table.js';
import { AgreementTable } from './agreement-table.js';
import { newestAgreements } from './newest-agreements.js';

export function AgreementList({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const { q, subject, status, after } = query;
  const page = useResource(
    () => newestAgreements(api, { search: q, subject, status: status as 'active', after, limit: PAGE_SIZE }),
    [query],
  );

  return (
    <Page
      title="Agreements"
      lead="Who may do what with each asset, newest first."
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
          <Field label="Id or asset" name="q" type="search" placeholder="Any part of it" initial={q} />
          <Field label="Subject" name="subject" initial={subject} />
          <Choice
            label="Status"
            name="status"
            initial={status}
            options={[
              ['', 'Any'],
              ['active', 'Not revoked'],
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
              ) : (next ?? after) ? (
                <Empty title="Nothing on this page" />
              ) : (q ?? subject ?? status) ? (
                <Empty title="No agreements match">
                  Check the spelling, or <a href={href(['agreements'])}>show them all</a>.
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
