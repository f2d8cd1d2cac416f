import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AccplClient } from '#client';
import { succeed } from '../support/history.js';
import { eventually, startService, type HttpClient, type HttpResponse, type Service } from '../support/index.js';
import { allItems, usesOf, withKey } from '../support/licensing.js';
import { amendPlays, appendedBy, issuePlays, play } from '../support/plans.js';

const PLAYER = 'https://player.example';
const STREAM = 'lease[PT10M max PT12H]';
const ONE_STREAM = `and[${STREAM}, atOnce[1]]`;

let service: Service;
let second: HttpClient;
let shop: Awaited<ReturnType<typeof withKey>>;
let rival: HttpClient;
beforeAll(async () => {
  service = await startService({ env: { ACCPL_CORS_ORIGINS: PLAYER } });
  second = await service.startApi();
  shop = await withKey(service, { name: 'shop', role: 'platform' });
  rival = await withKey(service, { name: 'rival', role: 'platform' });
});
afterAll(() => service.stop());

const send = (api: HttpClient, what: string, { id }: { id: string }, headers = {}) =>
  api.post(`/v1/licenses/${id}/${what}`, undefined, headers);
const outcome = ({ status, body }: HttpResponse) => [status, body.code];

async function leased(name: string, prerequisite = ONE_STREAM, api: HttpClient = shop) {
  await issuePlays(service, name, prerequisite);
  return (await play(api, name)).license;
}

describe('with an API key', () => {
  it('a renewal moves the end, charges nothing, and gives a token that is its receipt', async () => {
    const license = await leased('renewed', `and[${STREAM}, count[1]]`);
    const renew = () => succeed(send(shop, 'renew', license, { 'idempotency-key': 'beat-1' }));
    const renewal = await renew();
    const leaseEndsAt = new Date(Date.parse(renewal.time) + 600_000).toISOString();
    expect(renewal).toMatchObject({ granted: true, endsAt: leaseEndsAt, license: { id: license.id, leaseEndsAt } });
    const claims = decodeJwt(renewal.license.token);
    expect(claims).toMatchObject({ jti: license.id, position: renewal.position, sub: 'Alice', asset: 'renewed' });
    expect(claims.leaf).not.toBe(decodeJwt(license.token).leaf);
    expect(await renew()).toEqual(renewal);
    expect((await shop.get(`/v1/licenses/${license.id}`)).body.license.leaseEndsAt).toBe(leaseEndsAt);
    expect(await usesOf(service, 'renewed')).toBe(1);
  });

  it('a refused renewal is recorded, and leaves the lease open', async () => {
    const license = await leased('refused');
    await amendPlays(service, 'refused', `and[${STREAM}, not[Alice]]`);
    const appended = await appendedBy(service, async () => {
      const { body } = await send(shop, 'renew', license);
      expect(body).toMatchObject({ status: 403, code: 'renewal_refused', granted: false, license: null });
      expect(body).toMatchObject({ reason: 'prerequisite_failed', why: expect.stringContaining('not[Alice]') });
    });
    expect(appended).toEqual(['RenewalRefused']);
    expect(await allItems(shop, '/v1/leases?asset=refused')).toMatchObject([{ leaseEndsAt: license.leaseEndsAt }]);
  });

  it("an admin's release frees the seat on every process at once, and is one event however often it is sent", async () => {
    const license = await leased('stuck');
    expect((await play(second, 'stuck')).reason).toBe('limit_reached');
    const appended = await appendedBy(service, async () => {
      for (const api of [service, shop]) {
        expect((await send(api, 'release', license)).body).toEqual({ id: license.id, released: true });
      }
    });
    expect(appended).toEqual(['LeaseReleased']);
    expect((await play(second, 'stuck')).reason).toBe('permitted');
    expect(await usesOf(service, 'stuck')).toBe(2);
  });

  it('a lease that lapsed cannot take its seat back from the next device', async () => {
    const policy = (device: string, term: string) =>
      `and[oneOf[device, {${device}}], lease[${term} max P1D]] =>_${device} play`;
    const terms = `atOnce[1] -> and[${policy('tv', 'PT1S')}, ${policy('phone', 'PT1H')}]`;
    await succeed(service.post('/v1/agreements', `agreement asleep for Alice about asleep with ${terms}.`));
    const on = (device: string) => play(shop, 'asleep', { context: { device } });
    const { license } = await on('tv');
    await eventually(async () => (await on('phone')).granted);
    expect((await send(shop, 'renew', license)).body.reason).toBe('lease_ended');
    expect((await on('tv')).reason).toBe('limit_reached');
    expect(await allItems(shop, '/v1/leases?agreement=asleep')).toMatchObject([{ policy: 'phone' }]);
  });

  it("a plain license is 409, and another platform's is 404", async () => {
    const [plain, lease] = [await leased('plain', 'true'), await leased('private')];
    for (const what of ['renew', 'release']) {
      expect(outcome(await send(shop, what, plain))).toEqual([409, 'not_a_lease']);
      expect(outcome(await send(rival, what, lease))).toEqual([404, 'license_not_found']);
    }
    expect((await play(rival, 'private', { replaces: lease.id })).code).toBe('license_not_found');
  });

  it("a refused replacement leaves the old lease, and another subject's lease is not replaced", async () => {
    const { id } = await leased('episodes');
    expect((await play(shop, 'episodes', { replaces: id, quantity: 2 })).reason).toBe('limit_reached');
    expect((await play(shop, 'episodes', { replaces: id, subject: 'Bob' })).reason).toBe('limit_reached');
    expect(await allItems(shop, '/v1/leases?asset=episodes')).toMatchObject([{ id }]);
  });

  it('a platform cannot refund a lease that a grant has relied on', async () => {
    const terms = 'true -> and[lease[P2D] =>_start start, holds[start] =>_watch play]';
    await succeed(service.post('/v1/agreements', `agreement rented for Alice about rented with ${terms}.`));
    const { license } = await play(shop, 'rented', { action: 'start' });
    expect((await play(shop, 'rented')).endsAt).toBe(license.leaseEndsAt);
    expect(outcome(await send(shop, 'refund', license))).toEqual([403, 'lease_relied_on']);
    expect((await send(service, 'refund', license)).status).toBe(200);
  });
});

