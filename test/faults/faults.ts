import { expect } from 'vitest';
import { succeed } from '../support/history.js';
import { eventually, hasProgram, startPgBouncer } from '../support/index.js';
import type { Caught } from '../support/wire.js';
import { finishedJob } from './aftermath.js';
import type { Deployment, Node } from './deployment.js';
import { decidesAgain, RECOVERY_MS, type Load } from './load.js';

// Directly, and through a pooler.
export const TAKES_THE_LOCK = /EXECUTE lock_head|SET TRANSACTION[^]*ledger_head FOR UPDATE/;
// An event's line, since a prepared statement's text is sent only once.
export const APPENDS = /"format":1,"position":/;
const DESCRIBE_MESSAGE = 'D\0\0\0\x06P\0';
const HAS_FILLED_NEW_TABLES = /ANALYZE accpl_scratch_/;

export interface Scene extends Deployment {
  load: Load;
  /** The seeded choice of victim, and the other one. */
  api: Node;
  otherApi: Node;
  worker: Node;
}

export type Fault = (scene: Scene) => Promise<void> | void;

/** Springs on whichever worker sends a matching chunk first, and gives that worker. */
export function catchAWorker(workers: Node[], pattern: RegExp, spring: (caught: Caught, worker: Node) => unknown) {
  return Promise.race(
    workers.map((worker) =>
      worker.wire.catchNext(pattern, async (caught) => {
        for (const { wire } of workers) wire.disarm();
        await spring(caught, worker);
        return worker;
      }),
    ),
  );
}

/** Proves that a fault has struck: one transaction has held the lock for a second, and is waiting for its client. */
async function lockIsStuck({ database }: Deployment) {
  const stuck = `SELECT pid FROM pg_stat_activity JOIN ledger_head ON backend_xid = ledger_head.xmax
                 WHERE wait_event = 'ClientRead' AND state_change < now() - interval '1 second'`;
  const [{ pid }] = await eventually(async () => {
    const rows = await database.sql(stuck);
    return rows.length === 1 && rows;
  });
  return async () => (await database.sql('SELECT FROM pg_stat_activity WHERE pid = $1', [pid])).length === 0;
}

/** Each fault undoes only what it did itself, as a process manager would. All else has to recover on its own. */
export const FAULTS: Record<string, Fault> = {
  'kill -9 an API between its append and its answer': async ({ api }) => {
    await api.wire.catchNext(APPENDS, ({ chunk, server }) => {
      server.write(chunk);
      return api.kill();
    });
    await api.start();
  },

  'kill -9 a worker': async ({ worker }) => {
    await worker.kill();
    await worker.start();
  },

  "freeze an API while it holds the ledger's lock": async (scene) => {
    const { api, otherApi, load } = scene;
    await api.wire.catchNext(TAKES_THE_LOCK, ({ chunk, server }) => {
      api.process.signal('SIGSTOP');
      server.write(chunk);
    });
    await eventually(await lockIsStuck(scene), RECOVERY_MS);
    await decidesAgain(load, otherApi);
    api.process.signal('SIGCONT');
  },

  "lose an API's network in the middle of a message, under the lock": async (scene) => {
    await scene.api.wire.catchNext(APPENDS, ({ chunk, client, server }) => {
      // The statement's values arrive whole and the next message does not. Neither side hears of it.
      const describeStart = chunk.indexOf(DESCRIBE_MESSAGE, chunk.toString('latin1').search(APPENDS));
      server.write(chunk.subarray(0, describeStart === -1 ? -1 : describeStart + 3));
      client.removeAllListeners('data').removeAllListeners('close');
      server.unpipe().resume();
    });
    await eventually(await lockIsStuck(scene), RECOVERY_MS);
  },

  'silence the open connections of an API and a worker': ({ api, worker }) => {
    for (const { wire } of [api, worker]) wire.silence();
  },

  'restart Postgres': async ({ postgres }) => {
    await postgres.stop('fast');
    await postgres.start();
  },

  'crash Postgres': async ({ postgres }) => {
    await postgres.stop('immediate');
    await postgres.start();
  },

  'kill -9 a worker in the middle of a rebuild': async (scene) => {
    const victim = catchAWorker(scene.workers, HAS_FILLED_NEW_TABLES, (_, worker) => worker.kill());
    const { id } = await eventually(() => succeed(scene.clientOf(scene.api).post('/v1/rebuilds')), RECOVERY_MS);
    const killed = await victim;
    const [job] = await Promise.all([finishedJob(scene, `/v1/rebuilds/${id}`), killed.start()]);
    expect(job).toMatchObject({ status: 'completed', result: { differences: [] } });
  },
};

if (hasProgram('pgbouncer')) {
  const pooled = new Set<Node>();
  let bouncer: Awaited<ReturnType<typeof startPgBouncer>> | undefined;
  FAULTS["move an API behind PgBouncer's transaction pooling, or back"] = async ({ api, database, onEnd }) => {
    if (!bouncer) onEnd((bouncer = await startPgBouncer(database.url)).stop);
    if (!pooled.delete(api)) pooled.add(api);
    api.wire.redirect(pooled.has(api) ? bouncer.url : database.url);
  };
}
