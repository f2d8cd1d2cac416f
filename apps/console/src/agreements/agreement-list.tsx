import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { DraftReminder } from '../editor/unsaved-notices.js';
import { FoundTitles } from '../search/found-titles.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { href, navigate, type Route } from '../shell/router.js';
import { FilterForm } from '../ui/filter-form.js';
import { Choice, Field } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Empty, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager } from '../ui/table.js';
import { AgreementTable } from './agreement-table.js';
import { newestAgreements } from './newest-agreements.js';

export function AgreementList({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const { q, subject, status, after } = query;
  const page = useResource(
    () =>
      newestAgreements(api, { search: q, forSubject: subject, status: status as 'active', after, limit: PAGE_SIZE }),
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
      <DraftReminder />
      <Card>
        <FilterForm
          key={JSON.stringify([q, subject, status])}
          verb="Search"
          onApply={(values) => {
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
        </FilterForm>
      </Card>
      {q !== undefined && <FoundTitles search={q} />}
      <Card>
        {subject !== undefined && (
          <p class="muted">
            Those that name <Named kind="subject" name={subject} />, or a group that they are in now. Their page also
            has those for anyone.
          </p>
        )}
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
