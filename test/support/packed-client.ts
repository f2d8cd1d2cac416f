import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type * as Client from '#client';
import { removeFolder, temporaryFolder } from './postgres.js';

const run = promisify(execFile);
const inRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A temporary project that holds only the packed `accpl-client` and `jose`. It needs no network. */
export async function installPackedClient() {
  const project = temporaryFolder();
  const folder = join(project, 'node_modules/accpl-client');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{"type":"module"}');
  const { stdout: tarball } = await run(process.execPath, [inRoot('scripts/pack-client.js'), project]);
  await run('tar', ['-xzf', tarball.trim(), '-C', folder, '--strip-components=1']);
  cpSync(realpathSync(inRoot('node_modules/jose')), join(project, 'node_modules/jose'), { recursive: true });
  const entry = createRequire(join(project, 'package.json')).resolve('accpl-client');
  return {
    project,
    /** The unpacked package. */
    folder,
    /** What `import … from 'accpl-client'` gives in that project. */
    client: (await import(pathToFileURL(entry).href)) as typeof Client,
    remove: () => removeFolder(project),
  };
}
