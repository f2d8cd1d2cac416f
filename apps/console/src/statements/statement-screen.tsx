import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useAction, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { href, navigate, type Route } from '../shell/router.js';
import { BarChart } from '../ui/bar-chart.js';
import { saveFile } from '../ui/files.js';
import { formatNumber, humanize } from '../ui/format.js';
import { Card, Figure, Page, Tile } from '../ui/layout.js';
import { Empty, Failure, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager, Table } from '../ui/table.js';
import { barsOf, stepOf, usualPeriods, type Period } from './periods.js';
import { dimensionLabel, StatementForm } from './statement-form.js';

type Item = Schemas['UsageItem'];

const FIGURES = { granted: 'Uses in the period', refunded: 'Counted when refunded', net: 'Granted less refunded' };
const MOST_BARS = 1000;

export function StatementScreen({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const periods = usualPeriods();
  const { after, ...given } = query;
  const chosen = { ...periods['30 days'], by: 'asset', ...given };
  const period = { from: chosen.from, to: chosen.to };
  const filters = { ...period, assetPrefix: query.prefix };
  const dimensions = [
    ...new Set([chosen.by, query.then ?? [], query.context ? `context.${query.context}` : []].flat()),
  ];
  const by = dimensions.join();

  const timeline = useResource(() => api.usageReport({ ...filters, by: stepOf(period), limit: MOST_BARS }), [filters]);
  const page = useResource(() => api.usageReport({ ...filters, by, after, limit: PAGE_SIZE }), [filters, by, after]);
  const download = useAction(async () => {
    const csv = await api.stream('/v1/reports/usage', { query: { ...filters, by, format: 'csv' } });
    await saveFile(`usage-${period.from}-to-${period.to}.csv`, csv);
  });

  const shortcuts = (
    <nav class="segments" aria-label="Period">
      {Object.entries(periods).map(([name, { from, to }]) => (
        <a
          key={name}
          href={href(['statements'], { ...given, from, to })}
          aria-current={(from === period.from && to === period.to) || undefined}
        >
          {name}
        </a>
      ))}
    </nav>
  );
  const downloadButton = (
    <button class="slim" disabled={download.isBusy} onClick={() => download.run()}>
      <Download /> Download CSV
    </button>
  );
  const reach = caller.assetPrefix ? ` of assets starting with “${caller.assetPrefix}”` : '';
  return (
    <Page title="Statements" lead={`Uses${reach}, net of refunds.`} actions={shortcuts}>
      <Card>
        <StatementForm
          initial={chosen}
          onSubmit={(values) => {
            navigate(['statements'], values);
            timeline.reload();
            page.reload();
          }}
        />
      </Card>
      {!page.error && <Loaded from={timeline}>{(report) => <Summary report={report} period={period} />}</Loaded>}
      <Card title="Statement" aside={downloadButton}>
        <Failure error={download.error} />
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              {items.length === 0 ? <Empty title="No uses in this period" /> : <Lines items={items} by={dimensions} />}
              <Pager at={['statements']} query={{ ...chosen, after }} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function Summary({ report, period }: { report: Schemas['UsageReport']; period: Period }): VNode {
  const { items, complete, through } = report;
  const bars = barsOf(items, period);
  return (
    <>
      <div class="tiles">
        {(['granted', 'refunded', 'net'] as const).map((figure) => (
          <Tile key={figure} title={humanize(figure)}>
            <Figure value={formatNumber(items.reduce((sum, item) => sum + item[figure], 0))}>{FIGURES[figure]}</Figure>
          </Tile>
        ))}
        <Tile title="Figures">
          <Figure value={complete ? 'Final' : 'Provisional'} tone={complete ? 'good' : undefined}>
            Through event #{through}
          </Figure>
        </Tile>
      </div>
      {items.length > 0 && (
        <Card title={`Uses by ${stepOf(period)}`}>
          <BarChart
            description="Uses granted over time, with refunds below the line"
            labels={bars.map(({ label }) => label)}
            series={[
              { label: 'Granted', color: 'granted', data: bars.map(({ granted }) => granted) },
              { label: 'Refunded', color: 'refused', data: bars.map(({ refunded }) => 0 - refunded) },
            ]}
          />
        </Card>
      )}
    </>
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
