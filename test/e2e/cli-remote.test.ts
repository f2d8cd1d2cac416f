import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startService, type Service } from '../support/index.js';
import { startLossyProxy } from '../support/lossy-proxy.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const run = (...args: string[]) => service.cli(args);
const json = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout);
const issue = (input: string | Uint8Array, ...flags: string[]) => service.cli(['issue', '-', ...flags], { input });
const deal = (id: string, subject: string, asset: string, arrow = '->') =>
  `agreement ${id} for ${subject} about ${asset} with true ${arrow} count[2] =>_p print.\n`;
const idsOn = async (asset: string) =>
  (await service.get(`/v1/agreements?asset=${asset}`)).body.items.map(({ id }: any) => id);

it('takes the paper’s agreement through two licenses, a refusal, a refund and its revocation', async () => {
  const alice = ['Alice', 'print', 'The Report'];
  expect((await run('issue', 'examples/report.accpl')).stdout).toBe(
    'Agreement report about "The Report" is issued (version 1)\n',
  );
  expect(await run('check', ...alice, '--quantity', '2')).toMatchObject({ status: 0 });
  expect((await run('request', ...alice)).stdout).toMatch(/^Permitted .* 1 use left after this\n {2}license {2}lic_/);
  const second = await json('request', ...alice, '--idempotency-key', 'order-2');
  expect(await json('request', ...alice, '--idempotency-key', 'order-2')).toEqual(second);
  expect(await run('request', ...alice)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('count[2] does not hold: 2 of 2 used'),
  });

  expect((await run('refund', second.license.id)).stdout).toContain('1 use back to policy id1');
  expect((await run('usage', 'report')).stdout).toBe('SUBJECT  POLICY  USES\nAlice    id1     1\n');
  expect((await json('usage', 'report', '--at', String(second.position))).items).toMatchObject([{ count: 2 }]);

  expect(await run('revoke', 'report')).toMatchObject({ status: 0 });
  expect(await run('check', ...alice)).toMatchObject({ status: 1, stdout: expect.stringContaining('no_agreement') });
});

describe('issue', () => {
  beforeAll(async () => {
    await service.post('/v1/agreements', deal('held', 'Alice', 'kept', '|->'));
    await service.post('/v1/agreements', deal('gone', 'Alice', 'ended'));
    await service.post('/v1/agreements/gone/revoke');
  });

  it('takes JSON Lines in UTF-16, in written order, and changes nothing the second time', async () => {
    const line = (id: string) =>
      JSON.stringify({ id, subjects: ['Zoë'], asset: 'lines', policies: [{ id: 'p', action: 'print' }] });
    const file = Buffer.from(`\ufeff${line('b')}\r\n\r\n${line('a')}\r\n`, 'utf16le');
    const first = await issue(file, '--json');
    expect(JSON.parse(first.stdout)).toMatchObject([{ subjects: ['Zoë'] }, { id: 'a' }]);
    expect(await issue(file, '--json')).toEqual(first);
    expect(await idsOn('lines')).toEqual(['b', 'a']);
  });

  it.each([
    ['is not well formed', 'agreement for', 2, 'standard input: line 2, column 14'],
    ['repeats an id', deal('good', 'Bob', 'other'), 2, 'agreements 1 and 2 differ'],
    ['has an id that no path can name', deal('".."', 'Bob', 'other'), 2, 'id must not be'],
    ['has the id of another', deal('held', 'Bob', 'other'), 1, 'agreement held already exists'],
    ['has a revoked id', deal('gone', 'Alice', 'ended'), 1, 'agreement gone was revoked'],
    [
      'conflicts with an issued one',
      deal('', 'Bob', 'kept'),
      1,
      'agreement #2 conflicts with the issued agreement held',
    ],
    [
      'conflicts with one in the file',
      deal('late', 'Bob', 'fresh', '|->'),
      1,
      'conflicts with agreement good in the same file',
    ],
  ])('issues nothing from a file whose second agreement %s', async (_name, second, status, message) => {
    const result = await issue(deal('good', 'Alice', 'fresh') + second);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
    expect(await idsOn('fresh')).toEqual([]);
  });

  it('says that nothing changed, also for what it printed itself or the service listed', async () => {
    const printed = (await issue(deal('twice', 'Alice', 'again'), '--json')).stdout;
    const listed = JSON.stringify((await service.get('/v1/agreements?asset=again')).body);
    expect((await issue(printed)).stdout).toBe(
      'Agreement twice about again is already there (version 1), so nothing changed\n',
    );
    expect((await service.cli(['fmt', '-'], { input: listed })).stdout).toBe(deal('twice', 'Alice', 'again'));
    expect(await service.cli(['lint', '-'], { input: printed })).toMatchObject({ status: 0, stderr: '' });
    const compared = await service.cli(['diff', '-', 'examples/report.accpl'], { input: printed });
    expect(compared).toMatchObject({ status: 1, stdout: expect.stringMatching(/^both/) });
  });

  it('does not put what was printed as revoked in force', async () => {
    const copy = JSON.stringify({ ...(await service.get('/v1/agreements/gone')).body, id: 'copy' });
    expect(await issue(copy)).toMatchObject({ status: 2, stderr: expect.stringContaining('agreement 1 is revoked') });
  });

  it('accepts a conflict on request, with a warning', async () => {
    const result = await issue(deal('rival', 'Bob', 'kept'), '--allow-conflict');
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('warning: It conflicts with agreement "held"'),
    });
  });
});

it('creates, lists and revokes a key', async () => {
  const scopes = ['--asset-prefix', 'books/', '--subject-prefix', 'north/', '--facts'];
  const key = await json('keys', 'create', 'shop', '--role', 'platform', ...scopes);
  expect((await service.as(key.secret).get('/v1/me')).body).toMatchObject({ assetPrefix: 'books/', facts: true });
  expect(await run('keys', 'revoke', key.id)).toMatchObject({ status: 0 });
  expect((await run('keys')).stdout).toMatch(/shop +platform\+facts +shop +books\/\* +revoked +subjects=north\/\*/);
});

it.each([
  [{ ACCPL_KEY: '' }, 'set ACCPL_KEY'],
  [{ ACCPL_KEY: 'wrong' }, '(unauthorized)'],
])('tells a failure from a refusal, with %j', async (env, message) => {
  const result = await service.cli(['request', 'a', 'b', 'c'], { env });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it('gives the key to retry with when no answer comes', async () => {
  const proxy = await startLossyProxy(service.url, () => 'lose');
  onTestFinished(proxy.stop);
  const { status, stderr } = await service.cli(['request', 'a', 'b', 'c'], { env: { ACCPL_URL: proxy.url } });
  expect(status).toBe(2);
  expect(stderr).toContain(`--idempotency-key ${String(proxy.seen[0]!.headers['idempotency-key'])}`);
});
