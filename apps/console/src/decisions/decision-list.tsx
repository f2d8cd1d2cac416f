import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { href, navigate, type Route } from '../shell/router.js';
import { LOCAL_ZONE, startOfDay } from '../ui/days.js';
import { saveFile } from '../ui/files.js';
import { FilterForm } from '../ui/filter-form.js';
import { Choice, Field } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Failure, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager } from '../ui/table.js';
import { DecisionTable } from './decision-table.js';
import { GapNotice, PrunedNotice, withGap, type Gap } from './search-gap.js';

export function DecisionList({ query }: { query: Route['query'] }): VNode {
  const { api } = useSession();
  const { subject, asset, agreement, after } = query;
  const granted = query.granted as 'true' | 'false' | undefined;
  const filters = { subject, asset, agreement, granted, from: startOfDay(query.from), to: startOfDay(query.to, 1) };
  const isFiltered = Object.values(filters).some(Boolean);
  const page = useResource(async () => {
    const search = { ...filters, order: 'desc', after, limit: PAGE_SIZE } as const;
    return withGap(api, await api.call('get', '/v1/decisions', { query: search }), filters.to);
  }, [query]);
  const [fileGap, setFileGap] = useState<Gap>();
  const download = useAction(async () => {
    const csv = await api.stream('/v1/decisions', { query: { ...filters, format: 'csv' } });
    const indexedThrough = Number(csv.headers.get('indexed-through'));
    const { gap } = await withGap(api, { indexedThrough }, filters.to);
    // In the name, which goes wherever the file does. A row that said so would be read as a decision.
    await saveFile(gap ? `decisions-only-through-event-${indexedThrough}.csv` : 'decisions.csv', csv);
    setFileGap(gap);
  });

  return (
    <Page
      title="Decisions"
      lead="Every license request, granted or refused, newest first."
      actions={
        <>
          {isFiltered && (
            <a class="button quiet" href={href(['decisions'])}>
              Clear
            </a>
          )}
          <button disabled={download.isBusy} onClick={() => download.run()}>
            <Download /> Download CSV
          </button>
        </>
      }
    >
      <Failure error={download.error} />
      <GapNotice gap={fileGap} what="The downloaded file" />
      <PrunedNotice from={page.loaded?.value.retainedFrom} what="This list" />
      <GapNotice gap={page.loaded?.value.gap} what="This list" onRefresh={page.reload} />
      <Card>
        <FilterForm
          verb="Filter"
          key={JSON.stringify(filters)}
          onApply={(values) => {
            navigate(['decisions'], values);
            page.reload();
          }}
        >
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
          <Field label={`First day (${LOCAL_ZONE})`} name="from" type="date" initial={query.from} />
          <Field label={`Last day (${LOCAL_ZONE})`} name="to" type="date" initial={query.to} />
        </FilterForm>
      </Card>
      <Card>
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              {items.length > 0 ? (
                <DecisionTable decisions={items} />
              ) : (
                <Empty title={isFiltered ? 'No decisions match' : 'No decisions to show'}>
                  {isFiltered && 'Names must match exactly, in the same letter case.'}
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
