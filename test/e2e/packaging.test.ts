import { execSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { loadSettings } from '#ledger/settings';
import { quickStart } from '../../apps/cli/src/service/welcome.js';
import { removeFolder, temporaryFolder } from '../support/index.js';

const read = (path: string) => readFileSync(path, 'utf8');

it('passes every setting on in docker-compose.yml', () => {
  const names = new Set<string | symbol>();
  loadSettings(new Proxy({}, { get: (_, name) => void names.add(name) }));
  // The container's own layout, its database, and what only the remote commands read.
  const own = ['HOST', 'PORT', 'ACCPL_DATA_DIR', 'DATABASE_URL', 'ACCPL_POSTGRES_HOME', 'ACCPL_URL', 'ACCPL_KEY'];
  for (const name of own) names.delete(name);
  const passed = Object.fromEntries([...names].map((name) => [name, `\${${String(name)}:-}`]));
  const { api, worker } = parse(read('docker-compose.yml'), { merge: true }).services;
  expect(api.environment).toEqual({ ...passed, DATABASE_URL: expect.stringContaining('@postgres') });
  expect(worker.environment).toEqual(api.environment);
});

describe('an install', () => {
  const { subset } = createRequire(import.meta.url)('semver');
  const { engines, overrides, scripts } = JSON.parse(read('package.json'));
  const locked = Object.entries<any>(JSON.parse(read('package-lock.json')).packages)
    .filter(([path]) => path !== '')
    .map(([path, entry]) => ({ ...entry, name: path.split('node_modules/').at(-1) }));

  it('warns on no Node that `engines` allows', () => {
    // npm skips an optional package that does not fit, and says nothing.
    const narrower = locked.filter((each) => !each.optional && !subset(engines.node, each.engines?.node ?? '*'));
    expect(narrower.map(({ name }) => name)).toEqual([]);
  });

  it('of the tarball, where `overrides` do not apply, gets each overridden package from the bundle', () => {
    const cwd = temporaryFolder();
    onTestFinished(() => removeFolder(cwd));
    cpSync('package.json', `${cwd}/package.json`);
    cpSync('scripts', `${cwd}/scripts`, { recursive: true });
    writeFileSync(`${cwd}/scripts/ensure-built.js`, '');
    execSync(scripts.prepack, { cwd });
    const named: string[] = JSON.parse(read(`${cwd}/package.json`)).bundleDependencies;
    execSync(scripts.postpack, { cwd });
    expect(read(`${cwd}/package.json`)).toBe(read('package.json'));

    const runtime = locked.filter(({ dev }) => !dev);
    const bundled = new Set(named);
    for (const name of bundled) {
      for (const needed of Object.keys(runtime.find((each) => each.name === name).dependencies ?? {}))
        bundled.add(needed);
    }
    // For a package outside the bundle, npm would fetch its own copy of what it needs.
    const mustBeBundled = runtime
      .filter((each) =>
        Object.keys({ ...each.dependencies, ...each.peerDependencies }).some(
          (name) => name in overrides || named.includes(name),
        ),
      )
      .map(({ name }) => name);
    expect(mustBeBundled).toContain('@nestjs/common');
    expect(mustBeBundled.filter((name) => !bundled.has(name))).toEqual([]);
  });
});

it("has the start-up banner's quick start in the README", () => {
  expect(read('README.md')).toContain(quickStart('npx accpl').join('\n'));
});