describe("with the lease's own token", () => {
  it("a renewal must keep its distance, and is then recorded as the grant's actor's", async () => {
    const license = await leased('viewer');
    const viewer = service.as(license.token);
    const early = await send(viewer, 'renew', license, { origin: PLAYER });
    expect(outcome(early)).toEqual([429, 'rate_limited']);
    expect(early.headers.get('retry-after')).toBe(String(early.body.retryAfter));
    expect(early.headers.get('access-control-expose-headers')).toMatch(/retry-after/i);

    // The gap follows the present term, while the lease keeps its ten minutes.
    await amendPlays(service, 'viewer', 'lease[PT1S max PT12H]');
    await sleep(350);
    const renewal = await succeed(send(viewer, 'renew', license));
    expect(renewal.license.leaseEndsAt).toBe(license.leaseEndsAt);
    const [event] = (await service.get(`/v1/ledger/events?after=${renewal.position - 1}`)).body.items;
    expect(event).toMatchObject({ type: 'LicenseRenewed', actor: { key: shop.id, client: 'shop' } });
    expect((await send(service.as(renewal.license.token), 'release', license)).status).toBe(200);
    expect(await allItems(shop, '/v1/leases?asset=viewer')).toEqual([]);
  });

  it('a refusal is answered but not recorded, and quotes no terms', async () => {
    const license = await leased('unrecorded');
    await amendPlays(service, 'unrecorded', `and[${STREAM}, {Bob, Carol}]`);
    const appended = await appendedBy(service, async () => {
      const { body } = await send(service.as(license.token), 'renew', license);
      expect(body).toMatchObject({ code: 'renewal_refused', reason: 'prerequisite_failed', position: null });
      expect(JSON.stringify(body)).not.toContain('Carol');
    });
    expect(appended).toEqual([]);
  });

  it('still works after the key that asked is revoked', async () => {
    const old = await withKey(service, { name: 'old', role: 'platform' });
    const license = await leased('rekeyed', ONE_STREAM, old);
    await succeed(service.delete(`/v1/keys/${old.id}`));
    expect((await send(service.as(license.token), 'release', license)).status).toBe(200);
  });

  it('reaches no other license or route, and must be whole and unexpired', async () => {
    const [own, other, brief] = [await leased('own'), await leased('other'), await leased('brief', 'lease[PT1S]')];
    const viewer = service.as(own.token);
    const spliced = own.token.replace(/[^.]+$/, other.token.split('.')[2]);
    await sleep(1000);
    for (const what of ['renew', 'release']) {
      expect(outcome(await send(viewer, what, other))).toEqual([403, 'forbidden']);
      expect(outcome(await send(service.as(spliced), what, own))).toEqual([401, 'invalid_token']);
      expect(outcome(await send(service.as(brief.token), what, brief))).toEqual([401, 'license_expired']);
    }
    expect([(await send(viewer, 'refund', own)).status, (await viewer.get('/v1/leases')).status]).toEqual([401, 401]);
  });

  it.each(['renew', 'release'])('%s is open to pages of the listed origins alone', async (what) => {
    const allowedFor = async (origin: string) => {
      const asking = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' };
      const url = `${service.url}/v1/licenses/lic_1_0/${what}`;
      const preflight = await fetch(url, { method: 'OPTIONS', headers: { origin, ...asking } });
      const refusal = await send(service.as(undefined), what, { id: 'lic_1_0' }, { origin });
      return [preflight, refusal].map(({ headers }) => headers.get('access-control-allow-origin'));
    };
    expect(await allowedFor(PLAYER)).toEqual([PLAYER, PLAYER]);
    expect(await allowedFor('https://other.example')).toEqual([null, null]);
  });
});

