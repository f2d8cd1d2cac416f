// The entry point of the child process that `accpl serve` starts.
import { createLogger, loadSettings } from '#ledger/settings';

// The channel closes however the parent ends, even by kill -9. Another worker finishes any job that this cuts off.
process.on('disconnect', () => process.exit(1));
if (!process.connected) process.exit(1);

const settings = loadSettings();
try {
  const { runWorker } = await import('./run-service.js');
  await runWorker(settings, () => undefined);
  process.exit(0);
} catch (error) {
  createLogger(settings, 'worker').fatal({ err: error }, 'the worker could not run');
  process.exit(1);
}
