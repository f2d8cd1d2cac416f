import { once } from 'node:events';
import { createServer } from 'node:net';
import { checkArchiveSettings } from '#archive';
import { ensureAdminKey, isActiveAdminKey } from '#ledger';
import { createLogger, SetupError, type Logger, type Settings } from '#ledger/settings';
import { keepHeapLean } from '../lean-heap.js';
import { withLedger, type OpenLedger } from './open-ledger.js';
import { shutdownRequested } from './shutdown.js';
import { adminKeyNotice, firstSteps } from './welcome.js';
import { WorkerProcess } from './worker-process.js';

const DAY_MS = 86_400_000;

const LISTEN_ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what is listening there, or set PORT to another',
  EACCES: 'this user may not use that port. Set PORT to one above 1023',
  EADDRNOTAVAIL: 'that is no address of this machine. Check HOST',
  ENOTFOUND: 'that name is unknown. Check HOST',
};

/** Tried before anything is created, so that a start which cannot succeed changes nothing. */
async function checkAddress({ host, port }: Settings): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, host), 'listening');
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new SetupError(`Cannot listen on ${host}:${port}: ${LISTEN_ADVICE[code] ?? message}.`, { cause });
  }
  await once(probe.close(), 'close');
}

async function checkArchive({ pool }: OpenLedger, settings: Settings, logger: Logger): Promise<void> {
  await checkArchiveSettings(pool, settings);
  if ((settings.retainMs ?? Infinity) < DAY_MS) {
    logger.warn(
      'ACCPL_RETAIN_SECONDS is under a day. An idempotency key is forgotten with its event, so a late retry is a new request',
    );
  }
}

function keepDatabaseRunning({ embedded }: OpenLedger, logger: Logger): void {
  embedded?.keepRunning((error) => {
    if (error) logger.error({ err: error }, 'the embedded Postgres has ended, and did not start again');
    else logger.warn('the embedded Postgres had ended, and was started again');
  });
}

interface ApiOptions {
  workers: boolean;
  /** Runs once the ledger is set up, while nothing else uses it. */
  beforeListening?: (ledger: OpenLedger) => Promise<void>;
  /** Runs in place of the welcome message. */
  onListening?: (url: string) => Promise<void>;
}

/** `accpl api`, and with workers `accpl serve`. Resolves after a clean shutdown. */
export async function runApi(settings: Settings, options: ApiOptions): Promise<void> {
  keepHeapLean();
  const logger = createLogger(settings, 'service');
  await checkAddress(settings);
  const shutdown = shutdownRequested(settings, logger);
  await withLedger(settings, async (ledger) => {
    const { databaseUrl, origin, privateContext, keyring, pool } = ledger;
    await checkArchive(ledger, settings, logger);
    keepDatabaseRunning(ledger, logger);
    const { startApi } = await import('../../../api/src/start.js');

    // Shown as soon as it exists: whatever fails later, the key is not lost.
    const admin = await ensureAdminKey(pool, settings.adminKey);
    if (admin !== undefined && admin !== settings.adminKey) console.log(adminKeyNotice(admin));
    if (settings.adminKey !== undefined && !(await isActiveAdminKey(pool, settings.adminKey))) {
      logger.warn('ACCPL_ADMIN_KEY is ignored after the first start. For a lost key, run "accpl recover-admin"');
    }

    await options.beforeListening?.(ledger);
    const api = await startApi({ settings, databaseUrl, origin, privateContext, keyring });
    const workers = options.workers ? new WorkerProcess(databaseUrl, logger) : undefined;
    const steps = admin === undefined ? '' : firstSteps(api.url, admin === settings.adminKey ? undefined : admin);
    try {
      if (options.onListening) await options.onListening(api.url);
      else process.stdout.write(`accpl is listening on ${api.url}\n${steps}`);
      await shutdown;
    } finally {
      await api.close().finally(() => workers?.close());
    }
  });
}

/** `accpl worker`. Resolves after a clean shutdown. */
export async function runWorker(settings: Settings, onReady: () => void): Promise<void> {
  keepHeapLean();
  const logger = createLogger(settings, 'worker');
  const shutdown = shutdownRequested(settings, logger);
  await withLedger(settings, async (ledger) => {
    const { databaseUrl, origin, privateContext, keyring } = ledger;
    await checkArchive(ledger, settings, logger);
    keepDatabaseRunning(ledger, logger);
    const { startWorker } = await import('../../../worker/src/start.js');
    const worker = await startWorker({ settings, databaseUrl, origin, privateContext, keyring });
    onReady();
    await shutdown;
    await worker.close();
  });
}
