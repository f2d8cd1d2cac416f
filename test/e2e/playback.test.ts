import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AccplClient } from '#client';
import { eventually, startService, type HttpClient, type Service } from '../support/index.js';

const HD = { kid: '00112233445566778899aabbccddeeff', key: 'fbffbf0102030405060708090a0b0c0d' };
const UHD = { kid: 'ffeeddccbbaa99887766554433221100', key: '202122232425262728292a2b2c2d2e2f' };
const PLAYER = 'https://player.example';
const base64url = (hex: string) => Buffer.from(hex, 'hex').toString('base64url');
const jwk = ({ kid, key }: typeof HD) => ({ kty: 'oct', kid: base64url(kid), k: base64url(key) });

let service: Service;
let platform: HttpClient;
let films = 0;

beforeAll(async () => {
  service = await startService({ env: { ACCPL_CORS_ORIGINS: PLAYER, ACCPL_LOG_LEVEL: 'debug' } });
  platform = service.as((await service.post('/v1/keys', { name: 'shop', role: 'platform' })).body.secret);
});
afterAll(() => service.stop());

const keyPath = (asset: string, kid: string) => `/v1/assets/${encodeURIComponent(asset)}/content-keys/${kid}`;

async function newFilm(prerequisite = 'true') {
  const id = `film${++films}`;
  const asset = `gid://films/${films}#é`;
  const policies = 'and[true =>_watch play, true =>_poster print]';
  await service.post(
    '/v1/agreements',
    `agreement ${id} for Alice about "${asset}" with ${prerequisite} -> ${policies}.`,
  );
  expect((await service.put(keyPath(asset, HD.kid), { key: HD.key })).status).toBe(200);
  const license = async (extra = {}) =>
    (await platform.post('/v1/licenses', { subject: 'Alice', action: 'play', asset, ...extra })).body.license;
  return { id, asset, license };
}

const ask = (token: string | undefined, kids = [HD.kid], headers = {}) =>
  service.as(token).post('/v1/clearkey', { kids: kids.map(base64url), type: 'temporary' }, headers);
const outcome = ({ status, body }: { status: number; body: any }) => [status, body.code];
const deliveries = async (id: string) =>
  (await service.sql('SELECT line FROM events'))
    .map(({ line }) => JSON.parse(line))
    .filter(({ type, data }) => type === 'ContentKeyDelivered' && data.license === id);

