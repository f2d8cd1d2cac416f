import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { BarChart } from '../ui/bar-chart.js';
import { formatNumber, humanize } from '../ui/format.js';
import { Card, Figure, Tile } from '../ui/layout.js';
import { barsOf, stepOf, type Period } from './periods.js';

const FIGURES = { granted: 'Uses in the period', refunded: 'Counted when refunded', net: 'Granted less refunded' };

export function Summary({ report, period }: { report: Schemas['UsageReport']; period: Period }): VNode {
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
