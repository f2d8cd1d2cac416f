import { rmSync } from 'node:fs';
import type pg from 'pg';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { createPool, prepareLedger, logOn, type PreparedLedger } from '#ledger';
import { consistencyPath, hashLeaf, inclusionPath, parseCheckpoint, rootOf } from '#transparency/merkle';
import { loadSettings } from '#ledger/settings';
import { newestCheckpoint, readProof, repairTree, TreeKeeper } from '#transparency';
import { TreeChecker } from '../../libs/audit/src/shadow/tree-checker.js';
import { createDatabase, removeFolder, temporaryFolder, type TestDatabase } from '../support/index.js';

const folder = temporaryFolder();
let database: TestDatabase;
let pool: pg.Pool;
let identity: PreparedLedger;
let keeper: TreeKeeper;

const leaves = (start: number, end: number) =>
  Array.from({ length: end - start }, (_, offset) => hashLeaf(`é\\ ${start + offset + 1}`));
const append = (count: number) =>
  pool.query(`WITH head AS (UPDATE ledger_head SET position = position + ${count} RETURNING position)
    INSERT INTO events SELECT n, 'é\\ ' || n FROM head, generate_series(position - ${count} + 1, position) n`);
/** As the superuser, past the triggers. */
const damage = (statements: string) => database.sql(`SET session_replication_role = replica; ${statements}`);
const signed = async () => parseCheckpoint((await newestCheckpoint(pool))!.note);

async function grow(count: number, by = keeper) {
  await append(count);
  while (await by.extendTree());
}

async function expectSigned(size: number) {
  const { root } = await signed();
  expect(Buffer.from(root)).toEqual(rootOf(leaves(0, size)));
}

async function findings() {
  const checker = await TreeChecker.open(pool, identity);
  const all = { after: 0, through: (await logOn(pool).end()).last };
  for await (const { lines } of logOn(pool).pages(all, { limit: 70 })) await checker.check(lines);
  return (await checker.findings()).map(({ type, position }) => `${type} at ${position}`);
}

beforeAll(async () => {
  database = await createDatabase();
  pool = createPool(database.url);
  identity = await prepareLedger(pool, loadSettings({ ACCPL_DATA_DIR: folder }));
});
afterAll(async () => {
  await pool.end();
  await database.drop();
  removeFolder(folder);
});
beforeEach(async () => {
  await damage(
    'DELETE FROM events; DELETE FROM checkpoints; DELETE FROM tree_tiles; UPDATE ledger_head SET position = 0',
  );
  rmSync(`${identity.keyring.path}.checkpoint`, { force: true });
  keeper = new TreeKeeper(pool, identity);
  for (const count of [0, 100, 100]) await grow(count);
});

describe('the stored tree', () => {
  it('has the right root and proofs across the edges of tiles', async () => {
    let size = 200;
    for (const next of [255, 256, 257, 4095, 4096, 4097, 21_000]) {
      await grow(next - size);
      await expectSigned((size = next));
    }
    const all = leaves(0, size);
    for (const path of [inclusionPath(4095, size), inclusionPath(70, 4100), consistencyPath(4097, 20_999)]) {
      expect(await readProof(pool, path)).toEqual(path.map(({ start, end }) => rootOf(all.slice(start, end))));
    }
  });

  it('signs nothing while nothing happens, and refuses changes to checkpoints', async () => {
    await grow(0);
    await grow(0, new TreeKeeper(pool, identity));
    expect(await newestCheckpoint(pool)).toMatchObject({ sequence: 3 });
    await expect(pool.query('DELETE FROM checkpoints')).rejects.toThrow('append-only');
  });

  it('stays one tree under several workers', async () => {
    const workers = [keeper, new TreeKeeper(pool, identity), new TreeKeeper(pool, identity)];
    await Promise.all(
      workers.map(async (worker) => {
        for (let round = 0; round < 10; round++) await grow(13, worker);
      }),
    );
    await grow(0);
    await expectSigned(590);
    expect(await findings()).toEqual([]);
  });

  it("drops a paused worker's stale write", async () => {
    const query = async (text: string, values: unknown[]) => {
      if (text.includes('INSERT INTO checkpoints')) await grow(30);
      return pool.query(text, values);
    };
    const paused = Object.assign(Object.create(pool), { query, connect: () => pool.connect() });
    await grow(5, new TreeKeeper(paused, identity));
    await expectSigned(235);
    expect(await findings()).toEqual([]);
  });

  it.each([
    'DELETE FROM tree_tiles',
    `UPDATE tree_tiles SET hashes = sha256('x') || substring(hashes FROM 33)`,
    'DELETE FROM tree_tiles; DELETE FROM checkpoints',
  ])('is made again from the events after %s', async (statements) => {
    await damage(statements);
    await grow(1, new TreeKeeper(pool, identity));
    await expectSigned(201);
    expect(await findings()).toEqual([]);
  });

  it('grows from what was signed, not from an altered event', async () => {
    await damage(`UPDATE events SET line = 'x' WHERE position = 199`);
    await grow(1);
    await expectSigned(201);
  });

  it.each([
    [`UPDATE events SET line = 'x' WHERE position = 7; DELETE FROM tree_tiles`, 'no longer have the root'],
    [`UPDATE events SET line = 'x' WHERE position = 7; TRUNCATE tree_tiles, checkpoints`, 'no longer have the root'],
    [`UPDATE checkpoints SET note = replace(note, E'\\n200\\n', E'\\n199\\n')`, 'not signed by any key'],
    [
      'DELETE FROM events WHERE position > 100; DELETE FROM checkpoints WHERE size > 100; UPDATE ledger_head SET position = 100',
      'ends at 101, but 200 events were signed',
    ],
  ])('is not signed again, even by a new worker, after %s', async (statements, cause) => {
    await damage(statements);
    const before = await newestCheckpoint(pool);
    await append(1);
    for (const worker of [keeper, new TreeKeeper(pool, identity)])
      await expect(worker.extendTree()).rejects.toThrow(cause);
    expect(await newestCheckpoint(pool)).toEqual(before);
  });
});

describe('checking lines against the checkpoints', () => {
  it.each([
    [`UPDATE events SET line = 'x' WHERE position IN (7, 200)`, ['altered_event at 7', 'altered_event at 200']],
    ['DELETE FROM events WHERE position = 71', ['missing_event at 71']],
    ['DELETE FROM events WHERE position > 150', ['missing_event at 151']],
    [`UPDATE events SET line = 'x' WHERE position = 150; DELETE FROM tree_tiles`, ['root_mismatch at 101']],
    [`UPDATE events SET line = 'x' WHERE position = 150; DELETE FROM checkpoints`, ['altered_event at 150']],
    [`UPDATE checkpoints SET note = 'x' WHERE size = 100`, ['bad_signature at 100']],
    ['DELETE FROM tree_tiles WHERE tier = 0 AND index = 1', ['tree_damaged at 65']],
  ])('after %s finds %j', async (statements, expected) => {
    await damage(statements);
    expect(await findings()).toEqual(expected);
  });

  it('is clean once a damaged tile is repaired, which altered events forbid', async () => {
    await damage('DELETE FROM tree_tiles WHERE tier = 0 AND index = 1');
    expect(await repairTree(pool, identity)).toBe(1);
    expect(await findings()).toEqual([]);
    await damage(`UPDATE events SET line = 'x' WHERE position = 7`);
    await expect(repairTree(pool, identity)).rejects.toThrow('no longer have the root');
    expect(await findings()).toEqual(['altered_event at 7']);
  });
});
