import { setFlagsFromString } from 'node:v8';

/** Keeps a long-running command's memory close to what it really holds. Less slack costs more collecting. */
export function keepHeapLean(slackPercent = 30): void {
  // On a machine with memory to spare, V8 lets its heap grow to four times what is live before it collects.
  setFlagsFromString(`--heap-growing-percent=${slackPercent}`);
  // After one burst of slow requests, V8 would put every later request's objects straight among the long-lived ones.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
