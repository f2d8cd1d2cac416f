import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, Tooltip } from 'chart.js';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Stats } from '../service/types.js';
import { useTheme } from '../shell/theme.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Legend, Tooltip);

const DAY_MS = 86_400_000;

function labelsOf(buckets: Stats['buckets']): string[] {
  const times = buckets.map(({ time }) => Date.parse(time));
  const [first = 0, second = first] = times;
  // Daily buckets are UTC days, and would get the wrong date in a zone behind UTC.
  const style: Intl.DateTimeFormatOptions =
    second - first >= DAY_MS
      ? { month: 'short', day: 'numeric', timeZone: 'UTC' }
      : { hour: 'numeric', minute: '2-digit', ...((times.at(-1) ?? 0) - first > 2 * DAY_MS && { weekday: 'short' }) };
  const format = new Intl.DateTimeFormat(undefined, style);
  return times.map((time) => format.format(time));
}

export function DecisionChart({ buckets }: { buckets: Stats['buckets'] }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    if (!canvas.current) return;
    const style = getComputedStyle(canvas.current);
    const color = (name: string): string => style.getPropertyValue(`--${name}`);
    const series = (label: string, outcome: 'granted' | 'refused') => ({
      label,
      data: buckets.map((bucket) => bucket[outcome]),
      backgroundColor: color(outcome),
      borderRadius: 2,
      maxBarThickness: 36,
    });
    Chart.defaults.color = color('muted');
    Chart.defaults.font.family = style.fontFamily;
    const chart = new Chart(canvas.current, {
      type: 'bar',
      data: { labels: labelsOf(buckets), datasets: [series('Granted', 'granted'), series('Refused', 'refused')] },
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
