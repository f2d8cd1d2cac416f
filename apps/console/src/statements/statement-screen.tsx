import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { href, navigate, type Route } from '../shell/router.js';
import { saveFile } from '../ui/files.js';
import type { Values } from '../ui/form.js';
import { formatNumber } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Failure, Loaded, Notice } from '../ui/states.js';
import { PAGE_SIZE, Pager, Table } from '../ui/table.js';
import { IssueButton } from './issue-button.js';
import { IssuedCard } from './issued-card.js';
import { complaintAbout, stepOf, usualPeriods, type Period } from './periods.js';
import { dimensionLabel, StatementForm } from './statement-form.js';
import { Summary } from './statement-summary.js';

type Item = Schemas['UsageItem'];
type Chosen = Values & Period & { by: string };

const MOST_BARS = 1000;

export function StatementScreen({ query }: { query: Route['query'] }): VNode {
  const { caller } = useSession();
  const periods = usualPeriods();
  const { after, ...given } = query;
  const chosen: Chosen = { ...periods['30 days'], by: 'asset', ...given };
  const [pending, setPending] = useState<Values>();
  const [applied, setApplied] = useState(0);
  const [issued, setIssued] = useState(0);
  const apply = (values: Values): void => {
    // Where the address stays as it is, the figures are read again all the same.
    if (href(['statements'], values) === location.hash) setApplied(applied + 1);
    navigate(['statements'], values);
  };

  const shortcuts = (
    <nav class="segments" aria-label="Period">
      {Object.entries(periods).map(([name, { from, to }]) => (
        <a
          key={name}
          href={href(['statements'], { ...(pending ?? given), from, to })}
          aria-current={(from === chosen.from && to === chosen.to) || undefined}
        >
          {name}
        </a>
      ))}
    </nav>
  );
  const prefix = chosen.prefix ?? caller.assetPrefix;
  const reach = prefix ? ` of assets starting with “${prefix}”` : '';
  const complaint = complaintAbout(chosen);
  return (
    <Page title="Statements" lead={`Uses${reach}, net of refunds.`} actions={shortcuts}>
      <Card>
        <StatementForm initial={chosen} onApply={apply} onPending={setPending} />
      </Card>
      {complaint ? (
        <Notice tone="bad">{complaint}</Notice>
      ) : (
        <Statement
          key={applied}
          chosen={chosen}
          after={after}
          isOutdated={pending !== undefined}
          onIssued={() => setIssued((count) => count + 1)}
        />
      )}
      <IssuedCard revision={issued} />
    </Page>
  );
}

interface StatementProps {
  chosen: Chosen;
  after?: string;
  isOutdated: boolean;
  onIssued: () => void;
}

/** The table's answer fixes the last event, so that the totals and the file count the same ones. */
function Statement({ chosen, after, isOutdated, onIssued }: StatementProps): VNode {
  const { api, caller } = useSession();
  const { from, to, prefix: assetPrefix, only: action, then, context } = chosen;
  const filters = { from, to, assetPrefix, action };
  const dimensions = [...new Set([chosen.by, then ?? [], context ? `context.${context}` : []].flat())];
  const by = dimensions.join();

  const report = useResource(async () => {
    const page = await api.usageReport({ ...filters, by, after, limit: PAGE_SIZE });
    const { items } = await api.usageReport({
      ...filters,
      by: stepOf(chosen),
      through: page.through,
      limit: MOST_BARS,
    });
    return { page, timeline: { ...page, items } };
  }, [filters, by, after]);
  const download = useAction(async ({ through, complete }: Schemas['UsageReport']) => {
    const csv = await api.stream('/v1/reports/usage', { query: { ...filters, by, through, format: 'csv' } });
    await saveFile(`usage-${from}-to-${to}${complete ? '' : `-provisional-through-${through}`}.csv`, csv);
  });

  return (
    <Loaded from={report}>
      {({ page, timeline }) => (
        <>
          <Summary report={timeline} period={chosen} />
          <Card
            title="Statement"
            aside={
              <div class="row">
                {caller.role === 'admin' && (
                  <IssueButton
                    request={{ ...filters, by, assetPrefix: assetPrefix ?? '' }}
                    disabled={isOutdated || !page.complete || !assetPrefix}
                    onIssued={onIssued}
                  />
                )}
                <button class="slim" disabled={download.isBusy || isOutdated} onClick={() => download.run(page)}>
                  <Download /> Download CSV
                </button>
              </div>
            }
          >
            {!page.complete && (
              <p class="muted">The period is not complete, so these figures and their file are provisional.</p>
            )}
            {page.complete && caller.role === 'admin' && !assetPrefix && (
              <p class="muted">To issue a statement to a rights holder, give its asset prefix.</p>
            )}
            <Failure error={download.error} />
            {page.items.length === 0 ? (
              <Empty title="No uses in this period" />
            ) : (
              <Lines items={page.items} by={dimensions} />
            )}
            <Pager at={['statements']} query={{ ...chosen, after }} next={page.next} />
          </Card>
        </>
      )}
    </Loaded>
  );
}

function Lines({ items, by }: { items: Item[]; by: string[] }): VNode {
  const keyCell = (value: Item['key'][string] | undefined): VNode | string =>
    value === null || value === undefined ? <span class="muted">Not given</span> : String(value);
  return (
    <Table
      rows={items}
      figures={3}
      columns={{
        ...Object.fromEntries(by.map((name) => [dimensionLabel(name), ({ key }: Item) => keyCell(key[name])])),
        Granted: ({ granted }) => formatNumber(granted),
        Refunded: ({ refunded }) => formatNumber(refunded),
        Net: ({ net }) => <strong>{formatNumber(net)}</strong>,
      }}
    />
  );
}
