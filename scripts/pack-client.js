// Packs the client alone, as `accpl-client`, from the built dist/. Prints the tarball's path.
// Usage: node scripts/pack-client.js [FOLDER]
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';

const root = new URL('../', import.meta.url);
const { version, engines, license, dependencies } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const manifest = {
  name: 'accpl-client',
  version,
  description: 'The typed client of the accpl licensing service, for Node and browsers',
  license,
  type: 'module',
  engines,
  sideEffects: false,
  exports: { '.': { types: './dist/public.d.ts', default: './dist/public.js' }, './package.json': './package.json' },
  dependencies: { jose: dependencies.jose },
};

const destination = resolve(process.argv[2] ?? '.');
const stage = mkdtempSync(join(tmpdir(), 'accpl-client-'));
try {
  cpSync(new URL('dist/libs/client/src', root), join(stage, 'dist'), { recursive: true });
  writeFileSync(join(stage, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  const manual = readFileSync(new URL('docs/reference/client.md', root), 'utf8');
  const readme = manual
    .replaceAll("from 'accpl/client'", "from 'accpl-client'")
    .replace(
      /\[([^\]]+)]\(([\w./-]+\.md)[^)]*\)/g,
      (_link, text, page) => `${text} (the service's ${posix.join('docs/reference', page)})`,
    );
  writeFileSync(join(stage, 'README.md'), readme);
  const [{ filename }] = JSON.parse(execSync('npm pack --json --offline', { cwd: stage, encoding: 'utf8' }));
  mkdirSync(destination, { recursive: true });
  cpSync(join(stage, filename), join(destination, filename));
  console.log(join(destination, filename));
} finally {
  rmSync(stage, { recursive: true, force: true });
}
