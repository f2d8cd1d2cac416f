import { createRequire } from 'node:module';
import type { Logger, pino as Pino } from 'pino';
import type { Settings } from './settings.js';

export type { Logger };

/** Writes JSON lines to standard output. */
export function createLogger(settings: Pick<Settings, 'logLevel'>, name: string): Logger {
  // Loaded here so that commands which only read the settings start fast.
  const pino = createRequire(import.meta.url)('pino') as typeof Pino;
  return pino({
    name,
    level: settings.logLevel,
    timestamp: () => `,"time":"${new Date().toISOString()}"`,
    formatters: { level: (level) => ({ level }) },
    // pg hangs its whole client, connection details included, on the errors of idle connections.
    redact: { paths: ['err.client', 'req.headers.authorization'], remove: true },
  });
}
