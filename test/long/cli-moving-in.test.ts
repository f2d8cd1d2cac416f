import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';
import { startLossyProxy } from '../support/lossy-proxy.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const run = (line: string, input?: string, env = {}) => service.cli(line.split(' '), { input, env });
const said = async (line: string, input?: string) => (await run(line, input)).stdout;
const json = async (line: string, input?: string) => JSON.parse(await said(`${line} --json`, input));
const deal = (id: string, about: string, { to = 'Ann', arrow = '->', terms = 'count[5]' } = {}) =>
  `agreement ${id} for ${to} about ${about} with true ${arrow} ${terms} =>_p print.\n`;
const ids = (prefix: string, count: number) => Array.from({ length: count }, (_, at) => `${prefix}-${at + 1}`);
const deals = (asset: string, count: number) =>
  ids(asset, count)
    .map((id) => deal(id, asset))
    .join('');
const issue = (text: string) => service.post('/v1/agreements', text);
const statusOf = async (id: string) => (await service.get(`/v1/agreements/${id}`)).status;
const usageOf = async (id: string) => (await service.get(`/v1/agreements/${id}/usage`)).body.items;

describe('issue', () => {
  it('sends a long file in order, says how far it came when cut off, and is finished by the next run', async () => {
    let posts = 0;
    const proxy = await startLossyProxy(service.url, ({ method }) =>
      method === 'POST' && ++posts > 1 ? 500 : undefined,
    );
    const input = deals('long', 1200);
    expect(await run('issue -', input, { ACCPL_URL: proxy.url }).finally(proxy.stop)).toMatchObject({
      status: 2,
      stdout: 'Issued 1,000 agreements\n',
      stderr: expect.stringContaining('Stopped at agreement 1,001 of 1,200'),
    });
    expect(await said('issue -', input)).toBe('Issued 200 agreements; 1,000 were there already\n');
    const { items } = await json('agreements list --asset long --all --order asc');
    expect(items.map(({ id }: any) => id)).toEqual(ids('long', 1200));
  });

  it('splits by bytes, and prints one JSON array', async () => {
    const to = `{${ids('x'.repeat(400), 1500).join()}}`;
    const proxy = await startLossyProxy(service.url, () => undefined);
    const input = deal('wide-1', 'wide', { to }) + deal('wide-2', 'wide', { to });
    const { stdout } = await run('issue - --json', input, { ACCPL_URL: proxy.url }).finally(proxy.stop);
    expect(JSON.parse(stdout)).toMatchObject([{ id: 'wide-1' }, { id: 'wide-2' }]);
    expect(proxy.seen.filter(({ method }) => method === 'POST')).toHaveLength(2);
  });

  it('sends nothing of a long file whose end conflicts, also through a collection', async () => {
    const sole = { to: 'Bob', arrow: '|->' };
    await service.post('/v1/collections/shelf/members', { add: [{ member: 'atlas' }, { member: 'globe' }] });
    await issue(deal('shelf-plan', 'collection[shelf]'));
    await issue(deal('sole-map', 'map', sole));
    await service.put('/v1/collections/charts/members/map');
    const end = [
      deal('sole-atlas', 'atlas', sole),
      deal('chart-plan', 'collection[charts]'),
      // An asset is not the collection of its name.
      deal('namesake', 'shelf', sole),
    ];
    const { obstacles } = await json('issue -', deals('stopped', 1000) + end.join(''));
    expect(obstacles).toMatchObject([
      { number: 1001, detail: expect.stringContaining('conflicts with the issued agreement shelf-plan') },
      { number: 1002, detail: expect.stringContaining('conflicts with the issued agreement sole-map') },
    ]);
    expect(await statusOf('stopped-1')).toBe(404);
  });

  it("names the agreement that is outside a platform's reach", async () => {
    const shop = { name: 'shop', role: 'platform', issue: true, assetPrefix: 'shop' };
    const env = { ACCPL_KEY: (await service.post('/v1/keys', shop)).body.secret };
    const own = deal('own', 'shop-item');
    expect(await run('issue -', own + deal('foreign', 'other'), env)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^accpl: agreement foreign: .*\(forbidden\)/),
    });
    expect((await run('issue -', own, env)).stdout).toBe('Agreement own about shop-item is issued (version 1)\n');
  });
});

