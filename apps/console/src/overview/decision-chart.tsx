import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, Tooltip } from 'chart.js';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Stats } from '../service/types.js';
import { useTheme } from '../shell/theme.js';
import { barsOf, type Range } from './ranges.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Legend, Tooltip);

export function DecisionChart({ buckets, range }: { buckets: Stats['buckets']; range: Range }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    if (!canvas.current) return;
    const style = getComputedStyle(canvas.current);
    const color = (name: string): string => style.getPropertyValue(`--${name}`);
    const bars = barsOf(buckets, range);
    const series = (label: string, outcome: 'granted' | 'refused') => ({
      label,
      data: bars.map((bar) => bar[outcome]),
      backgroundColor: color(outcome),
      borderRadius: 2,
      maxBarThickness: 36,
    });
    Chart.defaults.color = color('muted');
    Chart.defaults.font.family = style.fontFamily;
    const chart = new Chart(canvas.current, {
      type: 'bar',
      data: {
        labels: bars.map(({ label }) => label),
        datasets: [series('Granted', 'granted'), series('Refused', 'refused')],
      },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: 'index', intersect: false },
        plugins: { legend: { position: 'bottom', labels: { boxWidth: 10, boxHeight: 10 } } },
        scales: {
          x: {
            stacked: true,
            grid: { display: false },
            border: { color: color('line') },
            ticks: { maxRotation: 0, maxTicksLimit: 8, autoSkipPadding: 16 },
          },
          y: {
            stacked: true,
            grid: { color: color('line') },
            border: { display: false },
            ticks: { precision: 0, maxTicksLimit: 5 },
          },
        },
      },
    });
    return () => chart.destroy();
  }, [buckets, theme]);
  return (
    <div class="chart">
      <canvas ref={canvas} role="img" aria-label="Grants and refusals over time, as stacked bars" />
    </div>
  );
}
