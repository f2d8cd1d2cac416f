import { constants, PerformanceObserver, type NodeGCPerformanceDetail } from 'node:perf_hooks';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Up to here a heap may double between collections, since memory is not short yet. */
const ROOMY_HEAP_BYTES = 140 * 1024 * 1024;

/** Keeps a long-running command's memory close to what it really holds. Less slack costs more collecting. */
export function keepHeapLean(slackPercent = 30): void {
  // On a machine with memory to spare, V8 lets its heap grow to four times what is live before it collects.
  const setSlack = (): void => {
    const live = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'old_space')?.space_used_size ?? 0;
    const room = Math.min(100, Math.round((ROOMY_HEAP_BYTES / live - 1) * 100));
    setFlagsFromString(`--heap-growing-percent=${Math.max(slackPercent, room)}`);
  };
  setSlack();
  new PerformanceObserver((list) => {
    const details = list.getEntries().map((entry) => (entry as { detail?: NodeGCPerformanceDetail }).detail);
    if (details.some((detail) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR)) setSlack();
  }).observe({ type: 'gc' });
  // After one burst of slow requests, V8 would put every later request's objects straight among the long-lived ones.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
