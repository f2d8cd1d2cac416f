// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work straight after a
// clone. It runs before anything is installed, and so imports only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = [
  'apps',
  'libs',
  'db',
  'examples',
  'scripts/bundle-command.js',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.build.json',
];
const NOT_BUILT = /\.test\.ts$|^(testing|proofs|node_modules)$/;
const BUILD_STAMP = 'dist/.sources';

const readIfPresent = (path) => (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : undefined);

function run(program, args, options = {}) {
  // Standard output stays clear for the caller: `npm pack` prints the tarball's name there.
  const { status, error } = spawnSync(program, args, { stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`Failed: ${[program, ...args].join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/** npm writes its record of node_modules last, so an interrupted install counts as none. */
function isInstalled() {
  const installed = JSON.parse(readIfPresent('node_modules/.package-lock.json') ?? '{}').packages ?? {};
  const wanted = Object.entries(JSON.parse(fs.readFileSync('package-lock.json', 'utf8')).packages);
  return wanted.every(
    ([path, { version, optional, devOptional }]) =>
      path === '' || installed[path]?.version === version || (!installed[path] && (optional || devOptional)),
  );
}

function install() {
  console.error('Installing dependencies...');
  // Under `npm pack` or a global install from git, these would send the packages elsewhere, or nowhere.
  const inherited = /^npm_config_(global|prefix|location|dry_run|json|omit|production)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const flags = [
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  run('npm', ['ci', ...flags], { env, shell: process.platform === 'win32' });
}

function hashSources(paths, hash = createHash('sha256')) {
  for (const path of paths) {
    if (path === 'package.json') {
      // `npm pack` adds this field for a moment, which is no reason to build again.
      hash.update(JSON.stringify({ ...JSON.parse(fs.readFileSync(path, 'utf8')), bundleDependencies: undefined }));
    } else if (fs.statSync(path).isFile()) {
      hash.update(`${path}\0`).update(fs.readFileSync(path));
    } else {
      const names = fs.readdirSync(path).filter((name) => !NOT_BUILT.test(name));
      hashSources(
        names.sort().map((name) => join(path, name)),
        hash,
      );
    }
  }
  return hash;
}

function build() {
  console.error('Building...');
  fs.rmSync('dist', { recursive: true, force: true });
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']);
  run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', 'apps/console', '--logLevel', 'warn']);
  run(process.execPath, ['scripts/bundle-command.js']);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const sources = hashSources(SOURCES).digest('hex');
const isBuilt = readIfPresent(BUILD_STAMP) === sources;
// A current build with its runtime packages is enough to start, as after `npm prune --omit=dev`.
const canStart = process.argv.includes('--runtime') && isBuilt && fs.existsSync('node_modules/.package-lock.json');
if (!canStart && !isInstalled()) install();
if (!isBuilt) {
  build();
  fs.writeFileSync(BUILD_STAMP, sources);
}
