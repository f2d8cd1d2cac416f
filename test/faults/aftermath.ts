import { expect, it } from 'vitest';
import { eventually } from '../support/index.js';
import { Ties } from '../support/ties.js';
import type { Processes } from './deployment.js';
import { findBadTies } from './guests.js';
import { RECOVERY_MS, type Load } from './load.js';
import { findForks, findViolations } from './violations.js';

const ENDINGS = Object.entries({ refund: 'license_refunded', release: 'lease_ended', replace: 'lease_ended' });

const headOf = async ({ database }: Processes) =>
  Number((await database.sql('SELECT position FROM ledger_head'))[0].position);

export async function violationsOf({ database, apis, workers, checkpoints, folder }: Processes, ...loads: Load[]) {
  const signed = [...checkpoints, ...(await database.sql('SELECT note FROM checkpoints')).map(({ note }) => note)];
  const lines = (await database.sql('SELECT line FROM events ORDER BY position')).map(({ line }) => line);
  const [answers, guests] = [loads.flatMap((load) => load.answers), loads.flatMap((load) => load.guests)];
  const ties = new Ties(folder);
  ties.learn(await database.sql('SELECT * FROM aliases'));
  for (const { key } of answers) ties.learnKey(key);
  return [
    ...findViolations(
      answers,
      lines.map((line) => ties.eventOf(line)),
    ),
    ...(await findBadTies(database.sql, ties, guests, lines)),
    ...findForks(signed, lines),
    ...loads.flatMap(({ badResponses }) => badResponses),
    ...[...apis, ...workers].flatMap(({ crashes }) => crashes),
  ];
}

/** Until a checkpoint has been seen, and the search index stands, at or past where the ledger now ends. */
export async function workersCatchUp(processes: Processes) {
  const head = await eventually(() => headOf(processes), RECOVERY_MS);
  const admin = processes.clientOf(processes.apis[0]!);
  await eventually(async () => {
    const note = (await admin.get('/v1/ledger/checkpoint')).body;
    expect(Number(note.split('\n')[1])).toBeGreaterThanOrEqual(head);
    processes.checkpoints.add(note);
    expect((await admin.get('/v1/decisions?limit=1')).body.indexedThrough).toBeGreaterThanOrEqual(head);
  }, RECOVERY_MS);
}

export async function finishedJob({ clientOf, apis }: Processes, path: string) {
  return eventually(async () => {
    const { body } = await clientOf(apis[0]!).get(path);
    return ['completed', 'failed'].includes(body.status) && body;
  }, 2 * RECOVERY_MS);
}

/** What must hold once the faults are over. */
export function checkAftermath(current: () => Processes & { load: Load }) {
  /** A busy machine may still cause a 503, which is no answer. */
  const answerTo = (path: string, request?: unknown, headers?: Record<string, string>) =>
    eventually(async () => {
      const response = await current().clientOf(current().apis[0]!).post(path, request, headers);
      return response.status !== 503 && response;
    }, RECOVERY_MS);

  it('hold every answer exactly once, with no gap, no limit passed and no checkpoint forked', async () => {
    const { load, checkpoints } = current();
    await load.finish();
    const count = (status: number) =>
      load.answers.filter((a) => a.path === '/v1/licenses' && a.status === status).length;
    console.log(
      `${count(201)} grants, ${count(403)} refusals, ${load.guests.length} guests, ${load.retries} retries, ${checkpoints.size} checkpoints seen`,
    );
    expect(Math.min(count(201), count(403), load.retries, checkpoints.size, load.guests.length - 1)).toBeGreaterThan(0);
    const refusedBy = load.answers.flatMap(({ status, body }) => (status === 403 && body.limits) || []);
    const meters = new Set(refusedBy.map(({ constraint }) => constraint.split('[')[0]));
    expect([...meters].sort()).toEqual(['atOnce', 'distinct', 'quota']);
    const steps = new Set(load.answers.map(({ key }) => key.split('-')[0]));
    expect([...steps].sort()).toEqual(['issue', 'license', 'refund', 'release', 'renew', 'replace']);
    expect(await violationsOf(current(), load)).toEqual([]);
  });

  it('give a repeated request its first answer, unless that license has been given back', async () => {
    const { answers } = current().load;
    const keys = new Set(answers.map(({ key }) => key));
    const step = Math.ceil(answers.length / 200);
    for (const { key, path, request, status, body } of answers.filter((_, index) => index % step === 0)) {
      const [, code] =
        ENDINGS.find(([end]) => key.startsWith('license-') && keys.has(key.replace('license', end))) ?? [];
      const expected = code ? { status: 409, body: { code } } : { status, body };
      expect(await answerTo(path, request, { 'idempotency-key': key })).toMatchObject(expected);
    }
  });

  it('have signed and indexed the whole ledger', () => workersCatchUp(current()));

  it('pass an audit', async () => {
    const { body } = await answerTo('/v1/audits');
    expect(await finishedJob(current(), `/v1/audits/${body.id}`)).toMatchObject({
      status: 'completed',
      result: { ok: true, events: await headOf(current()), findings: [] },
    });
  });
}
