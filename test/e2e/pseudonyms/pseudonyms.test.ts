import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WEBHOOK_TYPES } from '#webhooks';
import { followersCaughtUp, runJob, succeed } from '../../support/history.js';
import * as support from '../../support/index.js';
import { startReceiver } from '../../support/receiver.js';
import { ANN, BO, inPath, KEPT, KID, LEAVING, PHONE, play, sweepRoutes, tellStory, TV } from './story.js';

const ANY_NAME = new RegExp(`${KEPT}|${LEAVING}`);
const folder = support.temporaryFolder();
let service: support.Service;
let plain: support.Service;
let other: support.HttpClient & support.ServiceProcess;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let story: Awaited<ReturnType<typeof tellStory>>;
let alias: string;
let statement: any;

beforeAll(async () => {
  const env = {
    ...{ ACCPL_PSEUDONYMS: 'true', ACCPL_PRIVATE_CONTEXT: 'ip, device', ACCPL_LOG_LEVEL: 'debug' },
    ...{ ACCPL_ARCHIVE_URL: pathToFileURL(join(folder, 'archive')).href, ACCPL_ARCHIVE_SEGMENT_EVENTS: '256' },
    ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true',
  };
  [service, plain, receiver] = await Promise.all([
    support.startService({ workers: true, env }),
    support.startService({ workers: true, env: { ACCPL_PSEUDONYMS: 'false' } }),
    startReceiver(),
  ]);
  // Like the origin, the settings need not be given again.
  other = await service.startApi({ ACCPL_PSEUDONYMS: '', ACCPL_PRIVATE_CONTEXT: '' });
  await succeed(service.post('/v1/webhooks', { url: receiver.url, types: WEBHOOK_TYPES }));
});

afterAll(async () => {
  receiver?.stop();
  await Promise.all([service?.stop(), plain?.stop()]);
  support.removeFolder(folder);
});

const subjectOf = (name: string) => succeed(other.get(`/v1/subjects/${inPath(name)}`));
const forget = (http: support.HttpClient, name: string, key?: string) =>
  http.post(`/v1/subjects/${inPath(name)}/forget`, undefined, key ? { 'idempotency-key': key } : {});
const issueStatement = (http: support.HttpClient, by: string[]) =>
  http.post('/v1/statements', { from: '2020-01-01', to: new Date(), by, assetPrefix: 'f', withTotal: true });
const countTies = async () => (await service.sql('SELECT count(*)::int FROM aliases'))[0].count;

it('gives every answer and token that a ledger of names gives', async () => {
  const [ours, theirs] = await Promise.all([tellStory(service), tellStory(plain)]);
  story = ours;
  ({ alias } = await subjectOf(ANN));
  expect(ours.told).toEqual(theirs.told);
  expect(JSON.stringify(ours.told)).toMatch(/limit_reached.*holds no open|holds a lease/);
  expect(await subjectOf(alias)).toEqual({ subject: ANN, alias: expect.stringMatching(/^~[\w-]{22}$/) });
  expect(await succeed(plain.get('/v1/subjects/Bo'))).toEqual({ subject: 'Bo', alias: null });
  expect(await forget(plain, ANN)).toMatchObject({ status: 409, body: { code: 'names_in_ledger' } });

  const by = ['asset', 'context.territory'];
  statement = await succeed(issueStatement(service, by));
  const { digest, net, total } = await succeed(issueStatement(plain, by));
  expect([statement, net > 0]).toMatchObject([{ digest, net, total }, true]);
});

it('refuses an alias as a name, and a private value where subjects would be compared, and makes no alias for it', async () => {
  const before = await countTies();
  const under = (constraint: string) => `agreement for New about x with true -> ${constraint} =>_p play.`;
  const escaped = `"\\u007e${alias.slice(1)}"`;
  const refused = {
    alias_as_name: [
      service.post('/v1/licenses', play(alias, TV)),
      service.post('/v1/check', play('New', 'tv', { asset: `a ${alias}` })),
      service.put(`/v1/groups/fans/members/${alias}`),
      service.post('/v1/agreements', under(`attributed[${escaped}]`)),
      service.put('/v1/agreements/final', `agreement for ${alias} about final with true -> true =>_p air.`),
    ],
    private_context: [
      ...['not[oneOf[ip, {a}]]', 'distinct[2 device]', 'quota[1 per ip]', 'in[collection[c] per ip]'].map((each) =>
        service.post('/v1/agreements', under(each)),
      ),
      service.put(`/v1/assets/film/content-keys/${KID}`, { key: KID, prerequisite: 'oneOf[device, {tv}]' }),
      service.get('/v1/reports/usage?by=asset,context.ip'),
      issueStatement(service, ['asset', ' context.ip']),
    ],
    invalid_field: [service.post('/v1/licenses', play('New', 7))],
    unknown_subject: [service.post('/v1/agreements/family/attributions', { subject: 'New', to: 'Acme' })],
  };
  for (const [code, responses] of Object.entries(refused))
    for (const response of await Promise.all(responses))
      expect(response).toMatchObject({ status: 400, body: { code } });
  const { items } = await succeed(service.post('/v1/check/batch', { requests: [play(alias, TV), play('New', TV)] }));
  expect(items).toMatchObject([{ code: 'alias_as_name' }, { request: play('New', TV) }]);
  await succeed(service.post('/v1/agreements?dryRun=true', under('true')));
  const twice = `{"requests": [{"${alias}": 1, "${alias}": 2}]}`;
  const quoted = await succeed(service.post('/v1/check/batch', twice, { 'content-type': 'application/json' }));
  expect(quoted.items).toMatchObject([{ code: 'alias_as_name' }]);
  await succeed(service.delete('/v1/groups/fans/members/New'));
  expect(await countTies()).toBe(before);

  // An alias filters, but its name is given only where the name would have been.
  expect((await succeed(service.get(`/v1/leases?subject=${alias}`))).items[0].request.subject).toBe(ANN);
  expect(JSON.stringify(await service.get(`/v1/groups/suspended/members/${alias}`))).not.toMatch(ANY_NAME);
  const { next } = await succeed(story.tenant.get('/v1/groups/fans/members?limit=2'));
  expect(next).toMatch(/^~[\w-]{22}$/);
});