describe('a license that was given back', () => {
  it.each([
    ['refunded', 'license_refunded', (license) => send(shop, 'refund', license)],
    ['released', 'lease_ended', (license) => send(shop, 'release', license)],
    ['replaced', 'lease_ended', (license) => play(shop, 'replaced', { replaces: license.id })],
  ])('%s: no repeat and no read gives its token again', async (asset, code, giveBack) => {
    await issuePlays(service, asset, ONE_STREAM);
    const { license } = await play(shop, asset, {}, asset);
    const renew = () => send(shop, 'renew', license, { 'idempotency-key': `${asset}-renewal` });
    await succeed(renew());
    await giveBack(license);

    const requests = [{ subject: 'Alice', action: 'play', asset, idempotencyKey: asset }];
    const { items } = await succeed(shop.post('/v1/licenses/batch', { requests }));
    for (const repeat of [await play(shop, asset, {}, asset), items[0], (await renew()).body]) {
      expect(repeat).toMatchObject({ status: 409, code, detail: expect.stringContaining('new Idempotency-Key') });
      expect(repeat).not.toHaveProperty('license');
    }
    const { body } = await shop.get(`/v1/licenses/${license.id}`);
    expect(body.refunded || body.released).toBe(true);
    expect(body.license).not.toHaveProperty('token');
  });

  it('under count[1], the retried job does not print beside the next one', async () => {
    await issuePlays(service, 'once', 'count[1]');
    await send(shop, 'refund', (await play(shop, 'once', {}, 'job-1')).license);
    expect((await play(shop, 'once', {}, 'job-1')).code).toBe('license_refunded');
    expect((await play(shop, 'once', {}, 'job-2')).granted).toBe(true);
    expect(await usesOf(service, 'once')).toBe(1);
  });
});

it("lists open leases by subject, asset or agreement, in pages, and only a platform's own", async () => {
  await issuePlays(service, 'listed', 'lease[forever]');
  const granted = [];
  for (const api of [shop, shop, rival, shop]) granted.push(await play(api, 'listed', { subject: 'Lena' }));
  const ids = granted.map(({ license }) => license.id);
  await send(shop, 'release', { id: ids[1] });
  const listed = async (api: HttpClient, query: string) =>
    (await allItems(api, `/v1/leases?${query}`, 1)).map(({ id }) => id);
  for (const query of ['subject=Lena', 'asset=listed', 'agreement=listed', 'subject=Lena&agreement=listed']) {
    expect(await listed(service, query)).toEqual([ids[0], ids[2], ids[3]]);
    expect(await listed(shop, query)).toEqual([ids[0], ids[3]]);
  }
  expect(await listed(service, 'subject=Lena&asset=other')).toEqual([]);
  const { request, time } = granted[2];
  expect(await allItems(rival, '/v1/leases')).toEqual([
    { id: ids[2], request, agreement: 'listed', policy: 'p', time, leaseEndsAt: null },
  ]);
  const narrowed = await withKey(service, { name: 'narrow', client: 'shop', role: 'platform', assetPrefix: 'z' });
  expect(await listed(narrowed, 'subject=Lena')).toEqual([]);
  const { next } = (await shop.get('/v1/leases?subject=Lena&limit=1')).body;
  const earlierCursor = JSON.parse(Buffer.from(next, 'base64url').toString()).join('_');
  expect((await shop.get(`/v1/leases?subject=Lena&after=${earlierCursor}`)).body.items).toMatchObject([{ id: ids[3] }]);
  expect((await service.get('/v1/leases?after=x')).body).toMatchObject({ status: 400, field: 'after' });
});