describe('carry', () => {
  const header = 'agreement,subject,policy,count,firstUsedAt\n';

  it('takes a spreadsheet, changes nothing the second time, and corrects a count only on request', async () => {
    await issue(deal('old-1', 'old', { to: '{Ann, Bob}' }));
    await issue(deal('old-2', 'old', { terms: 'within[P30D]' }));
    const sheet =
      '\ufeffAgreement;Subject;Policy;Count;First used at\r\n\r\nold-1;Ann;p;2;\r\nold-2;Ann;p;1;31.01.2020\r\nold-1;Bob;p;3;\r\n';
    expect(await said('carry --file - --dry-run', sheet)).toBe('Would carry 3 rows\n');
    expect(await usageOf('old-1')).toEqual([]);
    expect(await said('carry --file -', sheet)).toBe('Carried 3 rows\n');
    expect((await service.post('/v1/check', { subject: 'Ann', action: 'print', asset: 'old' })).body.granted).toBe(
      false,
    );
    expect(await json('carry --file -', sheet)).toEqual({ carried: 0, unchanged: 3, warnings: [] });

    const corrected = sheet.replace('Bob;p;3', 'Bob;p;1');
    expect(await run('carry --file -', corrected)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/standard input: line 5: "Bob" .*add --replace\. \(already_carried\)/),
    });
    expect(await said('carry --file - --replace', corrected)).toBe('Carried 1 row; 2 were there already\n');
    expect(await usageOf('old-1')).toMatchObject([{ count: 2 }, { subject: 'Bob', count: 1 }]);
  });

  it('says which lines went in, where the service fails between the check and the end', async () => {
    await service.post('/v1/agreements/batch', deals('cut', 2).replaceAll('for Ann', 'for {Ann, Bob}'));
    const [first, second] = ids('cut', 2);
    const proxy = await startLossyProxy(service.url, ({ url }) =>
      url?.endsWith(`${second}/carried-uses`) ? 500 : undefined,
    );
    const input = `${header}${first},Ann,p,1,\n${second},Ann,p,1,\n${first},Bob,p,1,\n`;
    const cut = await service
      .cli(['carry', '--file', '-'], { input, env: { ACCPL_URL: proxy.url } })
      .finally(proxy.stop);
    expect(cut.stderr).toContain('Done: lines 2, 4\n  Not answered, so perhaps done: line 3\n');
  });

  it.each([
    ['a', 'a-40,Ann,q,1,', 'line 42: policy is "q"'],
    ['b', 'nowhere,Ann,p,1,', 'line 42: There is no agreement "nowhere"'],
    ['c', 'c-40,Bob,p,many,', 'line 42: count must be a whole number'],
  ])('records nothing of file %s, whose last row is %s', async (name, last, message) => {
    await service.post('/v1/agreements/batch', deals(name, 40));
    const rows = ids(name, 40).map((id) => `${id},Ann,p,1,\n`);
    expect(await run('carry --file -', header + rows.join('') + last)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(await usageOf(`${name}-1`)).toEqual([]);
  });
});

