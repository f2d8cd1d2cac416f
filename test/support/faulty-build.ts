import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { removeFolder, temporaryFolder } from './postgres.js';

/** A copy of the compiled command with one change in a file under dist/, until the test ends. Gives its path. */
export function buildWithFault({ file, original, faulty }: { file: string; original: string; faulty: string }) {
  const root = join(import.meta.dirname, '../..');
  const copy = temporaryFolder();
  onTestFinished(() => removeFolder(copy));
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(copy, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  const path = join(copy, 'dist', file);
  const source = readFileSync(path, 'utf8');
  expect(source).toContain(original);
  writeFileSync(path, source.replace(original, faulty));
  execFileSync(process.execPath, [join(root, 'scripts/bundle-command.js'), copy]);
  return join(copy, 'dist/apps/cli/src/main.js');
}