describe('a play license', () => {
  it('gets its keys with no Content-Type, as Shaka Player asks', async () => {
    const { token } = await (await newFilm()).license();
    const response = await fetch(`${service.url}/v1/clearkey`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: Buffer.from(JSON.stringify({ kids: [base64url(HD.kid)], type: 'temporary' })),
    });
    expect(await response.json()).toEqual({ keys: [jwk(HD)], type: 'temporary' });
    expect(response.headers.get('cache-control')).toBe('no-store');
  });

  it("has one delivery event, and is then only an admin's to refund", async () => {
    const { id, token } = await (await newFilm()).license();
    const answers = await Promise.all(Array.from({ length: 10 }, () => ask(token)));
    expect(answers.map(({ status }) => status)).toEqual(Array(10).fill(200));
    expect(await deliveries(id)).toMatchObject([{ actor: { client: 'shop' }, data: { kids: [HD.kid] } }]);
    expect(outcome(await platform.post(`/v1/licenses/${id}/refund`))).toEqual([403, 'content_key_delivered']);
    expect((await service.post(`/v1/licenses/${id}/refund`)).status).toBe(200);
    expect(outcome(await ask(token))).toEqual([403, 'license_refunded']);
  });

  it('gets an HLS key by its header or its address, which is never logged', async () => {
    const film = await newFilm();
    const { id, token } = await film.license();
    await service.put(keyPath(film.asset, UHD.kid), { key: UHD.key, prerequisite: 'atLeast[resolution, 2160]' });
    const askFor = (path: string) => service.as(undefined).get(`/v1/hls/${path}`, { 'x-request-id': 'for-hls' });
    const refused = [
      HD.kid,
      `${HD.kid}?token=${token}x`,
      `${UHD.kid}?token=${token}`,
      `${'0'.repeat(32)}?token=${token}`,
      `%zz?token=${token}`,
    ];
    expect((await Promise.all(refused.map(askFor))).map(({ status }) => status)).toEqual([401, 401, 403, 404, 400]);
    expect(await deliveries(id)).toEqual([]);

    const response = await fetch(`${service.url}/v1/hls/${HD.kid}?CMCD=ot%3Dk&token=${token}`, {
      headers: { origin: PLAYER, 'x-request-id': 'the-last' },
    });
    expect(Buffer.from(await response.arrayBuffer()).toString('hex')).toBe(HD.key);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'cache-control': 'no-store',
      'access-control-allow-origin': PLAYER,
    });
    expect(Buffer.from(await new AccplClient({ url: service.url }).hlsKey(HD.kid, token)).toString('hex')).toBe(HD.key);
    expect(await deliveries(id)).toMatchObject([{ data: { kids: [HD.kid] } }]);
    await eventually(() =>
      expect(service.process.output).toContain('"requestId":"the-last","route":"GET /v1/hls/:kid"'),
    );
    expect(service.process.output).not.toContain(token.split('.')[2]);
  });

  it('gets either its key or its refund in a race, never both', async () => {
    const film = await newFilm();
    for (let round = 0; round < 15; round++) {
      const { id, token } = await film.license();
      const refund = new Promise((resolve) => setTimeout(resolve, round)).then(() =>
        platform.post(`/v1/licenses/${id}/refund`),
      );
      const answers = await Promise.all([ask(token), refund]);
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
    }
  });

  it("gets no other asset's key, and keeps its refund", async () => {
    const [film, other] = [await newFilm(), await newFilm()];
    await service.put(keyPath(other.asset, UHD.kid), { key: UHD.key });
    const { id, token } = await film.license();
    expect(outcome(await ask(token, [UHD.kid]))).toEqual([404, 'content_key_not_found']);
    expect((await platform.post(`/v1/licenses/${id}/refund`)).status).toBe(200);
  });

  it.each([['atLeast[resolution, 2160]'], [[{ type: 'atLeast', attribute: 'resolution', value: 2160 }]]])(
    'gets only the keys whose prerequisite its context meets (%j)',
    async (prerequisite) => {
      const film = await newFilm();
      await service.put(keyPath(film.asset, UHD.kid.toUpperCase()), { key: UHD.key, prerequisite });
      const keysFor = async (context?: object) =>
        (await ask((await film.license({ context })).token, [UHD.kid, HD.kid, HD.kid])).body.keys;
      expect(await keysFor({ resolution: 2160 })).toEqual([jwk(UHD), jwk(HD)]);
      expect(await keysFor({ resolution: 1080 })).toEqual([jwk(HD)]);
      expect(await keysFor()).toEqual([jwk(HD)]);
      expect(outcome(await ask((await film.license()).token, [UHD.kid]))).toEqual([403, 'content_key_withheld']);
    },
  );

  it('does not get round the exclusion on a key by writing its code in another case', async () => {
    const film = await newFilm();
    await service.put(keyPath(film.asset, UHD.kid), { key: UHD.key, prerequisite: 'not[oneOf[territory, {GB}]]' });
    const answerIn = async (territory: string) =>
      (await ask((await film.license({ context: { territory } })).token, [UHD.kid])).status;
    expect(await Promise.all(['GB', 'gb', 'Gb', 'FR', 'fr'].map(answerIn))).toEqual([403, 403, 403, 200, 200]);
  });

  it('stops with its agreement', async () => {
    const film = await newFilm();
    const { token } = await film.license();
    expect((await ask(token)).status).toBe(200);
    await service.post(`/v1/agreements/${film.id}/revoke`);
    expect(outcome(await ask(token))).toEqual([403, 'agreement_revoked']);
  });

  it('stops when it expires', async () => {
    const { token } = await (await newFilm('within[PT1S]')).license();
    await eventually(async () => expect(outcome(await ask(token))).toEqual([401, 'license_expired']));
  });

  it('works across a rotation of the signing keys', async () => {
    const film = await newFilm();
    const before = await film.license();
    expect((await service.cli(['rotate', '--now'])).status).toBe(0);
    for (const { token } of [before, await film.license()]) expect((await ask(token)).body.keys).toEqual([jwk(HD)]);
  });
});

