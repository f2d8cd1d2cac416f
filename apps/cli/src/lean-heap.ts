import { setFlagsFromString } from 'node:v8';

/** Keeps a long-running command's memory near what it really holds. */
export function keepHeapLean(): void {
  // On a machine with memory to spare, V8 lets its heap grow to four times what is live before it collects.
  setFlagsFromString('--heap-growing-percent=100');
}
