import { randomBytes, randomInt } from 'node:crypto';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { OnEnd } from '../faults/deployment.js';
import { eventually, freePort, temporaryFolder } from '../support/index.js';
import { query } from '../support/postgres.js';
import { etcdConfig, haproxyConfig, patroniConfig, type Member } from './configuration.js';
import { Program, removeAtEnd } from './programs.js';

const SETTLE_MS = 120_000;

export type Server = Member & { patroni: Program };
export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** Each on a loopback address of its own, where nothing takes the port of a server that is down. */
function addresses() {
  const network = `127.${randomInt(1, 255)}.${randomInt(256)}`;
  let last = 0;
  return async () => {
    const host = `${network}.${++last}`;
    const first = await freePort(host);
    const second = await eventually(() => freePort(host).then((port) => port !== first && port));
    return [`${host}:${first}`, `${host}:${second}`] as const;
  };
}

/** Three Postgres servers under Patroni and etcd, behind HAProxy. */
export async function startCluster(onEnd: OnEnd) {
  const folder = temporaryFolder();
  chmodSync(folder, 0o711);
  const programs: Program[] = [];
  removeAtEnd(folder, programs, onEnd);

  function start(program: string, name: string, config: (folder: string) => string, flags?: string[]) {
    const started = new Program(program, join(folder, name), config(join(folder, name)), flags);
    programs.push(started);
    started.start();
    return started;
  }

  const nextAddresses = addresses();
  const password = randomBytes(16).toString('hex');
  const [[etcd, peer], [proxy]] = [await nextAddresses(), await nextAddresses()];
  start('etcd', 'etcd', (own) => etcdConfig(own, etcd, peer), ['--config-file']);
  await explained(eventually(async () => (await fetch(`http://${etcd}/health`)).ok, SETTLE_MS));
  const servers: Server[] = [];
  for (const name of ['a', 'b', 'c']) {
    const [postgres, rest] = await nextAddresses();
    const member = { name, postgres, rest };
    servers.push({ ...member, patroni: start('patroni', name, (own) => patroniConfig(member, own, etcd, password)) });
  }
  start('haproxy', 'haproxy', () => haproxyConfig(proxy, servers), ['-db', '-f']);

  const superuserUrl = (address: string, database: string) => `postgres://postgres:${password}@${address}/${database}`;
  const sqlOn = (address: string, text: string) => query(superuserUrl(address, 'postgres'), text);

  function explained<T>(work: Promise<T>) {
    return work.catch((cause) => {
      throw new Error(`The cluster did not settle.\n${programs.map(({ log }) => log).join('\n')}`, { cause });
    });
  }

  /** Who is who, once both standbys stream, and Patroni and Postgres agree on which is synchronous, if one is to be. */
  async function roles(isSynchronous: boolean) {
    const named = (name: string) => servers.find((server) => server.name === name)!;
    const [{ name }] = await sqlOn(proxy, `SELECT host(inet_server_addr()) AS name WHERE NOT pg_is_in_recovery()`);
    const primary = servers.find(({ postgres }) => postgres.startsWith(`${name}:`))!;
    const streams = await sqlOn(
      primary.postgres,
      `SELECT pid, application_name AS name, sync_state = 'sync' AS sync FROM pg_stat_replication
       WHERE state = 'streaming' AND application_name IN ('a', 'b', 'c') ORDER BY sync DESC`,
    );
    if (streams.length !== 2 || streams[0].sync !== isSynchronous) return false;
    const standby = named(streams[0].name);
    const agrees = (await fetch(`http://${standby.rest}/${isSynchronous ? 'synchronous' : 'asynchronous'}`)).ok;
    return agrees && { primary, standby, senders: streams.map(({ pid }) => pid as number) };
  }

  let isSynchronous = true;
  const settled = () => explained(eventually(() => roles(isSynchronous), SETTLE_MS));
  await settled();
  // An ordinary user, as the service would have.
  await sqlOn(proxy, `CREATE ROLE accpl LOGIN PASSWORD '${password}'`);
  await sqlOn(proxy, 'CREATE DATABASE accpl OWNER accpl');

  return {
    database: {
      url: `postgres://accpl:${password}@${proxy}/accpl`,
      sql: (text: string, values?: unknown[]) => query(superuserUrl(proxy, 'accpl'), text, values),
    },
    settled,
    sqlOn: ({ postgres }: Server, text: string) => sqlOn(postgres, text),
    async kill({ patroni }: Server) {
      await eventually(() => (patroni.kill(), patroni.processes().length === 0));
      // A restarted machine has no process with the old id, as this one may until it is reaped.
      rmSync(join(patroni.folder, 'data/postmaster.pid'), { force: true });
    },
    async makeAsynchronous() {
      const body = JSON.stringify({ synchronous_mode: false, synchronous_mode_strict: false });
      await fetch(`http://${(await settled()).primary.rest}/config`, { method: 'PATCH', body });
      isSynchronous = false;
      await settled();
    },
  };
}
