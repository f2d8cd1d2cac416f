import { randomBytes } from 'node:crypto';
import type { Env } from '../../support/command.js';
import { startJob, succeed, type JobKind } from '../../support/history.js';
import * as support from '../../support/index.js';
import { LAST_RELEASE } from '../../support/released-build.js';
import { Wire } from '../../support/wire.js';
import { Node, type OnEnd } from '../deployment.js';
import { RECOVERY_MS } from '../load.js';
import { SEED, seeded } from '../schedule.js';
import { openServer, type Server } from './database.js';
import { SEGMENT, type Store } from './store.js';
import { AGREEMENT, Traffic } from './traffic.js';

const ORIGIN = 'faults.example/archive';
const CHECKPOINT = new RegExp(`${ORIGIN}\n\\d+\n\\S{44}\n`, 'g');
export const BACKLOG_SEGMENTS = 6;
const SHORT_RETENTION = {
  ACCPL_ARCHIVE_SEGMENT_EVENTS: String(SEGMENT),
  ACCPL_RETAIN_SECONDS: '1',
  ACCPL_TOKEN_LIFETIME_SECONDS: '1',
  ACCPL_REFUND_WINDOW_SECONDS: '1',
};

export type Rig = Awaited<ReturnType<typeof startRig>>;

/**
 * A ledger that the last release began, with no archive, and on which this build's API and one worker then turn it on.
 * In a copy with no history, this build begins it.
 */
export async function startRig(store: Store, onEnd: OnEnd) {
  const folder = support.temporaryFolder();
  onEnd(() => support.removeFolder(folder));
  const [server, adminKey, traffic] = [
    await openServer(onEnd),
    randomBytes(24).toString('hex'),
    new Traffic(seeded(SEED)),
  ];
  const env: Env = { PORT: '0', ACCPL_DATA_DIR: folder, ACCPL_ADMIN_KEY: adminKey, ACCPL_ORIGIN: ORIGIN };
  /** Every checkpoint that a worker has signed, whether or not it came to be stored. */
  const signed = new Set<string>();

  async function nodeFor(command: 'api' | 'worker', cli?: string) {
    const node = new Node(command, await Wire.open(server.url), { env, cli });
    node.wire.onChunk = (chunk) =>
      chunk
        .toString('latin1')
        .match(CHECKPOINT)
        ?.forEach((note) => signed.add(note));
    onEnd(() => node.kill().then(() => node.wire.close()));
    return node;
  }
  const clientOf = (node: Node) => support.httpClient(() => node.process.url, adminKey);

  const oldCli = LAST_RELEASE.isInHistory ? LAST_RELEASE.cli() : undefined;
  const [oldApi, oldWorker] = [await nodeFor('api', oldCli), await nodeFor('worker', oldCli)];
  await Promise.all([oldApi.start(), oldWorker.start()]);
  await succeed(clientOf(oldApi).post('/v1/agreements', AGREEMENT));
  for (let segment = 0; segment < BACKLOG_SEGMENTS; segment++) await traffic.send(clientOf(oldApi), SEGMENT);
  await support.eventually(() => [...signed].some((note) => Number(note.split('\n')[1]) > SEGMENT));
  await Promise.all([oldApi.kill(), oldWorker.kill()]);

  Object.assign(env, SHORT_RETENTION, store.env, { ACCPL_ARCHIVE_URL: store.url() });
  const [api, worker, otherWorker] = [await nodeFor('api'), await nodeFor('worker'), await nodeFor('worker')];
  const [admin, nodes] = [clientOf(api), [api, worker, otherWorker]];
  await api.start();
  traffic.start(admin);
  onEnd(() => traffic.stop());
  await worker.start();

  const rig = {
    ...{ store, server, env, folder, traffic, signed, admin, api, worker, otherWorker, nodes, onEnd },
    cli: (...args: string[]) => support.runCli(args, { env: store.env }),
    status: (): Promise<{ archivedThrough: number; prunedThrough: number; error: string | null }> =>
      support.eventually(() => succeed(admin.get('/v1/ledger/archive')), RECOVERY_MS),

    async runJob(kind: JobKind) {
      const path = await startJob(admin, kind);
      return support.eventually(async () => {
        const { body } = await admin.get(path);
        return ['completed', 'failed'].includes(body.status) && body;
      }, 3 * RECOVERY_MS);
    },

    moveTo(next: Server) {
      rig.server = next;
      for (const { wire } of nodes) wire.redirect(next.url);
    },

    /** Until there is no error, and the events through a position have left Postgres. */
    prunes: (position: number) =>
      support.eventually(async () => {
        const [{ first, error }] = await rig.server.sql(
          'SELECT (SELECT min(position)::int FROM events) AS first, error FROM archive',
        );
        if (error !== null || first <= position)
          throw new Error(`Event ${first} is still there. Error: ${error}\n${worker.process.output.slice(-2000)}`);
      }, RECOVERY_MS),
  };
  return rig;
}
