import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildWithFault } from '../support/faulty-build.js';
import { eventually } from '../support/index.js';
import { checkAftermath, violationsOf } from './aftermath.js';
import { deploy, type Deployment } from './deployment.js';
import { FAULTS } from './faults.js';
import { decidesAgain, Load, RECOVERY_MS } from './load.js';
import { QUICK_FAULTS } from './quick-faults.js';
import { schedule, SEED, seeded } from './schedule.js';

describe(`two APIs and two workers under load, with seed ${SEED}`, () => {
  const undoSteps: (() => unknown)[] = [];
  let deployment: Deployment;
  let load: Load;

  beforeAll(async () => {
    deployment = await deploy((undo) => undoSteps.unshift(undo));
    load = new Load(deployment, seeded(SEED));
    await decidesAgain(load, ...deployment.apis);
  });

  afterAll(async () => {
    for (const undo of undoSteps) await undo();
  });

  it.each(schedule(FAULTS, QUICK_FAULTS))('recover from fault %$: %s', async (name, { victim, pauseMs }) => {
    await sleep(pauseMs);
    const { apis, workers } = deployment;
    await (FAULTS[name] ?? QUICK_FAULTS[name]!)({
      ...deployment,
      load,
      api: apis[victim]!,
      otherApi: apis[1 - victim]!,
      worker: workers[victim]!,
    });
    await decidesAgain(load, ...apis);
  });

  checkAftermath(() => ({ ...deployment, load }));
});

describe("a build with the ledger's lock taken out", () => {
  const fault = { file: 'libs/ledger/src/head.js', original: 'ledger_head FOR UPDATE', faulty: 'ledger_head' };

  it('fails the same checks, even with no fault', async () => {
    const deployment = await deploy(onTestFinished, buildWithFault(fault));
    const load = new Load(deployment, seeded(SEED));
    await decidesAgain(load, ...deployment.apis);
    await eventually(() => load.badResponses.length > 0 || load.answers.length > 2000, RECOVERY_MS);
    await load.finish();
    const violations = await violationsOf(deployment, load);
    console.log(`${violations.length} violations without the lock, such as: ${violations[0]}`);
    expect(violations).not.toEqual([]);
  });
});
