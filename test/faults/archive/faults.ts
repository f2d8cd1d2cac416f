import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { eventually, hasProgram } from '../../support/index.js';
import { RECOVERY_MS } from '../load.js';
import { openServer, snapshotOf, standbyOf } from './database.js';
import { inspect } from './losses.js';
import type { Rig } from './rig.js';
import { SEGMENT, segmentAfter, type Change, type Mend } from './store.js';

type Fault = (rig: Rig) => Promise<void>;
/** Calls `spring` as the worker comes to a step, and lets the step go on after it. */
type Step = (rig: Rig, spring: () => Promise<void>) => Promise<void>;

const sending =
  (statement: RegExp): Step =>
  ({ worker }, spring) =>
    worker.wire.catchNext(statement, ({ chunk, server }) => spring().then(() => void server.write(chunk)));

const STEPS = {
  'writes a segment': (rig, spring) => rig.store.catchWrite(/\.jsonl\.gz/, spring),
  'replaces the head': (rig, spring) => rig.store.catchWrite(/head\.txt/, spring),
  'counts a segment as archived': sending(/SET archived_through/),
  'announces a prune': sending(/"type":"LedgerPruned"/),
  'counts a segment as pruned': sending(/SET pruned_through/),
  'deletes events': sending(/DELETE FROM events/),
  'deletes what was kept for them': sending(/DELETE FROM projection\.idempotency_keys/),
} satisfies Record<string, Step>;

export const nothingIsLost = async (...args: Parameters<typeof inspect>) =>
  expect((await inspect(...args)).losses).toEqual([]);

const showsError = (rig: Rig, words = 'archive') =>
  eventually(async () => expect((await rig.status()).error).toContain(words), RECOVERY_MS);

/** Licenses are decided for longer than the retention, and every one is answered, while the archive stands still. */
async function standsStill(rig: Rig, ...marks: ('archivedThrough' | 'prunedThrough')[]) {
  const [before, { unanswered }] = [await rig.status(), rig.traffic];
  await rig.traffic.passes(2 * SEGMENT);
  const after = await rig.status();
  for (const mark of marks) expect(after[mark], mark).toBe(before[mark]);
  expect(rig.traffic.unanswered).toBe(unanswered);
}

const outage =
  (begin: (rig: Rig) => Mend): Fault =>
  async (rig) => {
    const mend = begin(rig);
    try {
      await showsError(rig);
      await standsStill(rig, 'archivedThrough', 'prunedThrough');
    } finally {
      mend();
    }
  };

/** It strikes one segment that is already pruned, and one between being read back and being pruned. */
const spoiling =
  (change: Change): Fault =>
  async (rig) => {
    let [pruned, archived, mends] = [0, 0, [] as Mend[]];
    await STEPS['counts a segment as archived'](rig, async () => {
      const status = await rig.status();
      [pruned, archived] = [status.prunedThrough - 2 * SEGMENT, status.archivedThrough];
      mends = [pruned, archived].map((before) => rig.store.spoil(segmentAfter(before), change));
    });
    try {
      expect(await rig.admin.get(`/v1/ledger/events?after=${pruned}&limit=1`)).toMatchObject({
        status: 503,
        body: { code: 'archive_unavailable', detail: expect.stringContaining(segmentAfter(pruned)) },
      });
      await showsError(rig, segmentAfter(archived));
      await rig.traffic.passes(SEGMENT);
      expect((await rig.status()).prunedThrough).toBe(archived);
    } finally {
      for (const mend of mends) mend();
    }
  };

