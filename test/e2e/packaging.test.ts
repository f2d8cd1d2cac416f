import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadSettings } from '#settings';
import { quickStart } from '../../apps/cli/src/service/welcome.js';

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

it('admits no Node that the framework does not', () => {
  const engines = (folder: string) => JSON.parse(read(`${folder}/package.json`)).engines.node;
  // These load ES modules with require(), which Node 21 and 22 before 22.12 cannot.
  for (const name of ['cqrs', 'swagger']) expect(engines('.')).toBe(engines(`node_modules/@nestjs/${name}`));
});

it("has the start-up banner's quick start in the README", () => {
  expect(read('README.md')).toContain(quickStart('npx accpl').join('\n'));
});
