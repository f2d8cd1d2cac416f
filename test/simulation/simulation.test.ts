import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { isDecisionEvent } from '#licensing';
import { WEBHOOK_TYPES } from '#webhooks';
import { succeed } from '../support/history.js';
import { eventually, runCli } from '../support/index.js';
import { startReceiver } from '../support/receiver.js';
import { covered, searchItem } from './calls/search.js';
import { statementOf } from './calls/statements.js';
import { deploy } from './deployment.js';
import { Run } from './run.js';
import { startedJob, Upheavals } from './upheavals.js';

const SEED = Number(process.env.SIMULATION_SEED ?? 1);
const STEPS = Number(process.env.SIMULATION_STEPS ?? 500);
/** Which outcomes a step meets turns on real time, so a run goes on until it has met enough, but no further than this. */
const MOST_STEPS = STEPS + 5000;
/** A long run must meet every outcome, and a short one every kind of event and role. */
const WANTED = STEPS >= 5000 ? /./ : /^(event|role):/;
const STEPS_BETWEEN_UPHEAVALS = 150;
const PATIENCE_MS = 120_000;

it(
  'answers every call as the pure rules do, and leaves a ledger that verifies',
  { timeout: MOST_STEPS * 300 },
  async () => {
    const deployment = await deploy();
    const run = new Run(deployment, SEED);
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const { secret } = await succeed(run.admin.post('/v1/webhooks', { url: receiver.url, types: WEBHOOK_TYPES }));
    const [worker] = await Promise.all([deployment.start('worker'), run.begin()]);

    const upheavals = new Upheavals(run, worker);
    const { outcomes } = run;
    const unmet = () => outcomes.missing.filter((outcome) => WANTED.test(outcome));
    let stepsSincePrune = 0;
    const isShort = () => unmet().length > 0 || upheavals.count < 3 || stepsSincePrune <= STEPS_BETWEEN_UPHEAVALS;
    while (run.steps < STEPS || (run.steps < MOST_STEPS && isShort())) {
      await run.step();
      if (run.model.prunedThrough > 0) stepsSincePrune += 1;
      if (run.steps % STEPS_BETWEEN_UPHEAVALS === 0) await upheavals.next();
    }
    await upheavals.settle();
    await upheavals.stopPruning();
    const { events, recorded } = run.model;
    console.log(
      `Seed ${SEED}: ${run.steps} steps, ${outcomes.calls} calls, ${events.length} events, ` +
        `${outcomes.counts.size} kinds of outcome, ${upheavals.count} crashes and rebuilds. Not met: ${outcomes.missing.join(', ') || 'none'}`,
    );
    if (process.env.SIMULATION_STEPS)
      console.log(
        [...outcomes.counts]
          .sort()
          .map((pair) => pair.join(' × '))
          .join('\n'),
      );
    expect(unmet()).toEqual([]);
    expect(upheavals.count).toBeGreaterThanOrEqual(3);

    const audit = await startedJob(run, 'audits');
    await verifyOffline(run);
    expect(await audit.ended).toMatchObject({ result: { ok: true, events: events.length, findings: [] } });
    await compareSearch(run);

    // At least once, so a message may come again after the worker's crash.
    const messages = recorded.flatMap((data) =>
      [data.type, ...(data.data.exhausted ? ['LimitReached'] : [])].map((type) => ({
        type,
        timestamp: data.time,
        data,
      })),
    );
    const firsts = () => new Map(receiver.deliveries.map((delivery) => [delivery.headers['webhook-id'], delivery]));
    await eventually(() => firsts().size >= messages.length, PATIENCE_MS);
    expect([...firsts().values()].map(({ body }) => JSON.parse(body))).toEqual(messages);
    // The package refuses a signature that is over five minutes old.
    receiver.deliveries.splice(0, receiver.deliveries.length - 1);
    expect(receiver.verified(secret)).toHaveLength(1);
  },
);

async function verifyOffline({ admin, deployment, model: { events }, world }: Run) {
  const signedSize = async () => Number((await admin.get('/v1/ledger/checkpoint')).body.split('\n')[1]);
  await eventually(async () => (await signedSize()) === events.length, PATIENCE_MS);
  const folder = join(deployment.folder, 'export');
  const env = { ACCPL_URL: deployment.apis[0]!.url, ACCPL_KEY: world.admin.secret };
  expect(await runCli(['export', folder], { env })).toMatchObject({ status: 0 });
  const by = ['asset', 'agreement', 'client', 'context.territory'];
  const [verified, report] = await Promise.all([
    runCli(['verify', folder, '--json']),
    runCli(['report', '--events', folder, '--by', by.join(), '--json']),
  ]);
  expect(JSON.parse(verified.stdout)).toMatchObject({ ok: true, events: events.length, findings: [] });
  expect(JSON.parse(report.stdout).items).toEqual(statementOf(events, by));
}

async function compareSearch({ admin, model }: Run) {
  const { events } = model;
  const found = [];
  let last;
  for (let after = '0'; after !== null;) {
    const page = await eventually(async () => {
      const { body } = await admin.get(`/v1/decisions?limit=1000&after=${after}`);
      return body.indexedThrough === events.length && body;
    }, PATIENCE_MS);
    found.push(...page.items.map(({ position, refunded }: any) => ({ position, refunded })));
    [after, last] = [page.next, page];
  }
  expect(found).toEqual(
    covered(model, last)
      .filter(isDecisionEvent)
      .map((event) => searchItem(model, event)),
  );
}