export const FAULTS: Record<string, Fault> = {
  'stop the store': outage(({ store }) => store.stop()),

  'slow the store': async (rig) => {
    const before = SEGMENT * Math.ceil(rig.traffic.answers.at(-1)!.position / SEGMENT);
    const mend = rig.store.stall(segmentAfter(before));
    await eventually(async () => (await rig.status()).archivedThrough === before, RECOVERY_MS);
    await standsStill(rig, 'archivedThrough').finally(mend);
  },

  'return a short object': spoiling((bytes) => bytes.subarray(0, -30)),
  'return an altered object': spoiling((bytes) => gzipSync(gunzipSync(bytes).toString().replace('viewer-', 'viewed-'))),

  'run two workers, and freeze one at a step while the other goes past it': async (rig) => {
    const { worker, otherWorker } = rig;
    await otherWorker.start();
    for (const step of ['writes a segment', 'replaces the head', 'counts a segment as pruned'] as const) {
      // Or the other might win every race to the step.
      otherWorker.process.signal('SIGSTOP');
      await STEPS[step](rig, async () => {
        worker.process.signal('SIGSTOP');
        otherWorker.process.signal('SIGCONT');
        await rig.prunes((await rig.status()).archivedThrough + SEGMENT);
        worker.process.signal('SIGCONT');
      });
      await rig.traffic.passes(SEGMENT / 2);
      await nothingIsLost(rig);
    }
    await otherWorker.kill();
  },

  'rebuild and audit meanwhile': async (rig) => {
    const { prunedThrough } = await rig.status();
    do {
      const [rebuild, audit] = await Promise.all([rig.runJob('rebuilds'), rig.runJob('audits')]);
      expect(rebuild).toMatchObject({ status: 'completed', result: { differences: [] } });
      expect(audit).toMatchObject({ status: 'completed', result: { ok: true, findings: [] } });
    } while ((await rig.status()).prunedThrough === prunedThrough);
  },

  'fail over in mid-prune, with commits that the standby never got': async (rig) => {
    const primary = rig.server;
    const { standby, wire } = await standbyOf(primary, rig.onEnd);
    await rig.traffic.passes(1);
    await STEPS['counts a segment as pruned'](rig, () => Promise.resolve(wire.silence()));
    await eventually(
      async () => (await primary.sql(`SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep'`)).length > 1,
    );
    await primary.postgres.stop('immediate');
    await standby.sql('SELECT pg_promote()');
    rig.moveTo(standby);
    await primary.close();
  },

  'restore, in mid-prune, a backup from an earlier mid-prune': async (rig) => {
    const { store, traffic, signed, worker, api } = rig;
    let backup = '';
    await STEPS['deletes events'](rig, async () => void (backup = await snapshotOf(rig.server, rig.onEnd)));
    const restored = await openServer(rig.onEnd, backup);
    const [{ end }] = await restored.sql('SELECT position::int AS end FROM ledger_head');
    await rig.prunes(end);
    await nothingIsLost(rig);
    await STEPS['counts a segment as pruned'](rig, () => rig.server.close());

    // A restore forgets what came after the backup. The old archive keeps that, and must stay as it is.
    await traffic.stop();
    traffic.answers = traffic.answers.filter(({ position }) => position <= end);
    for (const note of signed) if (Number(note.split('\n')[1]) > end) signed.delete(note);
    rig.moveTo(restored);
    traffic.start(rig.admin);
    await showsError(rig, 'Copy the segments through archivedThrough');
    const [head, oldUrl] = [await store.read('head.txt'), store.url()];
    await worker.kill();
    rmSync(join(rig.folder, 'keys.json.checkpoint'));
    await worker.start();
    await standsStill(rig, 'archivedThrough', 'prunedThrough');
    await nothingIsLost(rig, { isRestored: true });
    expect(await store.read('head.txt')).toEqual(head);

    const { archivedThrough } = await rig.status();
    const names = Array.from({ length: archivedThrough / SEGMENT }, (_, index) => segmentAfter(index * SEGMENT));
    const segments = await Promise.all(names.map((name) => store.read(name)));
    store.prefix += '-restored';
    await Promise.all(names.map((name, index) => store.write(name, segments[index]!)));
    rig.env.ACCPL_ARCHIVE_URL = store.url();
    await Promise.all([api, worker].map((node) => node.kill().then(() => node.start())));
    expect(await rig.cli('verify', oldUrl)).toMatchObject({ status: 0 });
  },
};

if (hasProgram('prlimit')) FAULTS['fill the store'] = outage(({ store, worker }) => store.fill(worker.process.pid));

for (const [name, step] of Object.entries(STEPS)) {
  FAULTS[`kill -9 the worker as it ${name}`] = async (rig) => {
    await step(rig, () => rig.worker.kill());
    await Promise.all([nothingIsLost(rig), rig.worker.start()]);
  };
}
