import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ScratchMap } from './scratch-map.js';
import { SpillFile } from './spill-file.js';

it('a spill file reads back what was written, across its edges', () => {
  const offset = fc
    .tuple(fc.nat(3), fc.nat(40))
    .map(([mebibytes, near]) => Math.max(0, mebibytes * 2 ** 20 + near - 20));
  const steps = fc.array(fc.tuple(offset, fc.uint8Array({ minLength: 1, maxLength: 30 })), { minLength: 5 });
  const property = fc.property(steps, (writes) => {
    const [file, model] = [new SpillFile(), Buffer.alloc(4 * 2 ** 20)];
    for (const [at, bytes] of writes) {
      file.write(at, bytes);
      model.set(bytes, at);
      for (const [from] of writes) expect(file.read(from, 50).equals(model.subarray(from, from + 50))).toBe(true);
    }
    file.close();
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('a scratch map gives the last value of each key, as it grows and spills to disk', () => {
  const [map, model] = [new ScratchMap(), new Map<string, string>()];
  const writes = fc.sample(fc.tuple(fc.nat(60_000), fc.nat(200)), { seed: 1, numRuns: 90_000 });
  for (const [index, [key, length]] of writes.entries()) {
    const value = `${index}${'é'.repeat(length)}`;
    map.set(`Zoë ${key}`, value);
    model.set(`Zoë ${key}`, value);
  }
  const keys = Array.from({ length: 60_000 }, (_, key) => `Zoë ${key}`);
  expect(keys.filter((key) => map.get(key) !== model.get(key))).toEqual([]);
  map.close();
});
