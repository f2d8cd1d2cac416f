import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as support from '../../support/index.js';
import { query } from '../../support/postgres.js';
import { Wire } from '../../support/wire.js';
import type { OnEnd } from '../deployment.js';

export type Server = Awaited<ReturnType<typeof openServer>>;

export async function openServer(onEnd: OnEnd, folder = support.temporaryFolder()) {
  const postgres = await support.openEmbedded(folder, { fsync: 'off' });
  const close = () => postgres.close().then(() => support.removeFolder(folder));
  onEnd(close);
  return { postgres, folder, close, url: postgres.url, sql: (text: string) => query(postgres.url, text) };
}

/** Crashes a server, copies its folder as a snapshot of the disk would, and starts it again. */
export async function snapshotOf({ postgres, folder }: Server, onEnd: OnEnd) {
  const copy = support.temporaryFolder();
  onEnd(() => support.removeFolder(copy));
  await postgres.stop('immediate');
  execFileSync('cp', ['-a', `${folder}/.`, copy]);
  support.removeFolder(join(copy, 'run'));
  await postgres.start();
  return copy;
}

/** A synchronous standby, and the wire that it streams through. */
export async function standbyOf(primary: Server, onEnd: OnEnd) {
  appendFileSync(join(primary.folder, 'postgres/pg_hba.conf'), 'host replication accpl 127.0.0.1/32 scram-sha-256\n');
  const [folder, wire] = [await snapshotOf(primary, onEnd), await Wire.open(primary.url)];
  onEnd(() => wire.close());
  appendFileSync(join(folder, 'postgres/postgresql.auto.conf'), `primary_conninfo = '${wire.url}'\n`);
  writeFileSync(join(folder, 'postgres/standby.signal'), '');
  const standby = await openServer(onEnd, folder);
  await primary.sql(`ALTER SYSTEM SET synchronous_standby_names = '*'`);
  await primary.sql('SELECT pg_reload_conf()');
  await support.eventually(
    async () => (await primary.sql(`SELECT FROM pg_stat_replication WHERE sync_state = 'sync'`)).length > 0,
  );
  // It is the checkpointer that tells commits to wait.
  await primary.sql('CHECKPOINT');
  return { standby, wire };
}