it('gives a name one alias, and a repeat one event, however two APIs race', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `${KEPT} racer ${index}`);
  const ask = (http: support.HttpClient, name: string) =>
    http.post('/v1/licenses', play(name, KEPT), { 'idempotency-key': name });
  const answers = await Promise.all([
    ...names.flatMap((name) => [ask(service, name), ask(other, name), ask(other, name)]),
    ...[service, other].map((http) =>
      http.post('/v1/licenses/batch', { requests: names.map((name) => play(name, KEPT)) }),
    ),
  ]);
  const decisions = answers.flatMap(({ body }) => body.items ?? body);
  expect(decisions.map(({ reason }) => reason)).toEqual(Array(150).fill('no_agreement'));
  const positions = [...new Set(decisions.map(({ position }) => position))];
  const requests = await service.sql(
    `SELECT count(*)::int FROM events WHERE position = ANY($1) GROUP BY line::jsonb #> '{data,request}'`,
    [positions],
  );
  expect(requests).toEqual(Array(30).fill({ count: 3 }));
});

it("exports what is held about a person, the same from either ledger, and nobody else's name", async () => {
  const [ours, theirs] = await Promise.all(
    [service, plain].map(async ({ cli }) => {
      const { status, stdout } = await cli(['subject-export', ANN]);
      expect([status, stdout]).toEqual([
        0,
        expect.not.stringMatching(new RegExp(`eu/${KEPT}|[~=]${KEPT}|~[\\w-]{22}`)),
      ]);
      return stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    }),
  );
  const outline = ({ position, type, data }: any) => [
    position,
    type,
    data.request,
    data.agreement?.subjects,
    data.items,
  ];
  expect(ours!.map(outline)).toEqual(theirs!.map(outline));
  expect(ours![0].data.agreement.subjects).toEqual([ANN]);
  expect(ours!.map(({ type }) => type)).toEqual(expect.arrayContaining(['TermsChanged', 'ContentKeyDelivered']));
});

it('forgets a person in the midst of their requests, on every process, and a repeat changes nothing', async () => {
  const downloads = Array.from({ length: 130 }, (_, index) => play(ANN, `${LEAVING}${index}`, { action: 'download' }));
  await succeed(other.post('/v1/licenses/batch', { requests: downloads }));
  const seen = await sweepRoutes(other, story.license.id, ['get'], ANN);
  expect(seen.filter((answer) => answer.includes(LEAVING)).length).toBeGreaterThan(8);
  const backup = await service.sql('SELECT * FROM aliases WHERE $1 IN (alias, owner)', [alias]);

  let isOver = false;
  const busy = async (http: support.HttpClient, group: string) => {
    for (let count = 0; !isOver; count++) {
      await http.post('/v1/licenses', play(ANN, `${group}${count}`, { action: 'download' }));
      await succeed(http.put(`/v1/groups/${group}/members/${inPath(ANN)}`));
    }
  };
  const racing = [busy(service, 'fans'), busy(other, 'beta')];
  const first = await succeed(forget(service, ANN, 'erasure')).finally(() => (isOver = true));
  await Promise.all(racing);
  expect(first).toEqual({ forgotten: true, position: expect.any(Number), agreements: ['family', 'rival', 'own'] });
  const left = await service.sql(
    `SELECT FROM aliases WHERE $1 IN (alias, owner) UNION ALL SELECT FROM projection.memberships WHERE member = $1
     UNION ALL SELECT FROM projection.leases WHERE subject = $1 AND NOT released
     UNION ALL SELECT FROM events WHERE position > $2 AND strpos(line, $1) > 0`,
    [alias, first.position],
  );
  expect(left).toEqual([]);

  // Whatever came after the forget made a new person, who has used and owns nothing.
  const print = await other.post('/v1/licenses', { subject: ANN, action: 'print', asset: 'book' });
  expect([print.body.reason, (await subjectOf(ANN)).alias]).toEqual(['exclusive', expect.not.stringContaining(alias)]);
  expect((await forget(other, ANN, 'erasure')).status).toBe(422);
  expect(await service.cli(['forget', ANN])).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  expect(await service.cli(['forget', ANN, '--yes'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Forgot/),
  });
  expect((await forget(other, ANN, 'erasure')).body).toEqual(first);
  for (const name of [ANN, alias]) expect((await forget(other, name)).body).toEqual({ forgotten: false });

  await followersCaughtUp(service);
  const answers = await sweepRoutes(other, story.license.id, ['get'], alias);
  answers.push((await other.get('/v1/decisions?format=csv')).body);
  expect(answers.filter((answer) => answer.includes(LEAVING))).toEqual([]);
  const { body: family } = await other.get('/v1/agreements/family');
  expect(family.subjects.slice(0, 2)).toEqual([alias, BO]);
  await succeed(other.put('/v1/agreements/family', family.text));
  await succeed(story.tenant.post('/v1/agreements/own/revoke'));

  // As a restore would bring them back.
  await service.sql('INSERT INTO aliases SELECT * FROM json_populate_recordset(null::aliases, $1)', [
    JSON.stringify(backup),
  ]);
  expect((await subjectOf(alias)).subject).toBe(ANN);
  await service.cli(['export', join(folder, 'before')]);
  const again = await service.cli(['forget', '--from', join(folder, 'before'), '--json']);
  expect([JSON.parse(again.stdout), await subjectOf(alias)]).toEqual([
    { listed: 2, forgotten: 1 },
    { subject: alias, alias },
  ]);
});