describe('the key route', () => {
  it('refuses whatever is not a play token of this service', async () => {
    const film = await newFilm();
    const [play, print] = [(await film.license()).token, (await film.license({ action: 'print' })).token];
    expect(outcome(await ask(print))).toEqual([403, 'not_a_play_license']);
    const claims = play.split('.')[1];
    const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`;
    for (const token of [undefined, 'a.b.c', service.adminKey, print.split('.').with(1, claims).join('.'), unsigned]) {
      expect(outcome(await ask(token))).toEqual([401, 'invalid_token']);
    }
  });

  it("names the settings that a vendor's route lacks", async () => {
    const { status, body } = await service.as((await (await newFilm()).license()).token).post('/v1/drm/axinom');
    expect([status, body.code, body.detail]).toEqual([
      404,
      'drm_not_configured',
      expect.stringContaining('ACCPL_AXINOM_KEY'),
    ]);
  });

  it('names what is wrong with a request', async () => {
    const player = service.as((await (await newFilm()).license()).token);
    for (const [body, status, cause] of [
      [undefined, 400, 'the body is required'],
      ['{"kids":', 400, 'line 1'],
      [{ kids: [] }, 400, 'kids'],
      [{ kids: [HD.kid] }, 400, 'kids[0]'],
      [{ kids: [base64url(HD.kid)], type: 'persistent-license' }, 400, 'temporary'],
      [' '.repeat(9000), 413, '8 KiB'],
    ] as const) {
      expect(await player.post('/v1/clearkey', body)).toMatchObject({
        status,
        body: { detail: expect.stringContaining(cause) },
      });
    }
  });

  it('is open to the listed origins alone, also where it refuses', async () => {
    const preflight = (origin: string) =>
      fetch(`${service.url}/v1/clearkey`, { method: 'OPTIONS', headers: { origin } });
    const allowed = ({ headers }: { headers: Headers }) => headers.get('access-control-allow-origin');
    const listed = await preflight(PLAYER);
    expect([listed.status, allowed(listed)]).toEqual([204, PLAYER]);
    expect(listed.headers.get('access-control-allow-headers')).toContain('authorization');
    expect(allowed(await preflight(`${PLAYER}.test`))).toBeNull();
    expect(allowed(await ask(undefined, [HD.kid], { origin: PLAYER }))).toBe(PLAYER);
    expect(allowed(await service.get('/v1/agreements', { origin: PLAYER }))).toBeNull();
  });

  it('allows any header to a listed origin, and credentials only to one that is named', async () => {
    const open = await service.startApi({ ACCPL_CORS_ORIGINS: `*,${PLAYER}`, ACCPL_CLEAR_KEY: 'false' });
    expect(outcome(await open.get(`/v1/hls/${HD.kid}`))).toEqual([403, 'clear_key_disabled']);
    const asked = 'authorization,cmcd-request,cmcd-session';
    const allowedTo = async (url: string, origin: string) => {
      const headers = { origin, 'access-control-request-headers': asked };
      const response = await fetch(`${url}/v1/clearkey`, { method: 'OPTIONS', headers });
      return ['origin', 'credentials', 'headers'].map((name) => response.headers.get(`access-control-allow-${name}`));
    };
    expect(await allowedTo(open.url, PLAYER)).toEqual([PLAYER, 'true', asked]);
    expect(await allowedTo(open.url, 'https://other.example')).toEqual(['*', null, asked]);
    expect(await allowedTo(service.url, 'https://other.example')).toEqual([null, null, null]);
    await open.stop();
  });
});

describe('a content key', () => {
  it("is an admin's to store, as hex with a prerequisite on the context", async () => {
    const path = keyPath('film', HD.kid);
    expect((await platform.put(path, { key: HD.key })).status).toBe(403);
    for (const [where, body, field] of [
      [path, { key: HD.key.slice(1) }, 'key'],
      [path.slice(0, -1), { key: HD.key }, 'kid'],
      [path, { key: HD.key, prerequisites: 'atLeast[age, 18]' }, 'prerequisites'],
      [path, { key: HD.key, prerequisite: 'not[count[1]]' }, 'prerequisite'],
    ] as const) {
      const response = await service.put(where, body);
      expect(response).toMatchObject({ status: 400, body: { field } });
      expect(JSON.stringify(response.body)).not.toContain(HD.key.slice(1));
    }
  });

  it('is nowhere in the clear', async () => {
    await ask((await (await newFilm()).license()).token);
    const rows = await service.sql('SELECT k::text AS text FROM content_keys k UNION ALL SELECT line FROM events');
    const everything = rows.map(({ text }) => text).join() + service.process.output;
    expect(everything).toContain(HD.kid);
    expect(everything).not.toContain(HD.key);
    expect(everything).not.toContain(base64url(HD.key));
  });

  it('is useless once its prerequisite is removed in the database, until it is stored again', async () => {
    const film = await newFilm();
    await service.put(keyPath(film.asset, HD.kid), { key: HD.key, prerequisite: 'atLeast[age, 18]' });
    await service.sql(`UPDATE content_keys SET prerequisite = '[]' WHERE asset = $1`, [film.asset]);
    const { id, token } = await film.license();
    expect((await ask(token)).status).toBe(500);
    expect(await deliveries(id)).toEqual([]);
    await service.put(keyPath(film.asset, HD.kid), { key: UHD.key });
    expect((await ask(token)).body.keys).toEqual([jwk({ kid: HD.kid, key: UHD.key })]);
  });
});
