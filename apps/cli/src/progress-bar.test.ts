import { expect, it } from 'vitest';
import { ProgressBar } from './progress-bar.js';

function drawn(isTTY: boolean) {
  const writes: unknown[] = [];
  const bar = new ProgressBar('Issuing', { isTTY, write: (text: unknown) => writes.push(text) > 0 });
  bar.update(1, 3);
  bar.clear();
  return writes;
}

it('draws on a terminal, and wipes its line at the end', () => {
  expect(drawn(true)).toEqual(['\r\u001b[KIssuing [##########--------------------] 33%', '\r\u001b[K']);
});

it('writes nothing to a pipe or a file', () => {
  expect(drawn(false)).toEqual([]);
});
