import { expect, it } from 'vitest';
import { z } from 'zod';
import { decodeCursor, encodeCursor } from './paging.js';

const pair = z.tuple([z.string(), z.string()]);
const encoded = (text: string) => Buffer.from(text).toString('base64url');

it.each([
  ['its own', encodeCursor(['Amélie', '1_2']), ['Amélie', '1_2']],
  ["an earlier release's, of lines", encoded('Alice\np'), ['Alice', 'p']],
  ['the same where the names look like JSON', encoded('["a",\n"b"]'), ['["a",', '"b"]']],
  ["an earlier release's, of leases", '1798155390605_17', ['1798155390605', '17']],
  ['none of another shape', encodeCursor(['a', 'b', 'c']), undefined],
  ['none that is made up', 'AAAA', undefined],
])('reads cursors: %s', (_name, cursor, place) => {
  expect(decodeCursor(cursor, pair)).toEqual(place);
});
