import { join } from 'node:path';
import pg from 'pg';
import { eventually } from './eventually.js';
import { openEmbedded, removeFolder, temporaryFolder } from './postgres.js';

/** A Postgres of the test's own, which can be told to wait for a synchronous standby that never comes. */
export async function startPrimary() {
  const folder = temporaryFolder();
  const postgres = await openEmbedded(folder, { fsync: 'off' });
  const admin = new pg.Pool({ connectionString: postgres.url, max: 1 }).on('error', () => undefined);
  const waiting = async () => (await admin.query(`SELECT pid FROM pg_stat_activity WHERE wait_event = 'SyncRep'`)).rows;
  const cancelWaits = () =>
    admin.query(`SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'`);

  async function setStandbyNames(names: string) {
    await admin.query(`ALTER SYSTEM SET synchronous_standby_names = '${names}'`);
    await admin.query('SELECT pg_reload_conf()');
    // It is the checkpointer that tells commits to wait, and it reads its settings before a checkpoint.
    await eventually(
      async () => (await admin.query('SHOW synchronous_standby_names')).rows[0].synchronous_standby_names === names,
    );
    await admin.query('CHECKPOINT');
  }

  return {
    url: postgres.url,
    postgres,
    dataFolder: join(folder, 'postgres'),
    sql: async (text: string) => (await admin.query(text)).rows,
    waiting,
    loseStandby: () => setStandbyNames('absent'),
    /** To a client, a standby that has caught up is the same as none being asked for. */
    regainStandby: () => setStandbyNames(''),
    /** Cancels every wait for the standby until `work` settles, which leaves those commits visible but only local. */
    async cancellingWaits<T>(work: Promise<T>): Promise<T> {
      const timer = setInterval(() => void cancelWaits(), 20);
      return work.finally(() => clearInterval(timer));
    },
    async stop() {
      await admin.end();
      await postgres.close();
      removeFolder(folder);
    },
  };
}
