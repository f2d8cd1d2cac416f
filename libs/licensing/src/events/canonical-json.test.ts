import canonicalize from 'canonicalize';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { canonicalJson, withSortedKeys } from './canonical-json.js';

const key = fc.oneof(fc.constantFrom('9', '10', '__proto__', 'toJSON', '', '\u{1f600}', '\ufb33'), fc.string());
const values = fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.dictionary(key, fc.jsonValue())));

it("gives the library's bytes whatever order the keys are in", () => {
  fc.assert(
    fc.property(values, (value) => {
      const expected = (canonicalize as any)(value);
      expect([canonicalJson(value), canonicalJson(withSortedKeys(value))]).toEqual([expected, expected]);
    }),
    { seed: 8785, numRuns: 300 },
  );
});

it('sorts a value into the very order that reading it back gives', () => {
  fc.assert(
    fc.property(values, (value) => {
      expect(JSON.stringify(withSortedKeys(value))).toBe(JSON.stringify(JSON.parse(canonicalJson(value))));
    }),
    { seed: 8785, numRuns: 300 },
  );
});
