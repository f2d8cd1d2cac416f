// Plain JavaScript, since the benchmark runs without a compiler.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

export const FIRST_RELEASE = release('7d09557');
export const LAST_RELEASE = release('c12802c');

function release(commit) {
  const folder = join(ROOT, 'node_modules/.cache', `accpl-${commit}`);
  const isInHistory = spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status === 0;
  const cli = () => {
    if (!existsSync(join(folder, 'built'))) compile(commit, folder);
    return join(folder, 'dist/apps/cli/src/main.js');
  };
  return { commit, folder, isInHistory, cli };
}

function compile(commit, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['x'], { cwd: folder, input: archive });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--declaration', 'false'];
  execFileSync(process.execPath, tsc, { cwd: folder });
  rmSync(join(folder, 'node_modules'));
  writeFileSync(join(folder, 'built'), '');
}
