import { setTimeout as sleep } from 'node:timers/promises';
import type { Processes } from '../faults/deployment.js';
import { decidesAgain, RECOVERY_MS, type Load } from '../faults/load.js';
import { eventually } from '../support/index.js';
import type { Cluster } from './cluster.js';
import { signal } from './programs.js';

export interface Scene extends Processes {
  cluster: Cluster;
  load: Load;
}

type Roles = Awaited<ReturnType<Cluster['settled']>>;

/** Long enough for a worker to sign, and for a client to retry, whatever the primary has shown them. */
const LINGER_MS = 1500;
const WAITING = `FROM pg_stat_activity WHERE wait_event = 'SyncRep'`;
const HEAD = 'SELECT position::int FROM ledger_head';

/** Kills the primary once it has, from `meanwhile`, commits that no standby will ever get. */
export async function losePrimary({ cluster, load, apis }: Scene, roles: Roles, meanwhile: () => Promise<unknown>) {
  for (const pid of roles.senders) signal(pid, 'SIGSTOP');
  await meanwhile();
  await cluster.kill(roles.primary);
  await eventually(() => cluster.database.sql(HEAD), RECOVERY_MS);
  roles.primary.patroni.start();
  await decidesAgain(load, ...apis);
}

/** Each starts again only the Patroni that it killed, as its machine would. No API or worker is ever restarted. */
export const FAULTS: Record<string, (scene: Scene, roles: Roles) => Promise<void> | void> = {
  'kill the primary with its Patroni': (scene, roles) =>
    losePrimary(scene, roles, () =>
      eventually(async () => (await scene.cluster.sqlOn(roles.primary, `SELECT ${WAITING}`)).length > 0),
    ),

  'switch over': async ({ cluster }, { primary }) => {
    await eventually(async () => {
      const now = await cluster.settled();
      if (now.primary !== primary) return true;
      const body = JSON.stringify({ leader: primary.name, candidate: now.standby.name });
      return (await fetch(`http://${primary.rest}/switchover`, { method: 'POST', body })).ok;
    }, RECOVERY_MS);
  },

  'stop the synchronous standby': async ({ cluster, load, apis }, { standby }) => {
    await cluster.kill(standby);
    await decidesAgain(load, ...apis);
    standby.patroni.start();
  },

  "cancel commits' waits, then kill the primary": (scene, roles) =>
    losePrimary(scene, roles, async () => {
      const { cluster } = scene;
      const head = async () => (await cluster.database.sql(HEAD))[0].position;
      const cancel = () => cluster.sqlOn(roles.primary, `SELECT pg_cancel_backend(pid) ${WAITING}`);
      const before = await head();
      await eventually(async () => (await cancel(), (await head()) > before), RECOVERY_MS);
      for (const endMs = Date.now() + LINGER_MS; Date.now() < endMs; await sleep(20)) await cancel();
    }),

  'silence every open connection': ({ apis, workers }) => {
    for (const { wire } of [...apis, ...workers]) wire.silence();
  },
};