describe('agreements', () => {
  it('are listed newest first, with their standing', async () => {
    await issue(deal('Listed-old', 'memo', { terms: 'until[2020-01-01]', to: '{A, B, C, D, E}' }));
    await issue(deal('Listed-new', 'collection[memos]', { to: 'group[staff]' }));
    const [both, first] = await Promise.all([
      said('agreements --search listed'),
      run('agreements --search listed --limit 1'),
    ]);
    expect(both).toMatch(
      /^ID.*\nListed-new +group\[staff\] +collection\[memos\] +1 +current\nListed-old +A, B, C and 2 more +memo +1 +ended\n$/,
    );
    expect(first).toMatchObject({
      stdout: expect.not.stringContaining('old'),
      stderr: expect.stringContaining('--all'),
    });
  });

  it('are shown as text that can be edited and amended, unless someone was faster', async () => {
    await issue(deal('edited', 'draft'));
    const shown = await said('agreements show edited');
    expect(shown).toBe(`# version 1, current\n${deal('edited', 'draft')}`);
    const amend = () => run('agreements amend edited - --if-version 1', shown.replace('count[5]', 'count[9]'));
    expect((await amend()).stdout).toBe('Agreement edited is amended (version 2)\n');
    expect(await amend()).toMatchObject({ status: 1, stderr: expect.stringContaining('(version_mismatch)') });
    expect((await service.get('/v1/agreements/edited')).body.text).toContain('count[9]');
  });

  it('are amended as JSON, where an edit to the text alone is refused', async () => {
    await issue(deal('as-json', 'sketch'));
    const shown = await said('agreements show as-json --json');
    expect(await run('agreements amend as-json -', shown.replace('count[5]', 'count[9]'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('(text_mismatch)'),
    });
    const amended = await json('agreements amend as-json -', shown.replace('"limit": 5', '"limit": 9'));
    expect(amended.text).toContain('count[9]');
  });

  it('list their payments', async () => {
    await issue(deal('bought', 'book'));
    await service.post('/v1/agreements/bought/payments', { subject: 'Ann', amount: '4.99', currency: 'EUR' });
    expect(await said('agreements payments bought')).toMatch(/^PAYMENT.*\npay_\d+ .* Ann +4\.99 EUR .* paid\n$/);
  });
});

describe('apply', () => {
  const cwd = temporaryFolder();
  afterAll(() => removeFolder(cwd));
  const apply = (flags = '', env = {}) => service.cli(`apply deals ${flags}`.trim().split(' '), { cwd, env });
  function setFiles(files: Record<string, string>) {
    rmSync(join(cwd, 'deals'), { recursive: true, force: true });
    mkdirSync(join(cwd, 'deals/more'), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, 'deals', name), text);
  }
  const held = async (prefix: string) =>
    (await service.get(`/v1/agreements?q=${prefix}`)).body.items.map(
      (each: any) => `${each.id} ${each.version} ${each.status}`,
    );
  const sole = (id: string, to: string, territory: string) =>
    `agreement ${id} for ${to} about reel with oneOf[territory, {${territory}}] |-> true =>_p print.\n`;

  it('plans for an auditor, prunes only when told, and is finished by the next run when cut off', async () => {
    for (const id of ['git-same', 'git-wider', 'git-gone']) await issue(deal(id, 'book'));
    await issue(deal('not-git', 'git-asset'));
    const before = await held('git-');
    setFiles({
      'a.accpl': deal('git-same', 'book') + deal('git-wider', 'book', { terms: 'count[9]' }),
      'more/b.JSON': JSON.stringify({
        id: 'git-new',
        subjects: ['Ann'],
        asset: 'book',
        policies: [{ id: 'p', action: 'print', prerequisite: [{ type: 'count', limit: 0 }] }],
      }),
      'c.accpl.txt': '',
    });
    const { secret } = (await service.post('/v1/keys', { name: 'reviewer', role: 'auditor' })).body;
    const planned = await apply('--prune git- --dry-run', { ACCPL_KEY: secret });
    expect(planned).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^note: skipped 1 file .*c.accpl.txt\n$/),
    });
    expect(planned.stdout).toMatch(
      /^unchanged +git-same .*\nchanged +git-wider .*\n {2}wider: [^]*\nnew +git-new .*\n {2}warning: .*\nrevoke +git-gone .*\nPlan: 1 new, 1 changed, 1 to revoke, 1 unchanged\n$/,
    );
    expect((await apply('--prune git- --yes', { ACCPL_KEY: secret })).stderr).toContain("Run it with an admin's key");
    expect(await apply('--prune git-')).toMatchObject({ status: 2, stderr: expect.stringContaining('add --yes') });
    expect(await held('git-')).toEqual(before);

    const proxy = await startLossyProxy(service.url, ({ url }) => (url!.endsWith('/batch') ? 500 : undefined));
    const cut = await apply('--prune git- --yes', { ACCPL_URL: proxy.url }).finally(proxy.stop);
    expect(cut).toMatchObject({ status: 2, stderr: expect.stringContaining('Stopped at git-new, after 1 of 3') });
    expect(proxy.seen.filter(({ method }) => method === 'PUT').at(-1)!.headers['if-match']).toBe('"1"');
    expect((await apply('--prune git- --yes')).status).toBe(0);
    expect(await held('git-')).toEqual([
      'git-same 1 active',
      'git-wider 2 active',
      'git-gone 1 revoked',
      'not-git 1 active',
      'git-new 1 active',
    ]);
    expect((await apply('--prune git- --dry-run')).status).toBe(0);
  });

  it('judges conflicts by the end result, and first changes what is in the way', async () => {
    await service.post(
      '/v1/agreements/batch',
      sole('x-a', 'Ann', 'FR') + sole('x-b', 'Bo', 'DE') + sole('x-old', 'Cy', 'US'),
    );
    const refusals = async (text: string) => {
      setFiles({ 'all.accpl': deal('x-sound', 'other') + text });
      const { status, stdout } = await apply('--json');
      const stopped = JSON.parse(stdout).steps.filter((step: any) => step.refusal ?? step.conflicts[0]);
      return [status, ...stopped.map((step: any) => `${step.id}: ${step.refusal ?? step.conflicts[0].agreement}`)];
    };
    expect(
      await refusals(
        sole('x-a', 'Ann', 'IT') +
          sole('x-c', 'Di', 'IT') +
          sole('x-d', 'Di', 'US') +
          deal('x-b', 'moved') +
          deal('git-gone', 'book'),
      ),
    ).toEqual([
      1,
      expect.stringMatching(/^x-b: asset cannot change/),
      expect.stringMatching(/^git-gone: It was revoked/),
      'x-c: x-a',
      'x-d: x-old',
    ]);
    expect(await refusals(sole('x-a', 'Ann', 'DE') + sole('x-b', 'Bo', 'FR'))).toEqual([1, 'x-b: x-a']);

    setFiles({ 'all.accpl': sole('x-c', 'Di', 'FR') + sole('x-a', 'Ann', 'DE') + sole('x-b', 'Bo', 'US') });
    expect((await apply('--prune x- --yes')).status).toBe(0);
    expect(await held('x-')).toEqual(['x-a 2 active', 'x-b 2 active', 'x-old 1 revoked', 'x-c 1 active']);
  });

  it.each([
    [{ 'z.accpl': deal('', 'book') }, '', 'deals/z.accpl: agreement 1 has no id'],
    [{ 'z.accpl': deal('first', 'other') }, '', 'deals/a.accpl and deals/z.accpl give different terms to first'],
    [{}, '--yes --prune=', '--prune must not be empty'],
  ])('sends nothing where the files or flags are bad: %j', async (files, flags, message) => {
    setFiles({ 'a.accpl': deal('first', 'book'), ...files });
    expect(await apply(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(await statusOf('first')).toBe(404);
  });
});
