import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with memory to spare, V8 lets its heap grow to four times what is live before it collects.
 * This keeps a long-running command's memory close to what it really holds.
 */
export function keepHeapLean(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
