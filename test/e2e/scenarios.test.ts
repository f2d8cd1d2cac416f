import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { runCli } from '../support/index.js';

it('passes the scenarios of the examples', async () => {
  const files = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.test.yaml'),
  );
  const { status, stdout } = await runCli(['test', ...files.map((name) => `examples/${name}`)]);
  expect(stdout).toContain('14 scenarios: 14 passed, 0 failed.');
  expect(status).toBe(0);
});

it.for(['scenarios', 'guards'])('gives the outcomes of 250 %s from another implementation', async (name, { skip }) => {
  const vectors = fileURLToPath(new URL(`../../../shared/vectors/${name}.json`, import.meta.url));
  skip(!existsSync(vectors), '../shared/vectors is absent');
  const { status, stdout, stderr } = await runCli(['test', vectors, '--json']);
  expect([status, stderr]).toEqual([0, '']);
  const expected = JSON.parse(readFileSync(vectors, 'utf8')).map(({ name, steps }: any) => ({
    name,
    passed: true,
    outcomes: steps.flatMap((step: any) => step.expect ?? []),
  }));
  expect(expected).toHaveLength(250);
  expect(JSON.parse(stdout)).toMatchObject(expected);
});

it('ends with 1 where an outcome differs, naming the step with both values', async () => {
  const input = readFileSync('examples/meter.test.yaml', 'utf8').replace('reason: limit_reached', 'granted: true');
  const [plain, json] = await Promise.all(
    [[], ['--json']].map((flags) => runCli(['test', '-', ...flags], { input, cwd: 'examples' })),
  );
  const line = 'standard input:16: step 12 (request): granted: expected true, got false';
  expect(plain).toMatchObject({ status: 1, stdout: expect.stringContaining(line) });
  expect(json).toMatchObject({ status: 1, stderr: expect.stringContaining(line) });
  expect(JSON.parse(json.stdout)).toMatchObject([{ passed: false }]);
});

it('ends with 2 for a bad scenario, and shows the place', async () => {
  const { status, stderr } = await runCli(['test', '-'], { input: 'name: a\nsteps:\n  - wait: soon' });
  expect(status).toBe(2);
  expect(stderr.split('\n').slice(1)).toEqual(['  3 |   - wait: soon', '    |     ^', '']);
});
