import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Env } from '../support/command.js';
import * as support from '../support/index.js';
import { Wire } from '../support/wire.js';

const CHECKPOINT_POLL_MS = 200;

/** An API or a worker, with its own wire to the database. */
export class Node {
  process!: support.ServiceProcess;
  /** Ends that no fault caused. */
  readonly crashes: string[] = [];
  private killed?: support.ServiceProcess;

  constructor(
    readonly command: 'api' | 'worker',
    readonly wire: Wire,
    private readonly options: { env: Env; cli?: string },
  ) {}

  async start() {
    const env = { ...this.options.env, DATABASE_URL: this.wire.url };
    const started = await support.ServiceProcess.start(this.command, { ...this.options, env });
    this.process = started;
    void started.exited.then((status) => {
      if (this.killed !== started)
        this.crashes.push(`${this.command} ended with ${status}: ${started.output.slice(-2000)}`);
    });
  }

  async kill() {
    this.killed = this.process;
    await this.process?.kill();
  }
}

export type Deployment = Awaited<ReturnType<typeof deploy>>;
export type Processes = Awaited<ReturnType<typeof startProcesses>>;
/** Registers what has to be undone. */
export type OnEnd = (undo: () => void | Promise<void>) => void;

/** The processes on a Postgres of their own, with fsync on. */
export async function deploy(onEnd: OnEnd, cli?: string) {
  const folder = support.temporaryFolder();
  onEnd(() => support.removeFolder(folder));
  const postgres = await support.openEmbedded(folder);
  onEnd(() => postgres.close());
  return { postgres, ...(await startProcesses(await support.createDatabase(postgres.url), onEnd, cli)) };
}

/** Two APIs and two workers. */
export async function startProcesses(database: Omit<support.TestDatabase, 'drop'>, onEnd: OnEnd, cli?: string) {
  const folder = support.temporaryFolder();
  onEnd(() => support.removeFolder(folder));
  const adminKey = randomBytes(24).toString('hex');
  // A ledger with pseudonyms does all that a ledger of names does, and keeps its ties too.
  const hidden = { ACCPL_PSEUDONYMS: 'true', ACCPL_PRIVATE_CONTEXT: 'device' };
  const env = { PORT: '0', ACCPL_DATA_DIR: folder, ACCPL_ADMIN_KEY: adminKey, ...hidden };

  // Set up by the real build, so that a damaged one fails under load and not before.
  await support.runCli(['migrate'], { env: { ...env, DATABASE_URL: database.url } });

  async function startNode(command: 'api' | 'worker') {
    const node = new Node(command, await Wire.open(database.url), { env, cli });
    onEnd(() => node.kill().then(() => node.wire.close()));
    await node.start();
    return node;
  }

  const first = await Promise.all([startNode('api'), startNode('worker')]);
  const second = await Promise.all([startNode('api'), startNode('worker')]);
  const [apis, workers] = [
    [first[0], second[0]],
    [first[1], second[1]],
  ];
  const clientOf = (api: Node) => support.httpClient(() => api.process.url, adminKey);
  const checkpoints = collectCheckpoints(apis.map(clientOf), join(folder, 'keys.json.checkpoint'), onEnd);
  return { database, apis, workers, clientOf, checkpoints, folder, onEnd };
}

/** Keeps the checkpoints that an auditor could get hold of: those served, and those beside the key file. */
function collectCheckpoints(clients: support.HttpClient[], copyPath: string, onEnd: OnEnd) {
  const notes = new Set<string>();
  let isOver = false;
  onEnd(() => void (isOver = true));
  async function poll(read: () => Promise<unknown>) {
    for (; !isOver; await sleep(CHECKPOINT_POLL_MS)) {
      const note = await read().catch(() => undefined);
      if (typeof note === 'string') notes.add(note);
    }
  }
  void poll(() => readFile(copyPath, 'utf8'));
  for (const client of clients) void poll(async () => (await client.get('/v1/ledger/checkpoint')).body);
  return notes;
}