describe('an amendment', () => {
  it('of an anchor gives a new allowance with a warning, and amending it back restores the old entries', async () => {
    const anchoredIn = (year: number) => `quota[1 every P900Y anchor ${year}-01-01]`;
    await leased('anchored', anchoredIn(2020));
    expect((await amendPlays(service, 'anchored', anchoredIn(2021))).warnings).toMatchObject([{ type: 'new_meter' }]);
    const { license } = await play(shop, 'anchored');
    await succeed(send(shop, 'refund', license));
    await amendPlays(service, 'anchored', anchoredIn(2020));
    expect((await play(shop, 'anchored')).reason).toBe('limit_reached');
  });

  it('that adds atOnce warns that the open leases hold no seat', async () => {
    await leased('capped', STREAM);
    const { warnings } = await amendPlays(service, 'capped', ONE_STREAM);
    expect(warnings).toMatchObject([{ type: 'new_meter', detail: expect.stringContaining('hold no seat') }]);
    expect([(await play(shop, 'capped')).granted, (await play(shop, 'capped')).granted]).toEqual([true, false]);
  });
});

describe.each([
  ['one', () => [service]],
  ['two', () => [service, second]],
])('a race through %s of the processes', (count, processes) => {
  const race = (asset: string, more: (n: number) => object) =>
    Promise.all(Array.from({ length: 40 }, (_, n) => play(processes().at(-(n % 2))!, asset, more(n))));
  const tally = (answers: any[]) =>
    ['permitted', 'limit_reached'].map((reason) => answers.filter((answer) => answer.reason === reason).length);

  it.each([
    ['quota', 'quota[3 per subject]'],
    ['distinct', 'distinct[3 device per subject]'],
    ['atOnce', `and[${STREAM}, atOnce[3 per subject]]`],
  ])('passes no %s', async (type, meter) => {
    await issuePlays(service, `${type}-${count}`, meter);
    expect(tally(await race(`${type}-${count}`, (n) => ({ context: { device: `d${n}` } })))).toEqual([3, 37]);
  });

  it.each(['quota[3 per subject]', 'distinct[3 asset per subject]', 'atOnce[3 per subject]'])(
    "passes no guard's %s, whichever agreements grant",
    async (meter) => {
      const subject = `${meter.split('[')[0]}-${count}`;
      const titles = Array.from({ length: 40 }, (_, n) => `${subject}-${n}`);
      const agreements = [
        `guard for ${subject} about * with true -> ${meter} =>_p play.`,
        ...titles.map((title) => `agreement for ${subject} about ${title} with true -> ${STREAM} =>_p play.`),
      ];
      await succeed(service.post('/v1/agreements/batch', { agreements }));
      expect(tally(await race('', (n) => ({ subject, asset: titles[n] })))).toEqual([3, 37]);
    },
  );

  it('replaces one lease once', async () => {
    const { id } = await leased(`swap-${count}`, ONE_STREAM, service);
    expect(tally(await race(`swap-${count}`, () => ({ replaces: id })))).toEqual([1, 39]);
  });
});

it('the client renews, lists and releases, and returns a refused renewal as a value', async () => {
  const client = new AccplClient({ url: service.url, key: service.adminKey });
  const { id } = await leased('typed', ONE_STREAM, service);
  expect(await client.renew(id)).toMatchObject({ granted: true, license: { id } });
  const open = [];
  for await (const lease of client.leases({ asset: 'typed' })) open.push(lease.id);
  expect(open).toEqual([id]);
  expect(await client.release(id)).toEqual({ id, released: true });
  expect(await client.renew(id)).toMatchObject({ granted: false, reason: 'lease_ended' });
  await expect(client.renew('lic_0_0')).rejects.toMatchObject({ code: 'license_not_found' });
});
