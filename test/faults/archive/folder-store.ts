import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { removeFolder, temporaryFolder } from '../../support/index.js';
import type { OnEnd } from '../deployment.js';
import type { Store } from './store.js';

/** More than a checkpoint, and less than a segment. */
const ROOM_BYTES = 1500;

export function openFolder(onEnd: OnEnd): Store {
  const root = temporaryFolder();
  onEnd(() => removeFolder(root));
  const pathOf = (name = '') => join(root, store.prefix, name);
  const limitFiles = (pid: number, bytes: number | string) =>
    execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);

  const store: Store = {
    prefix: 'first',
    env: {},
    url: () => pathToFileURL(pathOf()).href,
    read: (name) => fs.promises.readFile(pathOf(name)).catch(() => undefined),

    async write(name, bytes) {
      await fs.promises.mkdir(dirname(pathOf(name)), { recursive: true });
      await fs.promises.writeFile(pathOf(name), bytes);
    },

    catchWrite: (name, spring) =>
      new Promise((resolve) => {
        const watcher = fs.watch(pathOf('.drafts'), (_, draft) => {
          if (!name.test(draft ?? '') || !fs.existsSync(pathOf(`.drafts/${draft}`))) return;
          watcher.close();
          resolve(spring());
        });
      }),

    /** As a disk that is no longer mounted. Mending fails if anything was written in its place. */
    stop() {
      const [path, away] = [join(root, store.prefix), join(root, 'away')];
      fs.renameSync(path, away);
      return () => fs.renameSync(away, path);
    },

    /** Opening a named pipe waits as a hung mount does. */
    stall(name) {
      execFileSync('mkfifo', [pathOf(name)]);
      return () => {
        const pipe = fs.openSync(pathOf(name), 'r+');
        fs.rmSync(pathOf(name));
        fs.closeSync(pipe);
      };
    },

    fill(workerPid) {
      limitFiles(workerPid, ROOM_BYTES);
      return () => limitFiles(workerPid, 'unlimited');
    },

    spoil(name, change) {
      const whole = fs.readFileSync(pathOf(name));
      fs.writeFileSync(pathOf(name), change(whole));
      return () => fs.writeFileSync(pathOf(name), whole);
    },
  };
  return store;
}
