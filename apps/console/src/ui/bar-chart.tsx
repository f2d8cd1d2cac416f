import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, Tooltip } from 'chart.js';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useTheme } from '../shell/theme.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Legend, Tooltip);

interface BarChartProps {
  /** What it shows, for those who cannot see it. */
  description: string;
  labels: string[];
  series: { label: string; color: 'granted' | 'refused'; data: number[] }[];
}

export function BarChart({ description, labels, series }: BarChartProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    if (!canvas.current) return;
    const style = getComputedStyle(canvas.current);
    const color = (name: string): string => style.getPropertyValue(`--${name}`);
    Chart.defaults.color = color('muted');
    Chart.defaults.font.family = style.fontFamily;
    const datasets = series.map(({ label, data, color: name }) => ({
      label,
      data,
      backgroundColor: color(name),
      borderRadius: 2,
      maxBarThickness: 36,
    }));
    const chart = new Chart(canvas.current, {
      type: 'bar',
      data: { labels, datasets },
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
            ticks: { precision: 0, maxTicksLimit: 8 },
          },
        },
      },
    });
    return () => chart.destroy();
  }, [JSON.stringify([labels, series]), theme]);
  return (
    <div class="chart">
      <canvas ref={canvas} role="img" aria-label={description} />
    </div>
  );
}
