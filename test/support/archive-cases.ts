// The same cases run against a folder and against an S3 server.
import { randomBytes, randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import type pg from 'pg';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { Archiver, useArchive } from '#archive';
import { openStore, parseHead, readText, segmentName, type ArchiveStore } from '#archive/store';
import {
  archiveState,
  createPool,
  logOn,
  prepareLedger,
  retainedLogOn,
  type EventLog,
  type PreparedLedger,
} from '#ledger';
import { loadSettings } from '#ledger/settings';
import { dropPrunedTiles, readProof, readVerifierKeys, repairTree, TreeKeeper } from '#transparency';
import { consistencyPath, hashLeaf, inclusionPath, rootOf, verifyConsistency } from '#transparency/merkle';
import { TreeChecker } from '../../libs/audit/src/shadow/tree-checker.js';
import { SegmentCache } from '../../libs/archive/src/segment-cache.js';
import { eventually } from './eventually.js';
import { createDatabase, removeFolder, temporaryFolder, type TestDatabase } from './postgres.js';

export interface ArchivePlace {
  urlOf(prefix: string): string;
  /** Behind the store's back. With no bytes, it removes the object. */
  overwrite(prefix: string, name: string, bytes?: Buffer): Promise<void>;
}

const START_MS = Date.UTC(2030, 0);
/** Three events share each second, and a few are long. */
const lineAt = (position: number, note = 'é') =>
  JSON.stringify({
    data: { note, results: position % 100 === 0 ? 'r'.repeat(9000) : [] },
    position,
    time: new Date(START_MS + Math.floor(position / 3) * 1000).toISOString(),
    type: position % 7 === 0 ? 'LicenseDenied' : 'LicenseGranted',
  });
const linesOf = (after: number, through: number) =>
  Array.from({ length: through - after }, (_, index) => lineAt(after + index + 1));
const textOf = (lines: string[]) => `${lines.join('\n')}\n`;

export function archiveCases(place: ArchivePlace) {
  const folder = temporaryFolder();
  let database: TestDatabase, pool: pg.Pool, identity: PreparedLedger, prefix: string, store: ArchiveStore;

  const asSuperuser = (statements: string) => database.sql(`SET session_replication_role = replica; ${statements}`);
  const bytesOf = async (name: string) => buffer((await store.read(name))!);
  const head = async () => parseHead((await readText(store, 'head.txt'))!);
  const storeWith = (changes: Partial<ArchiveStore>): ArchiveStore => ({
    create: () => store.create(),
    read: (name) => store.read(name),
    writeOnce: (name, body) => store.writeOnce(name, body),
    replace: (name, text, previous) => store.replace(name, text, previous),
    ...changes,
  });

  function newPlace() {
    store = openStore(place.urlOf((prefix = randomUUID())));
    useArchive(place.urlOf(prefix));
  }

  async function grow(count: number, note?: string) {
    const { head: after } = await logOn(pool).end();
    const lines = Array.from({ length: count }, (_, index) => lineAt(after + index + 1, note));
    await pool.query(
      `WITH head AS (UPDATE ledger_head SET position = position + $2)
       INSERT INTO events SELECT $3 + n, line FROM unnest($1::text[]) WITH ORDINALITY lines (line, n)`,
      [lines, count, after],
    );
    for (const keeper = new TreeKeeper(pool, identity); await keeper.extendTree(););
  }

  async function archive(to = store, size = 256) {
    for (const archiver = new Archiver(pool, to, identity, size); await archiver.step(););
  }

  async function prune(through: number) {
    await asSuperuser(
      `UPDATE archive SET pruned_through = ${through}; DELETE FROM events WHERE position <= ${through}`,
    );
    await dropPrunedTiles(pool, { after: 0, through });
  }

  async function emptyLedger() {
    await asSuperuser(`DELETE FROM events; DELETE FROM checkpoints; DELETE FROM tree_tiles; DELETE FROM archive_segments;
      UPDATE ledger_head SET position = 0;
      UPDATE archive SET segment_events = NULL, archived_through = 0, pruned_through = 0, error = NULL`);
    rmSync(`${identity.keyring.path}.checkpoint`, { force: true });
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
    await emptyLedger();
    newPlace();
    await grow(800);
  });

  describe('the store', () => {
    it.each([100, 9_000_000])('writes %i bytes once, and whole or not at all', async (size) => {
      await store.create();
      const bytes = randomBytes(size);
      async function* broken() {
        yield bytes;
        await Promise.reject(new Error('broken off'));
      }
      await expect(store.writeOnce('events/a', broken())).rejects.toThrow('broken off');
      expect(await store.read('events/a')).toBeUndefined();
      for (const body of [bytes, randomBytes(size)]) await store.writeOnce('events/a', Readable.from([body]));
      expect((await bytesOf('events/a')).equals(bytes)).toBe(true);
    });

    it('lets no two writers replace the same text', async () => {
      await store.create();
      expect([await store.replace('a', '0', undefined), await store.replace('a', 'x', undefined)]).toEqual([
        true,
        false,
      ]);
      for (let round = 0, text = '0'; round < 10; round++) {
        const offers = ['a', 'b', 'c'].map((writer) => `${writer}${round}`);
        const won = await Promise.all(offers.map((offer) => store.replace('a', offer, text)));
        expect(won.filter(Boolean).length).toBeLessThanOrEqual(1);
        expect(await readText(store, 'a')).toBe((text = offers[won.indexOf(true)] ?? text));
      }
    });
  });

  describe('the archiver', () => {
    it('writes full segments that stock tools read, under a head that proves them', async () => {
      await Promise.all([archive(), archive()]);
      await archive(store, 512);
      expect(await archiveState(pool)).toEqual({
        segmentEvents: 256,
        archivedThrough: 768,
        prunedThrough: 0,
        error: null,
      });
      expect(gunzipSync(await bytesOf('events/0000000000000257.jsonl.gz')).toString()).toBe(textOf(linesOf(256, 512)));
      expect(await store.read(segmentName(769))).toBeUndefined();
      expect(await readText(store, 'key.txt')).toBe(textOf(await readVerifierKeys(pool, identity.origin)));
      const { through, proof, checkpoint } = await head();
      const root = rootOf(linesOf(0, 768).map(hashLeaf));
      expect(await verifyConsistency({ size: through, root }, checkpoint, proof)).toBe(true);
    });

    it.each(['writeOnce', 'replace'] as const)('carries on from a worker that died after %s', async (step) => {
      const dying = storeWith({
        async [step](name: string, ...rest: [never, never]) {
          const result = await store[step](name, ...rest);
          if (name !== 'key.txt') throw new Error('died');
          return result;
        },
      });
      await expect(archive(dying)).rejects.toThrow('died');
      expect(await archiveState(pool)).toMatchObject({ archivedThrough: 0, error: 'died' });
      await archive();
      expect(await archiveState(pool)).toMatchObject({ archivedThrough: 768, error: null });
    });

    it('is not moved backwards by a worker that wakes from a pause', async () => {
      const paused = storeWith({
        async replace(name, text, previous) {
          if (name === 'head.txt') await archive();
          return store.replace(name, text, previous);
        },
      });
      await new Archiver(pool, paused, identity, 256).step();
      expect([(await head()).through, (await archiveState(pool)).archivedThrough]).toEqual([768, 768]);
    });

    it('counts no segment that reads back otherwise, and writes none from altered events', async () => {
      const lying = storeWith({
        writeOnce: (name) => store.writeOnce(name, Readable.from([gzipSync(textOf(linesOf(1, 257)))])),
      });
      await expect(archive(lying)).rejects.toThrow(/0001.jsonl.gz does not match.*to a new URL/);
      expect(await store.read('head.txt')).toBeUndefined();

      newPlace();
      await asSuperuser(`UPDATE events SET line = replace(line, 'é', 'e') WHERE position = 300`);
      await expect(archive()).rejects.toThrow(/^Events 257 to 512 in Postgres are not those that were signed/);
      expect(await store.read(segmentName(257))).toBeUndefined();
      expect((await archiveState(pool)).archivedThrough).toBe(256);
    });

    it('stops, and keeps the error, for as long as a segment that is due for pruning is damaged', async () => {
      await archive();
      await grow(300);
      const [archiver, name] = [new Archiver(pool, store, identity), segmentName(1)];
      const whole = await bytesOf(name);
      await place.overwrite(prefix, name, whole.subarray(0, 100));
      const first = await archiver.confirm(1).catch((error: unknown) => error);
      const outcome = () => archiver.step().catch((error: unknown) => error !== first && error);
      expect(await eventually(outcome)).toMatchObject({ message: expect.stringContaining(name) });
      expect(await archiveState(pool)).toMatchObject({ archivedThrough: 768, error: expect.stringContaining(name) });
      await place.overwrite(prefix, name, whole);
      await eventually(() => archiver.step());
      expect(await archiveState(pool)).toMatchObject({ archivedThrough: 1024, error: null });
    });

    it('writes nothing to the archive of another history, and takes the remedy that it gives', async () => {
      await archive();
      const [theirs, first] = [await head(), await bytesOf(segmentName(1))];
      await emptyLedger();
      await grow(300);
      await expect(archive()).rejects.toThrow("head.txt is not of this ledger's tree");
      await grow(800, 'after a restore');
      await expect(archive()).rejects.toThrow(/not of this ledger's tree.*through archivedThrough/);
      await expect(new Archiver(pool, store, identity).confirm(1)).rejects.toThrow('not of this');
      expect([await head(), await store.read(segmentName(769))]).toEqual([theirs, undefined]);

      newPlace();
      await archive();
      await prune(256);
      newPlace();
      await expect(archive()).rejects.toThrow(/0001.jsonl.gz is missing.*bring it back.*from a backup/);
      await store.create();
      await store.writeOnce(segmentName(1), Readable.from([first]));
      await expect(new Archiver(pool, store, identity).confirm(1)).rejects.toThrow('does not reach');
      await archive();
      await new Archiver(pool, store, identity).confirm(769);
      expect([(await head()).through, (await archiveState(pool)).error]).toEqual([1024, null]);
    });
  });

  describe('a pruned ledger', () => {
    const all = { after: 0, through: 800 };
    const parsed = ({ lines, ...rest }: { lines: { line: string }[] }) => ({
      ...rest,
      lines: lines.map(({ line }) => JSON.parse(line)),
    });
    const pagesOf = async (log: EventLog, options: Parameters<EventLog['pages']>[1]) =>
      (await Readable.from(log.pages(all, options)).toArray()).map(parsed);
    const READS: ((log: EventLog) => Promise<unknown>)[] = [
      (log) => pagesOf(log, { limit: 300 }),
      (log) => pagesOf(log, { bytes: 20_000, readAhead: true }),
      (log) => pagesOf(log, { only: [{ types: ['LicenseDenied'], lacking: 'rrr' }, { holding: ':500,' }], limit: 30 }),
      (log) => pagesOf(log, { only: [{ holding: '00,"time' }], unneeded: ['results'] }),
      (log) => log.linesAt([700, 3, 9999, 512, 0, 513]),
      (log) => log.linesAt([700, 100, 600, 5, 601], { bytes: 10_000 }),
      (log) => log.withEvents([{ position: 600 }, { position: 100 }], { unneeded: ['results'] }),
      (log) => Promise.all([1, 256, 257, 512, 513, 801, 0].map((position) => log.event(position))),
      (log) =>
        Promise.all(
          [-1, 1, 85, 86, 170, 171, 200, 999].flatMap((second) =>
            [800, 300].map((through) => log.firstPositionFrom(START_MS + second * 1000, through)),
          ),
        ),
      (log) => log.leafHashes({ after: 200, through: 802 }),
      (log) => log.end(),
    ];

    it('gives the same answers, also where the prune comes between any two statements', async () => {
      await archive();
      await pool.query('CREATE TABLE kept AS TABLE events');
      for (const read of READS) {
        const expected = await read(retainedLogOn(pool));
        for (const before of [1, 2, 3]) {
          let [statements, pruning]: [number, Promise<unknown>?] = [0];
          const query = async (...args: [string]) => {
            if (++statements === before) pruning = prune(512);
            await pruning;
            return pool.query(...args);
          };
          expect(await read(logOn({ query } as never)), `${read.toString()}, ${before}`).toEqual(expected);
          await asSuperuser(
            'INSERT INTO events TABLE kept ON CONFLICT DO NOTHING; UPDATE archive SET pruned_through = 0',
          );
        }
      }
      await prune(512);
      expect(await retainedLogOn(pool).event(512)).toBeUndefined();
    });

    it('names a segment that is missing, short, long or altered, and reads it once it is back', async () => {
      await archive();
      await prune(512);
      const [name, lines] = [segmentName(257), linesOf(256, 512)];
      const whole = await bytesOf(name);
      const altered = [lines.slice(0, -1), [...lines, lineAt(513)], lines.with(255, lineAt(512, 'e'))];
      for (const bytes of [
        undefined,
        whole.subarray(0, -9),
        Buffer.alloc(0),
        ...altered.map((each) => gzipSync(textOf(each))),
      ]) {
        await place.overwrite(prefix, name, bytes);
        await expect(logOn(pool).page(all)).rejects.toMatchObject({
          name: 'ArchiveUnavailable',
          message: expect.stringContaining(name),
        });
        await expect(logOn(pool).event(257)).rejects.toThrow(name);
        await expect(new Archiver(pool, store, identity).confirm(257)).rejects.toThrow(name);
      }
      await place.overwrite(prefix, name, whole);
      expect((await logOn(pool).page(all)).lines).toHaveLength(800);
    });

    it('fetches two segments at a time, and each once for all its pages', async () => {
      await grow(500);
      await archive();
      const seen = { fetches: 0, open: 0, most: 0 };
      async function* counted(name: string) {
        [seen.fetches, seen.most] = [seen.fetches + 1, Math.max(seen.most, ++seen.open)];
        yield* (await store.read(name))!;
        seen.open -= 1;
      }
      const cache = new SegmentCache(storeWith({ read: (name) => Promise.resolve(counted(name)) }));
      for (const offset of [0, 100, 200]) {
        const afters = [0, 0, 256, 512, 768, 1024].map((start) => start + offset);
        const pages = await Promise.all(afters.map((after) => cache.read(pool, { after, through: after + 1 }, 256)));
        expect(pages.flat().map(({ line }) => line)).toEqual(afters.map((after) => lineAt(after + 1)));
      }
      expect(seen).toEqual({ fetches: 5, open: 0, most: 2 });
    });

    it.each([256, 4096])('proves, signs, checks and mends without the lower tiles of segments of %i', async (size) => {
      await grow(7500);
      await archive(store, size);
      await prune(8192);
      const tiles = async () =>
        (await pool.query('SELECT tier, index FROM tree_tiles ORDER BY 1, 2')).rows.map(
          ({ tier, index }) => `${tier}/${index}`,
        );
      const kept = ['0/128', '0/129', ...(size === 256 ? ['1/0', '1/1'] : []), '1/2', '2/0'];
      expect(await tiles()).toEqual(kept);
      const leaves = linesOf(0, 8300).map(hashLeaf);
      for (const path of [inclusionPath(70, 8300), inclusionPath(4095, 5000), consistencyPath(800, 8299)]) {
        expect(await readProof(pool, path)).toEqual(path.map(({ start, end }) => rootOf(leaves.slice(start, end))));
      }

      await asSuperuser('DELETE FROM tree_tiles WHERE tier > 0');
      useArchive();
      await expect(logOn(pool).event(1)).rejects.toThrow('until a rebuild');
      expect(await repairTree(pool, identity)).toBe(kept.length - 2);
      await grow(1);
      expect(await tiles()).toEqual(kept);
      const checker = await TreeChecker.open(pool, identity);
      for await (const { lines } of logOn(pool).pages({ after: 0, through: 8301 })) await checker.check(lines);
      expect(await checker.findings()).toEqual([]);
    });
  });
}
