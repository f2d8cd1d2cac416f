import { once } from 'node:events';
import type { Logger, Settings } from '#ledger/settings';

const GRACE_MS = 15_000;
const LAUNCHER_CHECK_MS = 250;

/** npm starts a command through a shell, and some shells end on a signal without passing it on. */
function watchNpmShell(onGone: () => void): void {
  if (!/^(["']?accpl\b|node dist\/apps\/cli\/)[^&;]*$/.test(process.env.npm_lifecycle_script ?? '')) return;
  const shellPid = process.ppid;
  setInterval(() => process.ppid !== shellPid && onGone(), LAUNCHER_CHECK_MS).unref();
}

/**
 * Resolves when this process should end. A second signal changes nothing, as Ctrl-C under npm arrives twice;
 * instead, a shutdown that outlasts every accepted request's time-out is cut short.
 */
export async function shutdownRequested(settings: Settings, logger: Logger): Promise<void> {
  const request = new AbortController();
  const stop = (): void => request.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  watchNpmShell(stop);
  await once(request.signal, 'abort');
  logger.info('shutting down');
  setTimeout(() => {
    logger.error('the shutdown took too long, and was cut short');
    process.exit(1);
  }, settings.requestTimeoutMs + GRACE_MS).unref();
}
