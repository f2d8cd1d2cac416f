import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { eventually, removeFolder, temporaryFolder } from '../support/index.js';
import { deploy, type Deployment } from './deployment.js';
import { decidesAgain, FAULTS, finishedJob, RECOVERY_MS } from './faults.js';
import { Load } from './load.js';
import { findViolations } from './violations.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 1);

function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Each round has every fault once. The seed picks their order, their victims and the pauses between them. */
function schedule() {
  const random = seeded(SEED);
  return Array.from({ length: ROUNDS }).flatMap(() =>
    Object.keys(FAULTS)
      .map((name) => ({ name, order: random(2 ** 30), victim: random(2), pauseMs: random(1000) }))
      .sort((a, b) => a.order - b.order),
  );
}

async function violationsOf({ database, apis, workers }: Deployment, load: Load) {
  const rows = await database.sql('SELECT line FROM events ORDER BY position');
  const events = rows.map(({ line }) => JSON.parse(line));
  const crashes = [...apis, ...workers].flatMap((node) => node.crashes);
  return [...findViolations(load.answers, events), ...load.badResponses, ...crashes];
}

describe(`two APIs and two workers under load, with seed ${SEED}`, () => {
  const undoSteps: (() => unknown)[] = [];
  let deployment: Deployment;
  let load: Load;
  const admin = () => deployment.clientOf(deployment.apis[0]!);
  const head = async () => Number((await deployment.database.sql('SELECT position FROM ledger_head'))[0].position);

  beforeAll(async () => {
    deployment = await deploy((undo) => undoSteps.unshift(undo));
    load = new Load(deployment, seeded(SEED));
    await decidesAgain(load, ...deployment.apis);
  });

  afterAll(async () => {
    for (const undo of undoSteps) await undo();
  });

  it.each(schedule().map((step) => [step.name, step] as const))(
    'recover from: %s',
    async (name, { victim, pauseMs }) => {
      await sleep(pauseMs);
      const { apis, workers } = deployment;
      await FAULTS[name]!({
        ...deployment,
        load,
        api: apis[victim]!,
        otherApi: apis[1 - victim]!,
        worker: workers[victim]!,
      });
      await decidesAgain(load, ...apis);
    },
  );

  it('hold every answer exactly once, with no gap and no limit passed', async () => {
    await load.finish();
    const count = (status: number) =>
      load.answers.filter((a) => a.path === '/v1/licenses' && a.status === status).length;
    console.log(`${count(201)} grants, ${count(403)} refusals, ${load.retries} retries, ${await head()} events`);
    expect(Math.min(count(201), count(403), load.retries)).toBeGreaterThan(0);
    expect(await violationsOf(deployment, load)).toEqual([]);
  });

  it('give a repeated request its first answer', async () => {
    const step = Math.ceil(load.answers.length / 200);
    for (const { key, path, request, status, body } of load.answers.filter((_, index) => index % step === 0)) {
      expect(await admin().post(path, request, { 'idempotency-key': key })).toMatchObject({ status, body });
    }
  });

  it('have signed and indexed the whole ledger', async () => {
    const size = await head();
    await eventually(async () => {
      expect((await admin().get('/v1/ledger/checkpoint')).body.split('\n')[1]).toBe(String(size));
      expect((await admin().get('/v1/decisions?limit=1')).body.indexedThrough).toBe(size);
    }, RECOVERY_MS);
  });

  it('pass an audit', async () => {
    const { body } = await admin().post('/v1/audits');
    expect(await finishedJob(deployment, `/v1/audits/${body.id}`)).toMatchObject({
      status: 'completed',
      result: { ok: true, events: await head(), findings: [] },
    });
  });
});

describe("a build with the ledger's lock taken out", () => {
  function buildWithoutLock() {
    const root = join(import.meta.dirname, '../..');
    const copy = temporaryFolder();
    onTestFinished(() => removeFolder(copy));
    for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(copy, name), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
    const file = join(copy, 'dist/libs/ledger/src/head.js');
    const source = readFileSync(file, 'utf8');
    expect(source).toContain('ledger_head FOR UPDATE');
    writeFileSync(file, source.replace('ledger_head FOR UPDATE', 'ledger_head'));
    return join(copy, 'dist/apps/cli/src/main.js');
  }

  it('fails the same checks, even with no fault', async () => {
    const deployment = await deploy(onTestFinished, buildWithoutLock());
    const load = new Load(deployment, seeded(SEED));
    await decidesAgain(load, ...deployment.apis);
    await eventually(() => load.badResponses.length > 0 || load.answers.length > 2000, RECOVERY_MS);
    await load.finish();
    const violations = await violationsOf(deployment, load);
    console.log(`${violations.length} violations without the lock, such as: ${violations[0]}`);
    expect(violations).not.toEqual([]);
  });
});
