import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, writeFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { eventually } from './eventually.js';
import { removeFolder, temporaryFolder } from './postgres.js';

const NOBODY = 65_534;
/** Postgres and its like refuse to run as root. */
export const unprivileged = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

export function findProgram(name: string) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** For `it.skipIf(!hasProgram('redis-server'))`. Says so when the program is missing. */
export function hasProgram(name: string): boolean {
  if (findProgram(name)) return true;
  console.warn(`Skipped the tests that need ${name}: it is not installed.`);
  return false;
}

export async function freePort(host = '127.0.0.1'): Promise<number> {
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function startServer(
  name: string,
  args: string[],
  port: number,
  folder: string,
  options: SpawnOptions = {},
) {
  const child = spawn(findProgram(name) ?? name, args, { cwd: folder, stdio: 'ignore', ...options });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
    removeFolder(folder);
  };
  await eventually(async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect').finally(() => socket.destroy());
  }).catch(async (cause) => {
    await stop();
    throw new Error(`${name} did not start`, { cause });
  });
  return stop;
}

export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', ''];
  return { url: `redis://127.0.0.1:${port}`, stop: await startServer('redis-server', args, port, temporaryFolder()) };
}

/** Transaction pooling in front of a database, with so few server connections that clients have to share them. */
export async function startPgBouncer(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const port = await freePort();
  const folder = temporaryFolder();
  const [user, password] = [target.username, target.password].map(decodeURIComponent);
  writeFileSync(join(folder, 'users.txt'), `"${user}" "${password}"\n`);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=${target.hostname} port=${target.port || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = ${password ? 'scram-sha-256' : 'trust'}
auth_file = users.txt
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
server_login_retry = 1
`,
  );
  if (unprivileged)
    for (const name of ['.', 'users.txt', 'pgbouncer.ini']) chownSync(join(folder, name), NOBODY, NOBODY);
  const stop = await startServer('pgbouncer', ['pgbouncer.ini'], port, folder, unprivileged);
  return { url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${port}` }).href, stop };
}
