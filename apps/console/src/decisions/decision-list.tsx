import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useAction, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { href, navigate, type Route } from '../shell/router.js';
import { startOfDay } from '../ui/days.js';
import { saveFile } from '../ui/files.js';
import { Choice, Field, Form } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Failure, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager } from '../ui/table.js';
import { DecisionTable } from './decision-table.js';

export function DecisionList({ query }: { query: Route['query'] }): VNode {
  const { api } = useSession();
  const { subject, asset, agreement, after } = query;
  const granted = query.granted as 'true' | 'false' | undefined;
  const filters = { subject, asset, agreement, granted, from: startOfDay(query.from), to: startOfDay(query.to, 1) };
  const isFiltered = Object.values(filters).some(Boolean);
  const page = useResource(
    () => api.call('get', '/v1/decisions', { query: { ...filters, order: 'desc', after, limit: PAGE_SIZE } }),
    [query],
  );
  const download = useAction(async () => {
    await saveFile('decisions.csv', await api.stream('/v1/decisions', { query: { ...filters, format: 'csv' } }));
  });

  return (
    <Page
      title="Decisions"
      lead="Every license request, granted or refused, newest first."
      actions={
        <button disabled={download.isBusy} onClick={() => download.run()}>
          <Download /> Download CSV
        </button>
      }
    >
      <Failure error={download.error} />
      <Card>
        <Form
          key={JSON.stringify(filters)}
          onSubmit={(values) => {
            navigate(['decisions'], values);
            page.reload();
          }}
        >
          <div class="fields">
            <Field label="Subject" name="subject" initial={query.subject} />
            <Field label="Asset" name="asset" initial={query.asset} />
            <Field label="Agreement" name="agreement" initial={query.agreement} />
            <Choice
              label="Outcome"
              name="granted"
              initial={query.granted}
              options={[
                ['', 'Any'],
                ['true', 'Granted'],
                ['false', 'Refused'],
              ]}
            />
            <Field label="First day" name="from" type="date" initial={query.from} />
            <Field label="Last day" name="to" type="date" initial={query.to} />
          </div>
          <div class="row">
            <button class="primary">Filter</button>
            {isFiltered && (
              <a class="button quiet" href={href(['decisions'])}>
                Clear
              </a>
            )}
          </div>
        </Form>
      </Card>
      <Card>
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              {items.length > 0 ? (
                <DecisionTable decisions={items} />
              ) : (
                <Empty title={isFiltered ? 'No decisions match' : 'No decisions yet'}>
                  {isFiltered && 'Names must match exactly, in the same letter case. '}A new decision takes a moment to
                  appear.
                </Empty>
              )}
              <Pager at={['decisions']} query={query} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
