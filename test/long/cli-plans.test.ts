import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, startService, type Service } from '../support/index.js';
import { startLossyProxy } from '../support/lossy-proxy.js';

let service: Service;
beforeAll(async () => void (service = await startService({ workers: true })));
afterAll(() => service.stop());

const run = (line: string, input?: string) => service.cli(line.split(' '), { input });
const said = async (line: string, input?: string) => (await run(line, input)).stdout;
const json = async (line: string, input?: string) => JSON.parse(await said(`${line} --json`, input));
const membersOf = async (group: string) => (await service.get(`/v1/groups/${group}/members`)).body.items;
const numbered = (count: number) => Array.from({ length: count }, (_, at) => `user-${String(at).padStart(5, '0')}`);

it("lists a subject's devices, and evicts one", async () => {
  await service.post(
    '/v1/agreements',
    'agreement home for Gus about show with distinct[2 device per subject] -> true =>_p play.',
  );
  await service.post('/v1/licenses', { subject: 'Gus', action: 'play', asset: 'show', context: { device: 'tv' } });
  expect(await said('limits home --subject Gus')).toMatch(/\n- +distinct\[2 device per subject\] +1 +- +tv\n$/);
  expect(await said('evict home Gus device tv')).toBe('Evicted device tv\n');
});

describe('members', () => {
  it('are added, listed and removed by name', async () => {
    expect(await said('members add --group club Ann Bob Ann --until 2099-06-30')).toBe(
      'Added 2 members to group club\n',
    );
    expect(await said('members add --group club Ann Cy --until 2098-01-01 --if-later')).toBe(
      'Added 1 member to group club; 1 was there already\n',
    );
    expect(await json('members remove --group club Bob Zed')).toEqual({
      group: 'club',
      added: 0,
      removed: 1,
      unchanged: 1,
    });
    expect(await said('members list --group club')).toMatch(
      /^MEMBER +FROM +UNTIL +SOURCES\nAnn +- +2099-07-01T00:00:00.*\nCy +- +2098-01-02T.*\n$/,
    );
  });

  it('have a term for each source, from flags or from a file', async () => {
    const bills = 'member,until,source,version\nAnn,2099-01-31,web,5\nAnn,2099-06-30,store,\n';
    expect((await run('members add --group billed --file -', bills)).stdout).toBe('Added 2 terms to group billed\n');
    expect((await run('members add --group billed Ann --source web --keep-dates')).stdout).toContain('Added 0 terms');
    expect(await said('members remove --group billed Ann --source web --version 6')).toContain('Removed 1 term ');
    expect(await said('members add --group billed Ann --source web --version 5')).toContain('no higher version');
    expect(await said('members list --group billed')).toMatch(/\nAnn +- +2099-07-01\S+ +store\n$/);
  });

  it('come from a spreadsheet', async () => {
    const sheet = '\ufeffTitles for May\r\nMember;From;Until\r\n\r\n"Tide; Part 2";31.05.2027;\r\n';
    expect(await run('members add --collection may --file -', sheet)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"Titles for May" stands above the header'),
    });
    expect((await json('members list --collection may')).items).toMatchObject([
      { member: 'Tide; Part 2', from: expect.stringMatching(/^2027-05-31T00:00:00/), until: null },
    ]);
  });

  it('go in batches, and a run that is cut off is finished by the next', async () => {
    const isLastBatch = (bytes: unknown) => Number(bytes) < 50_000;
    const proxy = await startLossyProxy(service.url, ({ headers }) =>
      isLastBatch(headers['content-length']) ? 500 : undefined,
    );
    const [args, input] = ['members add --group many --file -', numbered(6000).join('\n')];
    const cut = await service.cli(args.split(' '), { input, env: { ACCPL_URL: proxy.url } }).finally(proxy.stop);
    expect(cut).toMatchObject({ status: 2, stderr: expect.stringContaining('Stopped after 5,000 of 6,000 members') });
    expect(cut.stderr).toContain('Done: lines 1 to 5000\n  Not answered, so perhaps done: lines 5001 to 6000\n');
    expect(await json(args, input)).toMatchObject({ added: 1000, unchanged: 5000 });
    expect((await json('members list --group many')).items.map(({ member }: any) => member)).toEqual(numbered(6000));
  });

  it("are found by line where they lie outside the key's prefix", async () => {
    const key = { name: 'north', role: 'platform', groups: ['north'], subjectPrefix: 'north/' };
    const env = { ACCPL_KEY: (await service.post('/v1/keys', key)).body.secret };
    const input = 'member\nnorth/ann\nsouth/sam\nnorth/bob\n';
    const result = await service.cli('members add --group north --file -'.split(' '), { input, env });
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Not starting with "north/": line 3\n'),
    });
  });

  it('come from a file with two readings, once flags say which is meant', async () => {
    const [line, sheet] = ['members add --group asked --file -', 'member,until\nAnn,3/4/2099 0:00\n'];
    expect((await run(line, sheet)).stderr).toMatch(/line 2: .*Give --date-order/);
    expect((await run(`${line} --date-order day-first`, sheet)).stderr).toMatch(/line 2: .*Give --time-zone/);
    await run(`${line} --date-order day-first --time-zone Asia/Tokyo`, sheet);
    expect(await membersOf('asked')).toMatchObject([{ member: 'Ann', from: null, until: '2099-04-02T15:00:00.000Z' }]);
  });

  it('lose their dates to a list of names only with a warning, and not with --keep-dates', async () => {
    await service.put('/v1/groups/dated/members/user-00001', { until: '2099-01-01' });
    const ends = async () => (await membersOf('dated')).filter(({ until }: any) => until).length;
    const kept = await said('members add --group dated --file - --keep-dates', numbered(60).join('\n'));
    expect([kept, await ends()]).toEqual(['Added 59 members to group dated; 1 was there already\n', 1]);
    const { stderr } = await run('members add --group dated user-00001 user-00002');
    expect([stderr, await ends()]).toEqual([expect.stringMatching(/^warning: .* 1 present member, .*user-00001/), 0]);
  });

  it('may be called what a path cannot carry, as may their group', async () => {
    expect(await said('members add --group .. . ..')).toMatch(/^Added 2 members/);
    expect(await said('members remove --group .. ..')).toMatch(/^Removed 1 member/);
    expect((await json('members list --group ..')).items).toMatchObject([{ member: '.', from: null, until: null }]);
    expect((await run('entitlements .')).status).toBe(0);
  });

  it.each([
    ['--file -', `member,until\n${numbered(6000).join(',\n')},\nlast,01/02/2027`, 'line 6002: until is "01/02/2027"'],
    ['--file - --until 2030-01-01', 'member,until\nAnn,2028-01-01', 'leave out --from and --until'],
    ['Ann --file -', 'Bob', 'either names or --file'],
    ['Ann --until soon', '', '--until must be'],
  ])('are not sent for %s', async (args, input, message) => {
    const result = await run(`members add --group none ${args}`, input);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(await membersOf('none')).toEqual([]);
  });
});

