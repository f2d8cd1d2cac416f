import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasMinio } from '../support/minio.js';
import { openBucket } from './archive/bucket-store.js';
import { FAULTS, nothingIsLost } from './archive/faults.js';
import { openFolder } from './archive/folder-store.js';
import { inspect } from './archive/losses.js';
import { BACKLOG_SEGMENTS, startRig, type Rig } from './archive/rig.js';
import { SEGMENT, segmentAfter } from './archive/store.js';
import type { OnEnd } from './deployment.js';
import { ROUNDS, schedule, SEED } from './schedule.js';

const STORES = [
  { name: 'a folder', open: openFolder, skip: false },
  { name: 'MinIO', open: openBucket, skip: !hasMinio() },
];

/** A single round shares the faults out between the stores, by the seed. */
function faultsOf(store: number) {
  if (ROUNDS > 1 || STORES.some(({ skip }) => skip)) return FAULTS;
  return Object.fromEntries(Object.entries(FAULTS).filter((_, index) => (index + SEED) % STORES.length === store));
}

// Side by side, since both mostly wait.
for (const [index, { name, open, skip }] of STORES.entries()) {
  describe(`archiving to ${name} and pruning, with seed ${SEED}`, { skip, concurrent: true }, () => {
    const undoSteps: (() => unknown)[] = [];
    const onEnd: OnEnd = (undo) => void undoSteps.unshift(undo);
    const inTurn = { concurrent: false };
    let rig: Rig;

    beforeAll(async () => {
      rig = await startRig(await open(onEnd), onEnd);
    });

    afterAll(async () => {
      for (const undo of undoSteps) await undo();
    });

    it('catch up on a ledger of format 2, while it serves', inTurn, async () => {
      await rig.prunes(BACKLOG_SEGMENTS * SEGMENT);
      expect(rig.traffic.unanswered).toBe(0);
      expect(rig.traffic.answers.length).toBeGreaterThan(BACKLOG_SEGMENTS * SEGMENT);
      await nothingIsLost(rig);
    });

    it.each(schedule(faultsOf(index)))('recover from fault %$: %s', inTurn, async (fault, { pauseMs }) => {
      await sleep(pauseMs);
      await FAULTS[fault]!(rig);
      await rig.prunes((await rig.status()).prunedThrough + SEGMENT);
      await nothingIsLost(rig);
    });

    it('pass an audit, export every event, and verify from a saved state', inTurn, async () => {
      const verify = async () => {
        const { stdout, stderr } = await rig.cli(
          'verify',
          rig.store.url(),
          '--state',
          join(rig.folder, 'state'),
          '--json',
        );
        expect(stderr).toBe('');
        return JSON.parse(stdout);
      };
      const first = await verify();
      await rig.prunes(first.events + SEGMENT);
      await rig.traffic.stop();
      const [second, audit] = await Promise.all([verify(), rig.runJob('audits')]);
      expect([first, second, audit.result]).toMatchObject([
        { ok: true },
        { ok: true, resumedAfter: first.events },
        { ok: true },
      ]);

      const [{ lines }, { body }] = [await inspect(rig), await rig.admin.get(`/v1/ledger/export?size=${first.events}`)];
      expect(body === `${lines.slice(0, first.events).join('\n')}\n`).toBe(true);
      console.log(`${lines.length} events, ${rig.signed.size} checkpoints, ${JSON.stringify(await rig.status())}`);
    });

    it('fail the same checks where a pruned segment is replaced', inTurn, async () => {
      await rig.store.write(segmentAfter(SEGMENT), (await rig.store.read(segmentAfter(0)))!);
      const { losses } = await inspect(rig);
      expect(losses).toContainEqual(expect.stringMatching(/^fork/));
      expect(losses).toContainEqual(expect.stringMatching(/^lost/));
    });
  });
}
