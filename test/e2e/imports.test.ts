import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runCli, type Service, startService } from '../support/index.js';

const SCREENING = 'examples/odrl/screening.jsonld';
const RENTAL = 'examples/odrl/rental.xml';
const offer = JSON.stringify({
  '@context': 'http://www.w3.org/ns/odrl.jsonld',
  '@type': 'Offer',
  uid: 'offer',
  profile: 'urn:example:profile',
  permission: {
    action: 'print',
    constraint: { leftOperand: 'dateTime', operator: 'lt', rightOperand: '2030-01-01T00:00' },
  },
});
const ACCEPTED = {
  id: 'offer/ann/atlas/bob',
  subjects: ['ann', 'bob'],
  asset: 'atlas',
  prerequisite: [{ type: 'until', time: '2029-12-31T23:00:00Z' }],
};

describe('accpl import', () => {
  it('prints what the manual shows, with the notes apart from the agreements', async () => {
    const { status, stdout, stderr } = await runCli(['import', SCREENING]);
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/^agreement /),
      expect.stringMatching(/^note: /),
    ]);
    expect(readFileSync('docs/reference/odrl.md', 'utf8')).toContain(stderr + stdout);
  });

  it('prints no agreement when any file is refused, and names each option that would help', async () => {
    const { status, stdout, stderr } = await runCli(['import', SCREENING, '-'], { input: offer });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr.match(/--[a-z-]+/g)).toEqual([
      '--accept-offer',
      '--any-profile',
      '--subject',
      '--asset',
      '--time-zone',
    ]);
  });

  it('takes those options', async () => {
    const options = '--accept-offer --any-profile --subject bob --subject ann --asset atlas --time-zone Europe/Paris';
    const { stdout } = await runCli(['import', '-', '--json', ...options.split(' ')], { input: offer });
    expect(JSON.parse(stdout).agreements).toMatchObject([ACCEPTED]);
  });

  it('reads back what fmt --to odrl wrote, which names what it cannot say', async () => {
    const text = 'agreement report for {Alice, Bob} about "The Report" with count[2] -> true =>_print print.\n';
    const exported = await runCli(['fmt', '--to', 'odrl', '-'], { input: text });
    expect((await runCli(['import', '-'], { input: exported.stdout })).stdout).toBe(text);
    const refused = await runCli(['fmt', '--to', 'odrl', '-'], { input: text.replace('->', '|->') });
    expect(refused).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('exclusive') });
    const { stderr } = await runCli(['fmt', '--to', 'odrl', 'examples/premium.accpl']);
    expect(stderr).toMatch(/has no meters\n {2}agreement .* has no leases\n$/);
  });
});

describe('POST /v1/imports', () => {
  let service: Service;
  beforeAll(async () => {
    service = await startService();
  });
  afterAll(() => service.stop());

  it('stores nothing, and gives text that can be issued and that limits as the source does', async () => {
    const events = async () => (await service.get('/v1/ledger/events')).body.items;
    const before = await events();
    const { status, body } = await service.post('/v1/imports?subject=ann', readFileSync(RENTAL));
    expect([status, await events()]).toEqual([200, before]);

    expect((await service.post('/v1/agreements', body.text)).status).toBe(201);
    const print = () =>
      service.post('/v1/licenses', { subject: 'ann', action: 'print', asset: 'cid:café@example.com' });
    expect([(await print()).status, (await print()).status]).toEqual([201, 403]);
  });

  it('lists every cause of a refusal, and takes the options in the query', async () => {
    const refused = await service.post('/v1/imports', offer, { 'content-type': 'application/ld+json' });
    expect(refused.body).toMatchObject({ status: 400, code: 'import_refused', detail: refused.body.causes.join('\n') });
    expect(refused.body.causes).toHaveLength(5);
    const query = 'acceptOffer=true&anyProfile=true&subject=bob&subject=ann&asset=atlas&timeZone=Europe/Paris';
    expect((await service.post(`/v1/imports?${query}`, offer)).body.agreements).toMatchObject([ACCEPTED]);
  });

  it('reads the body in the charset of its Content-Type', async () => {
    const bytes = Buffer.from(readFileSync(SCREENING, 'utf8'), 'latin1');
    const { body } = await service.post('/v1/imports', bytes, { 'content-type': 'text/plain; charset=iso-8859-1' });
    expect(body.agreements[0].subjects).toEqual(['urn:example:cinéma']);
  });

  it.each([
    ['', undefined, 'empty'],
    ['', ' '.repeat(2 ** 20 + 1), '1 MiB'],
    ['?subjects=ann', offer, 'unknown field subjects'],
    ['?acceptOffer=yes', offer, 'acceptOffer'],
    ['?subject=', offer, 'subject'],
    ['?timeZone=Mars', offer, '"Mars"'],
  ])('answers bad input with a 400 that names it (%#)', async (query, document, cause) => {
    const { body } = await service.post(`/v1/imports${query}`, document);
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining(cause) });
  });

  it('answers other requests while it reads a heavy document, and gives each import its own result', async () => {
    const heavy = `<a>${'<b/>'.repeat(250_000)}</a>`;
    let isRead = false;
    const reading = service.post('/v1/imports', heavy).finally(() => (isRead = true));
    const others = ['ann', 'bob'].map((name) => service.post(`/v1/imports?subject=${name}`, readFileSync(RENTAL)));
    // On the event loop, only the few that slip in before the body has arrived would be answered.
    let answered = 0;
    while (!isRead && answered < 30) answered += Number((await service.get('/healthz')).status === 200);
    expect([answered, (await reading).body.code]).toEqual([30, 'import_refused']);
    expect((await Promise.all(others)).map(({ body }) => body.agreements[0].subjects)).toEqual([['ann'], ['bob']]);
  });

  it('is for admins', async () => {
    const { secret } = (await service.post('/v1/keys', { name: 'shop', role: 'platform' })).body;
    expect((await service.as(secret).post('/v1/imports', offer)).status).toBe(403);
  });
});
