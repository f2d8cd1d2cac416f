import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { removeFolder, runCli, startService, temporaryFolder, type Service } from '../support/index.js';

const prints = (limit: number) => `agreement for Alice about atlas with true -> count[${limit}] =>_p print.`;
const RIVALS = `
  agreement north for Alice about final with oneOf[territory, {GB, IE}] |-> true =>_p play.
  agreement south for Bob about final with paid[5 EUR] -> oneOf[territory, {FR, IE}] =>_p play.`;

describe('accpl lint and accpl diff', () => {
  const folder = temporaryFolder();
  afterAll(() => removeFolder(folder));
  const file = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };

  it('finds nothing wrong with the examples, taken together', async () => {
    const examples = readdirSync('examples').filter((name) => name.endsWith('.accpl'));
    const result = await runCli(['lint', ...examples.map((name) => join('examples', name))]);
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^No findings in \d+ agreements\.\n$/) });
  });

  it('shows a conflict with its request and facts, and exits 1', async () => {
    const { status, stdout } = await runCli(['lint', '-'], { input: RIVALS });
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'south: conflicts with north: one lets Bob play final, which the other reserves for its own subjects [conflict]',
      '  request  Bob play final',
      '  context  territory="IE"',
      '  facts    [{"amount":"5","currency":"EUR"}]',
      '1 finding in 2 agreements.',
      '',
    ]);
  });

  it('gives an example that accpl eval bears out', async () => {
    const [older, newer] = [file('old', prints(2)), file('new', prints(3))];
    const { status, stdout } = await runCli(['diff', older, newer, '--json']);
    const { relation, wider } = JSON.parse(stdout);
    expect([status, relation]).toEqual([1, 'wider']);
    const example = [...Object.values<string>(wider.request), '--facts', file('facts', JSON.stringify(wider.facts))];
    const answers = await Promise.all([older, newer].map((version) => runCli(['eval', version, ...example])));
    expect(answers.map((answer) => answer.status)).toEqual([1, 0]);
  });

  it('shows a shorter lease beside a higher count', async () => {
    const older = file('week', prints(2).replace('true', 'lease[P7D]'));
    const { stdout } = await runCli(['diff', older, '-'], { input: prints(3).replace('true', 'lease[P1D]') });
    expect(stdout).toMatch(/^both: .*\n\nWider: /);
    expect(stdout).toContain('\nLease (narrower): the set gives lease[P1D] in place of lease[P7D]: it is shorter\n');
  });

  it('exits 0 for equivalent versions, and 2 for a file of several', async () => {
    const older = file('one', prints(2));
    const reworded = 'agreement for Alice about atlas with count[2] -> count[9] =>_p print.';
    expect(await runCli(['diff', older, '-'], { input: reworded })).toMatchObject({
      status: 0,
      stdout: 'equivalent: every request gets the same answer\n',
    });
    expect(await runCli(['diff', older, '-'], { input: RIVALS })).toMatchObject({
      status: 2,
      stderr: 'accpl: standard input: diff takes one agreement a file, not 2\n',
    });
  });
});

describe('POST /v1/lint and /v1/diff', () => {
  let service: Service;
  beforeAll(async () => void (service = await startService()));
  afterAll(() => service.stop());

  it('lints text, a text body and JSON alike', async () => {
    const policies = [{ id: 'p', action: 'print', prerequisite: [{ type: 'count', limit: 0 }] }];
    const json = { subjects: ['Alice'], asset: 'atlas', policies };
    for (const body of [{ agreements: prints(0) }, prints(0), { agreements: [json] }]) {
      expect((await service.post('/v1/lint', body)).body).toEqual({
        findings: [{ type: 'never_permits', policy: 'p', detail: 'policy p can never permit: count[0] never holds' }],
      });
    }
  });

  it('compares an agreement, just as the service returned it, with a draft', async () => {
    const issued = await service.post('/v1/agreements', prints(3));
    const { status, body } = await service.post('/v1/diff', { old: issued.body, new: prints(2) });
    expect(status).toBe(200);
    expect(body).toEqual({
      relation: 'narrower',
      wider: null,
      narrower: {
        request: { subject: 'Alice', action: 'print', asset: 'atlas' },
        facts: [{ subject: 'Alice', policy: 'p', count: 2 }],
        old: 'Permitted',
        new: 'Unregulated',
      },
    });
  });

  it.each([
    ['/v1/lint', {}, { field: 'agreements' }],
    ['/v1/lint', { agreements: [] }, { code: 'agreement_count' }],
    ['/v1/lint', { agreement: prints(1) }, { code: 'unknown_field' }],
    ['/v1/lint', { agreements: [prints(1), { subjects: [] }] }, { field: 'agreements[1].subjects' }],
    ['/v1/lint', { agreements: [null] }, { detail: expect.stringContaining('agreements[0]') }],
    ['/v1/lint', { agreements: `${prints(1)}\n`.repeat(1001) }, { code: 'limit_exceeded' }],
    ['/v1/diff', { old: prints(1) }, { field: 'new' }],
    ['/v1/diff', { old: RIVALS, new: prints(1) }, { field: 'old' }],
    ['/v1/diff', { old: prints(1), new: '\nagreement for' }, { field: 'new', line: 2 }],
  ])('names the fault in bad input to %s (%#)', async (path, body, problem) => {
    expect((await service.post(path, body)).body).toMatchObject({ status: 400, ...problem });
  });

  it('leaves a shared count, and a group written as a subject, to the warnings on issuing and amending', async () => {
    await service.put('/v1/groups/suspended/members/Bob', {});
    const text = 'agreement club for group[club] about atlas with not[suspended] -> count[5] =>_p print.';
    const warnings = [
      { type: 'names_group', agreement: 'club', detail: expect.stringContaining('one subject named suspended') },
      { type: 'shared_count', agreement: 'club', policy: 'p', detail: expect.stringContaining('per subject') },
    ];
    expect((await service.post('/v1/lint', text)).body.findings).toEqual([]);
    expect((await service.post('/v1/agreements', text)).body.warnings).toEqual(warnings);
    expect((await service.put('/v1/agreements/club', text.replace('5', '6'))).body.warnings).toEqual(warnings);

    const toldTo = async (name: string, groups: string[]) => {
      const { secret } = (await service.post('/v1/keys', { name, role: 'platform', issue: true, groups })).body;
      const { body } = await service.as(secret).post('/v1/agreements', prints(1).replace('Alice', 'suspended'));
      return body.warnings.map(({ type }: any) => type);
    };
    expect([await toldTo('own', ['suspended']), await toldTo('other', ['club'])]).toEqual([['names_group'], []]);
  });

  it('is open to auditors and not to platforms', async () => {
    const statusFor = async (role: string) => {
      const { secret } = (await service.post('/v1/keys', { name: role, role })).body;
      return (await service.as(secret).post('/v1/lint', prints(1))).status;
    };
    expect([await statusFor('auditor'), await statusFor('platform')]).toEqual([200, 403]);
  });
});
