import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkAftermath, violationsOf, workersCatchUp } from '../faults/aftermath.js';
import { startProcesses } from '../faults/deployment.js';
import { decidesAgain, Load } from '../faults/load.js';
import { schedule, SEED, seeded } from '../faults/schedule.js';
import { startCluster } from './cluster.js';
import { FAULTS, losePrimary, type Scene } from './faults.js';

const undoSteps: (() => unknown)[] = [];
const onEnd = (undo: () => unknown) => void undoSteps.unshift(undo);
let scene: Scene;

beforeAll(async () => {
  const cluster = await startCluster(onEnd);
  const processes = await startProcesses(cluster.database, onEnd);
  scene = { ...processes, cluster, load: new Load(processes, seeded(SEED)) };
  await decidesAgain(scene.load, ...scene.apis);
});

afterAll(async () => {
  for (const undo of undoSteps) await undo();
});

function tableOf(outagesMs: Map<string, number[]>) {
  const rows = [...outagesMs].map(([name, timesMs]) => {
    const seconds = timesMs.sort((a, b) => a - b).map((ms) => (ms / 1000).toFixed(1));
    return `| ${name} | ${seconds.length} | ${seconds[0]} | ${seconds.at(-1)} |`;
  });
  return ['Seconds in which no client got an answer:', '| fault | times | shortest, s | longest, s |', ...rows].join(
    '\n',
  );
}

describe(`under synchronous replication and load, with seed ${SEED}, two APIs and two workers`, () => {
  const outagesMs = new Map(Object.keys(FAULTS).map((name) => [name, [] as number[]]));
  afterAll(() => console.log(tableOf(outagesMs)));

  it.each(schedule(FAULTS))('recover from fault %$: %s', async (name, { pauseMs }) => {
    const { cluster, load, apis } = scene;
    await sleep(pauseMs);
    const roles = await cluster.settled();
    const startMs = performance.now();
    await FAULTS[name]!(scene, roles);
    await decidesAgain(load, ...apis);
    outagesMs.get(name)!.push(load.longestSilenceMs(startMs));
    await workersCatchUp(scene);
  });

  checkAftermath(() => scene);
});

describe('under asynchronous replication', () => {
  it('the same checks find lost answers and a forked checkpoint after the primary is killed', async () => {
    const { cluster, apis } = scene;
    await cluster.makeAsynchronous();
    const load = new Load(scene, seeded(SEED), 'later-');
    await decidesAgain(load, ...apis);
    await losePrimary({ ...scene, load }, await cluster.settled(), async () => {
      await decidesAgain(load, ...apis);
      await workersCatchUp(scene);
    });
    await load.finish();
    const violations = await violationsOf(scene, scene.load, load);
    const kinds = violations.map((violation) => violation.split(':')[0]);
    console.log(`${violations.length} violations, of these kinds: ${[...new Set(kinds)].join(', ')}`);
    expect(kinds).toEqual(expect.arrayContaining(['lost', 'fork']));
  });
});
