import fc from 'fast-check';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { arrayValue } from '#ledger';
import { createDatabase } from '../support/index.js';

const piece = fc.constantFrom('"', '\\', '\t', '\n', 'n', 'u0041', '{', '}', ',', ' ', 'NULL', "'", 'é', '🗺', '\u2028');
const texts = fc.array(fc.option(fc.string({ unit: piece, maxLength: 4 })), { maxLength: 4 });

it('gives Postgres the very cells, whatever they hold', async () => {
  const database = await createDatabase();
  const client = new pg.Client(database.url);
  await client.connect();
  onTestFinished(() => client.end().then(database.drop));
  await fc.assert(
    fc.asyncProperty(texts, fc.array(fc.option(fc.maxSafeInteger())), fc.array(fc.boolean()), async (...columns) => {
      const sql = 'SELECT json_build_array($1::text[], $2::bigint[], $3::boolean[]) AS columns';
      expect((await client.query(sql, columns.map(arrayValue))).rows).toEqual([{ columns }]);
    }),
    { seed: 18, numRuns: 500 },
  );
});
