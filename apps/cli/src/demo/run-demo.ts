import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from '#ledger/settings';
import { printLines, printNote } from '../output.js';
import { runApi } from '../service/run-service.js';
import { newDemoKeys, type DemoKeys } from './demo-keys.js';
import { finishDemo } from './finish-demo.js';
import { storeHistory } from './store-history.js';

/** `accpl serve` on a temporary folder. Resolves after a clean shutdown, with the folder gone. */
export async function runDemo(): Promise<void> {
  printNote('Starting a throw-away instance...');
  const dataDir = mkdtempSync(join(tmpdir(), 'accpl-demo-'));
  const keys = newDemoKeys();
  // Closing the terminal must clean up just as Ctrl-C does.
  process.on('SIGHUP', () => process.emit('SIGTERM', 'SIGTERM'));
  try {
    isolateEnvironment(dataDir, keys.admin);
    const settings = loadSettings();
    await runApi(settings, {
      workers: true,
      beforeListening: (ledger) => storeHistory(ledger, settings, keys),
      onListening: async (url) => {
        await finishDemo(url, keys);
        printLines(welcome(url, keys));
      },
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
  Object.assign(process.env, { ACCPL_PSEUDONYMS: 'true', ACCPL_PRIVATE_CONTEXT: 'device' });
}

function welcome(url: string, keys: DemoKeys): string {
  return `accpl is listening on ${url}

Open the console, and sign in with the admin key:

  Console       ${url}/console/
  Admin key     ${keys.admin}
  Auditor key   ${keys.auditor}
  Platform key  ${keys.platform}
  Reporter key  ${keys.reporter}

It holds two weeks of a streaming plan, rentals, a library's loans and a paywall.
Its ledger has pseudonyms, so a subject's page can forget that person.
Under Player, an encrypted clip plays, and is refused once a limit is reached.
For the other commands: export ACCPL_URL=${url} ACCPL_KEY=${keys.admin}

Ctrl-C ends the demo and deletes its data.`;
}
