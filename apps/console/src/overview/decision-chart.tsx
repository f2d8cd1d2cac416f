import type { VNode } from 'preact';
import type { Stats } from '../service/types.js';
import { BarChart } from '../ui/bar-chart.js';
import { barsOf, type Range } from './ranges.js';

export function DecisionChart({ buckets, range }: { buckets: Stats['buckets']; range: Range }): VNode {
  const bars = barsOf(buckets, range);
  return (
    <BarChart
      description="Grants and refusals over time, as stacked bars"
      labels={bars.map(({ label }) => label)}
      series={[
        { label: 'Granted', color: 'granted', data: bars.map(({ granted }) => granted) },
        { label: 'Refused', color: 'refused', data: bars.map(({ refused }) => refused) },
      ]}
    />
  );
}