it('keeps its proofs, its audits and its ties through a rebuild, and sends names beside a webhook', async () => {
  const [rebuild, audit] = [await runJob(service, 'rebuilds'), await runJob(service, 'audits')];
  expect([rebuild.result.differences, audit.result.findings]).toEqual([[], []]);
  const { alias: bo } = await subjectOf(BO);
  expect(await subjectOf(bo)).toEqual({ subject: BO, alias: bo });
  const verified = await service.cli(['verify', join(folder, 'before'), '--token', story.license.token, '--json']);
  expect(JSON.parse(verified.stdout)).toMatchObject({ ok: true, findings: [], uncheckedStatements: [] });
  const input = JSON.stringify(await succeed(service.get(`/v1/statements/${statement.position}`)));
  const proven = await service.cli(['verify', '-', '--key', join(folder, 'before/key.txt'), '--json'], { input });
  expect(JSON.parse(proven.stdout).statement).toEqual(statement);

  const messages = () => receiver.deliveries.map(({ body }) => JSON.parse(body));
  const forgotten = await support.eventually(() => messages().find(({ type }) => type === 'SubjectForgotten'));
  expect(forgotten).toEqual(expect.objectContaining({ names: {} }));
  const { names, data } = messages().filter(({ type }) => type === 'LicenseGranted')[1];
  expect(names).toEqual({ [alias]: ANN, [data.data.request.context.device]: PHONE });
});

it('has no name in the database, its files, the logs, the metrics, the export or the archive', async () => {
  const answers = await sweepRoutes(service, story.license.id, ['get', 'post', 'put', 'delete'], BO);
  expect(answers.filter((answer) => answer.startsWith('5'))).toEqual([]);
  await support.eventually(async () => (await service.get('/v1/ledger/archive')).body.archivedThrough > 0);

  const stored = async ({ sql }: support.Service) => {
    await sql('CHECKPOINT');
    const files = await sql(`SELECT pg_read_binary_file(folder || name, true) AS bytes FROM pg_database,
      concat('base/', oid, '/') folder, pg_ls_dir(folder) name WHERE datname = current_database()`);
    const tables = await sql(
      `SELECT query_to_xml(format('TABLE %s', relid::regclass), true, false, '') FROM pg_stat_user_tables`,
    );
    return [files.map(({ bytes }) => bytes?.toString('latin1')).join(), JSON.stringify(tables)];
  };
  expect((await stored(plain)).map((text) => ANY_NAME.test(text))).not.toContain(false);
  const events = join(folder, 'archive/events');
  const places = [
    ...(await stored(service)),
    ...[service.process.output, other.output, (await service.get('/metrics')).body],
    (await service.get('/v1/ledger/export')).body,
    ...readdirSync(events).map((name) => gunzipSync(readFileSync(join(events, name))).toString()),
  ];
  expect(service.process.output).toContain('/v1/subjects/:subject/forget');
  expect(places.map((text) => ANY_NAME.test(text))).not.toContain(true);
});

it('exits with 2 where a later start disagrees', async () => {
  const starts = [
    service.cli(['migrate'], { env: { ACCPL_PSEUDONYMS: 'false' } }),
    service.cli(['migrate'], { env: { ACCPL_PRIVATE_CONTEXT: 'device' } }),
    plain.cli(['migrate'], { env: { ACCPL_PSEUDONYMS: 'true' } }),
  ];
  expect(await Promise.all(starts)).toMatchObject(
    Array(3).fill({ status: 2, stderr: expect.stringContaining('for good') }),
  );
});
