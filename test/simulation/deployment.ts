import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { succeed } from '../support/history.js';
import { createDatabase, httpClient, removeFolder, ServiceProcess, temporaryFolder } from '../support/index.js';
import { inPath } from './call.js';
import { RULES } from './model.js';
import { ASSETS } from './world.js';

/** Every asset has this one. */
export const CONTENT_KEY = { kid: '11'.repeat(16), key: 'ab'.repeat(16) };

export type Deployment = Awaited<ReturnType<typeof deploy>>;

/** Two APIs on a database of their own, until the test ends. `cli` is another build of the command. */
export async function deploy(cli?: string, settings = {}) {
  const [database, folder, adminSecret] = [await createDatabase(), temporaryFolder(), randomBytes(24).toString('hex')];
  const env = {
    ...{ PORT: '0', DATABASE_URL: database.url, ACCPL_DATA_DIR: folder, ACCPL_ADMIN_KEY: adminSecret },
    ACCPL_TOKEN_LIFETIME_SECONDS: String(RULES.tokenLifetimeMs / 1000),
    ACCPL_REFUND_WINDOW_SECONDS: String(RULES.refundWindowMs / 1000),
    ACCPL_REQUEST_TIMEOUT_SECONDS: '120',
    ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true',
    ACCPL_ARCHIVE_URL: pathToFileURL(join(folder, 'archive')).href,
    ACCPL_ARCHIVE_SEGMENT_EVENTS: '256',
    ACCPL_RETAIN_SECONDS: String(RULES.tokenLifetimeMs / 1000),
    ...settings,
  };
  const starts: Promise<ServiceProcess>[] = [];
  const start = (command: 'api' | 'worker', extra = {}) =>
    starts[starts.push(ServiceProcess.start(command, { env: { ...env, ...extra }, cli })) - 1]!;
  const observer = new pg.Client(database.url);
  onTestFinished(async () => {
    await Promise.allSettled([observer.end(), ...starts.map(async (started) => (await started).kill())]);
    await database.drop();
    removeFolder(folder);
  });

  const [apis] = await Promise.all([Promise.all([start('api'), start('api')]), observer.connect()]);
  const admin = httpClient(apis[0].url, adminSecret);
  for (const asset of ASSETS) {
    await succeed(admin.put(`/v1/assets/${inPath(asset)}/content-keys/${CONTENT_KEY.kid}`, { key: CONTENT_KEY.key }));
  }

  return {
    /** Those that are up. */
    apis: apis as ServiceProcess[],
    start,
    folder,
    adminSecret,
    sql: async (text: string, values?: unknown[]) => (await observer.query(text, values)).rows,
    adminId: (await succeed(admin.get('/v1/me'))).id as string,
    /** The events after a position, and the clock that the ledger goes by. */
    async observe(after: number): Promise<{ events: any[]; nowMs: number }> {
      const { rows } = await observer.query(
        `SELECT array(SELECT line FROM events WHERE position > $1 ORDER BY position) AS lines, clock_timestamp() AS now`,
        [after],
      );
      return { events: rows[0].lines.map((line: string) => JSON.parse(line)), nowMs: rows[0].now.getTime() };
    },
  };
}