it('takes a lease through its refusal, replacement, renewal and release', async () => {
  const terms = 'and[until[2099-01-01], lease[PT10M max PT12H], atOnce[1 per subject]]';
  await service.post(
    '/v1/agreements',
    `agreement plan for group[paid] about collection[films] with true -> ${terms} =>_p play.`,
  );
  await service.put('/v1/groups/paid/members/Dee');
  await service.put('/v1/collections/films/members/Atlas');
  const ask = 'request Dee play Atlas';
  const seat = /\n {2}limit {4}atOnce\[1 per subject\]: 1 of 1 used, the first ends at 2/;

  const granted = await said(ask);
  expect(granted).toMatch(/^Permitted by policy p of agreement plan, with 0 uses left after this, until 2/);
  expect(granted).toMatch(seat);
  expect(granted).toMatch(/\n {2}lease {4}ends at 2/);
  const first = /lic_\S+/.exec(granted)![0];
  expect(await run(ask)).toMatchObject({ status: 1, stdout: expect.stringMatching(seat) });
  expect(await said('entitlements Dee')).toMatch(/\nplay +collection\[films\] +\w+ +0 +2099-01-02\S+ +plan +p +atOnce/);

  const { license, replaced } = await json(`${ask} --replaces ${first}`);
  expect(replaced).toBe(first);
  const [old, renewed, listed] = await Promise.all([
    run(`renew ${first}`),
    said(`renew ${license.id}`),
    said('leases --subject Dee'),
  ]);
  expect(old).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Refused: .*\(lease_ended\)/) });
  expect(renewed).toMatch(/^Renewed\n.*\n {2}lease {4}ends at .*\n.*\n {2}token {4}eyJ/);
  expect(listed).toMatch(new RegExp(`^LICENSE.*\n${license.id} +Dee +play +Atlas +plan +p +2\\S+\n$`));
  expect(await said(`release ${license.id}`)).toBe(`${license.id} is released\n`);
  expect(await json('leases --agreement plan')).toEqual({ items: [], next: null });
});

it('searches decisions, newest first, and marks a refund', async () => {
  await service.post('/v1/agreements', 'agreement once for Eve about memo with true -> count[1] =>_p print.');
  const request = { subject: 'Eve', action: 'print', asset: 'memo' };
  const { license } = (await service.post('/v1/licenses', request)).body;
  await service.post('/v1/licenses', request);
  await service.post(`/v1/licenses/${license.id}/refund`);
  await eventually(async () =>
    expect((await service.get('/v1/decisions?subject=Eve')).body.items).toMatchObject([{ refunded: true }, {}]),
  );
  const [all, one, refused] = await Promise.all([
    said('decisions --subject Eve --all'),
    run('decisions --asset memo --limit 1 --order asc'),
    json('decisions --agreement once --refused'),
  ]);
  expect(all).toMatch(/^POSITION.*\n.*Eve +print +memo +1 +limit_reached\n.* refunded +once +lic_\S+\n$/);
  expect(one).toMatchObject({
    stdout: expect.stringMatching(/^.*\n.*refunded.*\n$/),
    stderr: expect.stringContaining('--all'),
  });
  expect(refused.items).toMatchObject([{ reason: 'limit_reached' }]);
});

it('makes keys with scopes, and lists them', async () => {
  const scopes = '--issue --entitlements --sells films --groups paid,"a,b" --groups trial --collections films';
  const [shop, studio] = await Promise.all([
    json(`keys create shop --role platform ${scopes}`),
    json('keys create studio --role reporter --asset-prefix studio/ --dimensions context.territory'),
  ]);
  expect(shop).toMatchObject({ issue: true, entitlements: true, sells: ['films'], collections: ['films'] });
  expect(shop.groups.toSorted()).toEqual(['a,b', 'paid', 'trial']);
  expect(studio).toMatchObject({ role: 'reporter', dimensions: ['context.territory'] });
  expect(await said('keys')).toMatch(/shop .* active +issue entitlements sells=films groups=\S+ collections=films\n/);
});
