import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from '#settings';
import { printLines, printNote } from '../output.js';
import { runApi } from '../service/run-service.js';
import { seedDemo, type DemoKeys } from './seed-demo.js';

/** `accpl serve` on a temporary folder. Resolves after a clean shutdown, with the folder gone. */
export async function runDemo(): Promise<void> {
  printNote('Starting a throw-away instance...');
  const dataDir = mkdtempSync(join(tmpdir(), 'accpl-demo-'));
  const adminKey = `demo_${randomBytes(24).toString('base64url')}`;
  // Closing the terminal must clean up just as Ctrl-C does.
  process.on('SIGHUP', () => process.emit('SIGTERM', 'SIGTERM'));
  try {
    isolateEnvironment(dataDir, adminKey);
    await runApi(loadSettings(), {
      workers: true,
      onListening: async (url) => printLines(welcome(url, await seedDemo(url, adminKey))),
    });
  } finally {
    rmSync(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The demo must never reach someone's real database, queue or keys. The worker process inherits this environment. */
function isolateEnvironment(dataDir: string, adminKey: string): void {
  for (const name of Object.keys(process.env)) {
    if (/^(ACCPL_|PG|DATABASE_URL$|REDIS_URL$)/.test(name)) delete process.env[name];
  }
  process.env.PORT ||= '0';
  Object.assign(process.env, { ACCPL_DATA_DIR: dataDir, ACCPL_ADMIN_KEY: adminKey, ACCPL_LOG_LEVEL: 'warn' });
}

function welcome(url: string, keys: DemoKeys): string {
  return `accpl is listening on ${url}

Open the console, and sign in with the admin key:

  Console       ${url}/console/
  Admin key     ${keys.admin}
  Auditor key   ${keys.auditor}
  Platform key  ${keys.platform}

Under Player, the encrypted clip plays twice and is refused the third time.
For the other commands: export ACCPL_URL=${url} ACCPL_KEY=${keys.admin}

Ctrl-C ends the demo and deletes its data.`;
}
