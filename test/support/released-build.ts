import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const FIRST_RELEASE = '7d09557';

/** False in a copy with no history, such as a shallow clone. */
export const hasFirstRelease = spawnSync('git', ['cat-file', '-e', FIRST_RELEASE], { cwd: ROOT }).status === 0;

/** Compiles the first release from the project's history, once, and gives its command. */
export function firstReleaseCli(): string {
  const folder = join(ROOT, 'node_modules/.cache', `accpl-${FIRST_RELEASE}`);
  if (!existsSync(join(folder, 'built'))) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
    execFileSync('tar', ['x'], { cwd: folder, input: archive });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--declaration', 'false'];
    execFileSync(process.execPath, tsc, { cwd: folder });
    rmSync(join(folder, 'node_modules'));
    writeFileSync(join(folder, 'built'), '');
  }
  return join(folder, 'dist/apps/cli/src/main.js');
}
