import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createPool } from '#ledger';
import { EVENT_TYPES } from '#licensing';
import { hashLeaf } from '#transparency/merkle';
import { claimDueEndpoints, saveProgress } from '../../libs/webhooks/src/claims.js';
import { readWantedEvents } from '../../libs/webhooks/src/wanted-events.js';
import { makeCertificate } from '../support/certificate.js';
import { runJob, succeed } from '../support/history.js';
import { eventually, startService, type Service, type ServiceProcess } from '../support/index.js';
import { allItems, issuePrints, print, withKey } from '../support/licensing.js';
import { startReceiver } from '../support/receiver.js';
import { startPrimary } from '../support/standby.js';

let primary: Awaited<ReturnType<typeof startPrimary>>;
let service: Service;
let workers: ServiceProcess[];
const stops: (() => void)[] = [];
const [trusted, ofAnotherHost] = [makeCertificate(), makeCertificate('127.0.0.2')];

beforeAll(async () => {
  primary = await startPrimary();
  service = await startService({ serverUrl: primary.url, env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const env = { NODE_EXTRA_CA_CERTS: join(service.env.ACCPL_DATA_DIR!, 'authorities.pem') };
  writeFileSync(env.NODE_EXTRA_CA_CERTS, trusted.cert + ofAnotherHost.cert);
  workers = await Promise.all([service.startWorker(env), service.startWorker(env)]);
  await issuePrints(service, 'book');
});
afterAll(async () => {
  await service.stop();
  await primary.stop();
  stops.forEach((stop) => stop());
});

async function subscribe(types: string[], ...options: Parameters<typeof startReceiver>) {
  const receiver = await startReceiver(...options);
  stops.push(receiver.stop);
  const { id, secret } = await succeed(service.post('/v1/webhooks', { url: receiver.url, types }));
  const record = async () => (await allItems(service, '/v1/webhooks', 2)).find((each) => each.id === id);
  const received = (count: number) =>
    eventually(() => receiver.deliveries.length >= count && receiver.verified(secret));
  const positions = () => receiver.verified(secret).map(({ data }) => data.position);
  const remove = () => succeed(service.delete(`/v1/webhooks/${id}`));
  return Object.assign(receiver, { id, secret, record, received, positions, remove });
}

const grant = async () => (await succeed(print(service, 'book'))).position as number;
const answering =
  (status: number, headers = {}) =>
  (response: any) =>
    response.writeHead(status, headers).end();

describe('delivery', () => {
  it('sends the wanted events once each and in order, from two workers, while another endpoint hangs', async () => {
    await grant();
    const hanging = await subscribe(['LicenseGranted'], () => undefined);
    const hook = await subscribe(['LicenseGranted', 'LicenseRefunded']);
    const requests = Array.from({ length: 120 }, (_, index) => ({
      subject: index % 10 === 0 ? 'Nobody' : 'Alice',
      action: 'print',
      asset: 'book',
      context: { note: 'é "type":"LicenseGranted"}' },
    }));
    const { items } = await succeed(service.post('/v1/licenses/batch', { requests }));
    await succeed(service.post(`/v1/licenses/${items[1].license.id}/refund`));

    const events = (await allItems(service, '/v1/ledger/events')).slice(-121);
    const wanted = events.filter(({ type }) => type !== 'LicenseRefused');
    expect(await hook.received(109)).toEqual(wanted.map((data) => ({ type: data.type, timestamp: data.time, data })));
    expect(new Set(hook.deliveries.map(({ headers }) => headers['webhook-id'])).size).toBe(109);
    await eventually(async () => (await hook.record()).lag === 0);
    expect(new Set(hanging.positions())).toEqual(new Set([wanted[0].position]));

    await Promise.all([hook.remove(), hanging.remove()]);
    const later = await subscribe(['LicenseGranted']);
    await grant();
    await later.received(1);
    expect(hook.deliveries).toHaveLength(109);
    await later.remove();
  });

  it('sends over HTTPS, but only to a certificate that is trusted and names the host', async () => {
    const over = (tls: typeof trusted) => subscribe(['LicenseGranted'], undefined, tls);
    const [hook, unknown, misnamed] = [await over(trusted), await over(makeCertificate()), await over(ofAnotherHost)];
    const position = await grant();
    expect([hook.url.slice(0, 6), await hook.received(1)]).toMatchObject(['https:', [{ data: { position } }]]);
    for (const [refused, cause] of [
      [unknown, 'SELF_SIGNED'],
      [misnamed, 'ALTNAME_INVALID'],
    ] as const) {
      const { code, detail } = await eventually(async () => (await refused.record()).lastError);
      expect([code, detail, refused.deliveries]).toEqual(['unreachable', expect.stringContaining(cause), []]);
    }
    await Promise.all([hook, unknown, misnamed].map(({ remove }) => remove()));
  });

  it('takes every type of event, and tells of the last use of a count or a quota but not of a last seat', async () => {
    const hook = await subscribe([...EVENT_TYPES, 'LimitReached']);
    const limits = { two: 'count[2]', daily: 'quota[1 every P1D]', seat: 'and[lease[PT1H], atOnce[1]]' };
    for (const [asset, limit] of Object.entries(limits)) await issuePrints(service, asset, limit);
    for (const asset of ['two', 'two', 'two', 'seat', 'daily']) await print(service, asset);
    const messages = (await hook.received(10)).slice(3);
    expect(messages.map(({ type, data }) => `${type} ${data.data.request.asset}`)).toEqual([
      ...['LicenseGranted two', 'LicenseGranted two', 'LimitReached two', 'LicenseRefused two'],
      ...['LicenseGranted seat', 'LicenseGranted daily', 'LimitReached daily'],
    ]);
    expect(new Set(hook.deliveries.map(({ headers }) => headers['webhook-id'])).size).toBe(10);
    await hook.remove();
  });

  it('sends only the position of a large event', async () => {
    const hook = await subscribe(['AgreementIssued']);
    const subjects = Array.from({ length: 9000 }, (_, index) => `user${index}`).join(', ');
    await succeed(
      service.post('/v1/agreements', `agreement for {${subjects}} about big with true -> true =>_p print.`),
    );
    const [{ position }] = await service.sql('SELECT position::int FROM ledger_head');
    expect((await hook.received(1))[0].data).toEqual({ position });
  });

  it('retries under the same id, and goes on in order', async () => {
    const hook = await subscribe(['LicenseGranted'], (response) =>
      answering(hook.deliveries.length === 2 ? 500 : 200)(response),
    );
    const [first, second, third] = [await grant(), await grant(), await grant()];
    await hook.received(4);
    expect(hook.positions()).toEqual([first, second, second, third]);
    const ids = hook.deliveries.map(({ headers }) => headers['webhook-id']);
    expect([ids[1] === ids[2], ids[0] === ids[1], ids.join().includes('.')]).toEqual([true, false, false]);
    await eventually(async () => expect(await hook.record()).toMatchObject({ lag: 0, failures: 0, retryAt: null }));
    await hook.remove();
  });

  it('heeds Retry-After, shows the error, and pauses after three days of failure', async () => {
    const hook = await subscribe(['LicenseGranted'], answering(503, { 'retry-after': '7200' }));
    await grant();
    const record = await eventually(async () => (await hook.record()).failures === 1 && hook.record());
    expect(record).toMatchObject({ status: 'active', lag: 1, lastError: { code: 'http_503' } });
    expect(Math.round((Date.parse(record.retryAt) - Date.parse(record.lastError.time)) / 1000)).toBe(7200);
    const metrics = (await service.get('/metrics')).body;
    expect(metrics).toContain(`accpl_webhook_lag_events{webhook="${hook.id}"} 1`);
    expect(metrics).toContain(`accpl_webhook_last_error_timestamp_seconds{webhook="${hook.id}",code="http_503"}`);

    const failFor = async (hours: number, failures: number) => {
      const age = 'UPDATE webhooks SET retry_ms = 0, failing_since_ms = failing_since_ms - $2 WHERE id = $1';
      await service.sql(age, [hook.id, hours * 3_600_000]);
      return eventually(async () => (await hook.record()).failures === failures && hook.record());
    };
    expect(await failFor(71, 2)).toMatchObject({ status: 'active' });
    expect(await failFor(1, 3)).toMatchObject({ status: 'paused', pausedBecause: 'failing' });
    await hook.remove();
  });

  it('pauses on a 410, and loses nothing over a rebuild and a resume', async () => {
    const hook = await subscribe(['LicenseGranted'], answering(410));
    const first = await grant();
    await eventually(async () => (await hook.record()).pausedBecause === 'gone');
    const second = await grant();
    expect((await runJob(service, 'rebuilds')).status).toBe('completed');
    hook.answer = answering(200);
    expect((await service.cli(['webhooks', 'resume', hook.id])).stdout).toContain('is active, 2 events behind');
    await hook.received(3);
    expect(hook.positions()).toEqual([first, first, second]);
    await hook.remove();
  });

  it('signs nothing for a row whose address was changed', async () => {
    const hook = await subscribe(['LicenseGranted']);
    await service.sql(`UPDATE webhooks SET url = url || '2' WHERE id = $1`, [hook.id]);
    await grant();
    await eventually(async () => (await hook.record()).lastError?.code === 'bad_secret');
    expect(hook.deliveries).toEqual([]);
    await hook.remove();
  });

  it('sends no event that only the primary has', async () => {
    const hook = await subscribe(['LicenseGranted']);
    const turn = async () => Number((await service.sql('SELECT turn FROM webhooks WHERE id = $1', [hook.id]))[0].turn);
    await primary.loseStandby();
    const twoClaims = async () => {
      await service.sql('SET synchronous_commit = local; UPDATE webhooks SET claimed_until_ms = 0');
      return (await turn()) >= 2;
    };
    await primary.cancellingWaits(print(service, 'book').then(() => eventually(twoClaims)));
    // Meanwhile the API answers no read either, so the lag comes from the tables.
    const lag = 'SELECT (head.position - hook.position)::int AS lag FROM ledger_head head, webhooks hook WHERE id = $1';
    expect(await service.sql(lag, [hook.id])).toEqual([{ lag: 1 }]);
    expect(hook.deliveries).toEqual([]);
    await primary.regainStandby();
    await service.sql('UPDATE webhooks SET claimed_until_ms = 0');
    await hook.received(1);
    await hook.remove();
  });

  it('goes on from another worker where the sender dies in the middle of a request', async () => {
    const hook = await subscribe(['LicenseGranted'], () => undefined);
    const [first, second] = [await grant(), await grant()];
    await hook.received(1);
    await Promise.all(workers.map((worker) => worker.kill()));
    hook.answer = answering(200);
    await service.sql('UPDATE webhooks SET claimed_until_ms = claimed_until_ms - 5000');
    const heir = await service.startWorker();
    await eventually(() => hook.positions().includes(second));
    expect(hook.positions()).toEqual([first, first, second]);
    await hook.remove();
    expect(await heir.stop()).toBe(0);
  });
});

describe('with no worker', () => {
  it('gives an endpoint to one sender at a time, and fences off the one before', async () => {
    const pool = createPool(service.databaseUrl);
    const hook = await subscribe(['LicenseGranted']);
    const position = await grant();
    const claim = async () => (await claimDueEndpoints(pool)).filter(({ id }) => id === hook.id);
    const claims = (await Promise.all([claim(), claim(), claim()])).flat();
    expect(claims).toHaveLength(1);
    await service.sql('UPDATE webhooks SET claimed_until_ms = 0');
    const [next] = await claim();
    const progress = { position, part: 0, succeeded: true };
    expect(await saveProgress(pool, claims[0]!, progress, 'renew')).toBe(false);
    expect(await saveProgress(pool, next!, progress, 'release')).toBe(true);
    await pool.end();
  });

  it('hashes a line as the tree does, and takes no context attribute for a limit', async () => {
    const pool = createPool(service.databaseUrl);
    const { position } = await succeed(print(service, 'book', { context: { exhausted: true, name: 'é' } }));
    const range = { after: position - 1, through: position };
    expect(await readWantedEvents(pool, ['LimitReached'], range)).toEqual({ events: [], through: position });
    const [event] = (await readWantedEvents(pool, ['LicenseGranted'], range)).events;
    expect(event!.leafHash).toEqual(hashLeaf(event!.line!));
    await pool.end();
  });

  it('shows a secret once and stores it encrypted, and shows an auditor no path', async () => {
    const { url } = await subscribe(['LimitReached']);
    const created = await service.cli(['webhooks', 'create', url, '--types', 'LimitReached, ApiKeyRevoked', '--json']);
    const { id, secret, types } = JSON.parse(created.stdout);
    expect(types).toEqual(['LimitReached', 'ApiKeyRevoked']);
    const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
    const [{ sealed_secret: sealed }] = await service.sql('SELECT * FROM webhooks WHERE id = $1', [id]);
    expect([key.length, sealed.includes(key), sealed.includes(secret)]).toEqual([32, false, false]);
    const listed = (await service.cli(['webhooks', '--json'])).stdout;
    expect([listed.includes(url), listed.includes('whsec_')]).toEqual([true, false]);
    const auditor = await withKey(service, { name: 'auditor', role: 'auditor' });
    expect((await allItems(auditor, '/v1/webhooks')).at(-1).url).toBe(new URL(url).origin);
    expect((await service.cli(['webhooks', 'delete', id])).status).toBe(0);
    for (const gone of [service.delete(`/v1/webhooks/${id}`), service.post(`/v1/webhooks/${id}/resume`)]) {
      expect((await gone).body).toMatchObject({ status: 404, code: 'webhook_not_found' });
    }
  });

  it('gives a repeat the first webhook and its secret, until that is deleted', async () => {
    const { url } = await subscribe(['LimitReached']);
    const create = () =>
      service.cli(['webhooks', 'create', url, '--types=LimitReached', '--idempotency-key=a', '--json']);
    const first = JSON.parse((await create()).stdout);
    await grant();
    const repeat = () => service.post('/v1/webhooks', { url, types: ['LimitReached'] }, { 'idempotency-key': 'a' });
    expect((await repeat()).body).toEqual(first);
    expect(JSON.stringify(await service.sql('SELECT * FROM creations'))).not.toMatch(/whsec_|http/);
    await succeed(service.delete(`/v1/webhooks/${first.id}`));
    expect((await repeat()).body).toMatchObject({ status: 409, code: 'webhook_deleted' });
  });

  it('refuses bad input, a private address by default, a key revoked a moment ago, and endpoint 101', async () => {
    const { url } = await subscribe(['LimitReached']);
    const body = { url, types: ['LimitReached'] };
    const before = await allItems(service, '/v1/webhooks');
    for (const [change, field] of [
      [{ types: [] }, 'types'],
      [{ types: ['Granted'] }, 'types[0]'],
      [{ url: 'a' }, 'url'],
    ] as const) {
      expect((await service.post('/v1/webhooks', { ...body, ...change })).body).toMatchObject({ status: 400, field });
    }
    const guarded = await service.startApi({ ACCPL_WEBHOOK_ALLOW_PRIVATE: '' });
    expect((await guarded.post('/v1/webhooks', body)).body).toMatchObject({ status: 400, code: 'private_address' });
    const admin = await withKey(service, { name: 'leaver', role: 'admin' });
    await admin.get('/v1/me');
    await succeed(guarded.delete(`/v1/keys/${admin.id}`));
    expect((await admin.post('/v1/webhooks', body)).status).toBe(401);

    const answers = [];
    while (answers.length < 100)
      answers.push(...(await Promise.all(Array.from({ length: 10 }, () => service.post('/v1/webhooks', body)))));
    expect(answers.filter((answer) => answer.body.code === 'too_many_webhooks')).toHaveLength(before.length);
    expect(await allItems(service, '/v1/webhooks')).toHaveLength(100);
  });
});
