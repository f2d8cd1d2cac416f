import { decodeJwt, jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { verifyToken } from '#client';
import { uuidOf } from '#drm';
import { eventually, startService, type Service } from '../support/index.js';

const KID = '00112233445566778899aabbccddeeff';
const SECRET = Buffer.alloc(32, 9);
const DELIVERED = [200, 200];
const refused = (code: string) => [code, code];

let service: Service;
let films = 0;

beforeAll(async () => {
  service = await startService({
    env: { ACCPL_CLEAR_KEY: 'true', ACCPL_AXINOM_KEY_ID: uuidOf(KID), ACCPL_AXINOM_KEY: SECRET.toString('base64') },
  });
});
afterAll(() => service.stop());

async function newFilm(policies: string) {
  const asset = `film${++films}`;
  const textOf = (terms: string) => `agreement ${asset} for Alice about ${asset} with true -> ${terms}.`;
  expect((await service.post('/v1/agreements', textOf(policies))).status).toBe(201);
  await service.put(`/v1/assets/${asset}/content-keys/${KID}`, { key: 'ab'.repeat(16) });
  return {
    asset,
    ask: async (action = 'play', extra = {}) =>
      (await service.post('/v1/licenses', { subject: 'Alice', action, asset, ...extra })).body,
    amend: async (terms: string) =>
      expect((await service.put(`/v1/agreements/${asset}`, textOf(terms))).status).toBe(200),
  };
}

const act = async (verb: string, { license }: any) => (await service.post(`/v1/licenses/${license.id}/${verb}`)).body;

/** What Clear Key and Axinom's route answer to a decision's token. */
async function keysFor({ license }: any) {
  const player = service.as(license.token);
  const answers = [await player.post('/v1/clearkey', { kids: [uuidOf(KID)] }), await player.post('/v1/drm/axinom')];
  return answers.map(({ status, body }) => body.code ?? status);
}

async function vendorTermOf({ license }: any) {
  const { body } = await service.as(license.token).post('/v1/drm/axinom');
  const { payload } = await jwtVerify<any>(body.token, SECRET);
  return [body.expiresAt, payload.expiration_date, payload.message.license.expiration_datetime];
}

describe('a renewed token', () => {
  it("gets the keys, and passes the client's check, after the grant's token has expired", async () => {
    const film = await newFilm('and[within[PT1S], lease[PT1H max PT9H]] =>_p play');
    const grant = await film.ask();
    await film.amend('lease[PT1H max PT9H] =>_p play');
    await eventually(async () => expect(await keysFor(grant)).toEqual(refused('license_expired')));

    const renewal = await act('renew', grant);
    expect(await keysFor(renewal)).toEqual(DELIVERED);
    const purpose = { jwks: (await service.get('/.well-known/jwks.json')).body, action: 'play', asset: film.asset };
    const claims = await verifyToken(renewal.license.token, purpose);
    expect(claims).toMatchObject({ jti: grant.license.id, position: renewal.position });
    expect(claims.leaf).not.toBe(decodeJwt(grant.license.token).leaf);
    await expect(verifyToken(grant.license.token, purpose)).rejects.toMatchObject({ code: 'invalid_token' });
    expect(await keysFor(grant)).toEqual(refused('license_expired'));
  });

  it('plays at the vendor until the end in its own event, and lends none of that to an earlier token', async () => {
    const film = await newFilm('lease[PT10M max PT9H] =>_p play');
    const grant = await film.ask();
    await film.amend('lease[PT2H max PT9H] =>_p play');
    const renewal = await act('renew', grant);
    expect(Date.parse(renewal.endsAt) - Date.parse(renewal.time)).toBe(2 * 3_600_000);
    for (const decision of [grant, renewal]) {
      const { expiresAt } = decision.license;
      expect(await vendorTermOf(decision)).toEqual([expiresAt, expiresAt, decision.endsAt]);
    }
  });
});

type Film = Awaited<ReturnType<typeof newFilm>>;
const ENDINGS: [string, string, (lease: any, film: Film) => Promise<unknown>][] = [
  ['released', 'lease_ended', (lease) => act('release', lease)],
  ['refunded', 'license_refunded', (lease) => act('refund', lease)],
];

describe('no more keys go to', () => {
  it.each([
    ...ENDINGS,
    ['replaced', 'lease_ended', (lease: any, film: Film) => film.ask('play', { replaces: lease.license.id })],
  ])('any token of a lease that was %s', async (_how, code, end) => {
    const film = await newFilm('lease[PT1H max PT9H] =>_p play');
    const [grant, other] = [await film.ask(), await film.ask()];
    const renewal = await act('renew', grant);
    expect([await keysFor(grant), await keysFor(renewal)]).toEqual([DELIVERED, DELIVERED]);
    await end(grant, film);
    expect([await keysFor(grant), await keysFor(renewal)]).toEqual([refused(code), refused(code)]);
    expect(await keysFor(other)).toEqual(DELIVERED);
  });

  it.each(ENDINGS)(
    'a license granted through `holds`, once the last lease behind it was %s',
    async (_how, _code, end) => {
      const film = await newFilm('and[lease[PT48H] =>_start start, holds[start] =>_watch play]');
      const [first, second] = [await film.ask('start'), await film.ask('start')];
      const requests = [{ subject: 'Alice', action: 'play', asset: film.asset, idempotencyKey: film.asset }];
      const askUnderOneKey = async () => (await service.post('/v1/licenses/batch', { requests })).body.items[0];
      const play = await askUnderOneKey();
      await end(first, film);
      expect(await keysFor(play)).toEqual(DELIVERED);
      expect(await askUnderOneKey()).toEqual(play);
      await end(second, film);
      expect(await keysFor(play)).toEqual(refused('lease_ended'));
      expect(JSON.stringify(await askUnderOneKey())).toContain('"code":"lease_ended"');
    },
  );
});

it('lets a device keep the keys of an offline lease, whatever its action, until a renewal says otherwise', async () => {
  const terms = (offline: string) =>
    `and[lease[P7D max P30D ${offline}] =>_d download, lease[forever offline] =>_k keep, lease[P7D] =>_p play]`;
  const film = await newFilm(terms('offline'));
  const [download, kept, play] = [await film.ask('download'), await film.ask('keep'), await film.ask()];
  const keeping = async ({ license }: any) => {
    const player = service.as(license.token);
    const { body } = await player.post('/v1/clearkey', { kids: [uuidOf(KID)], type: 'persistent-license' });
    const message = decodeJwt<any>((await player.post('/v1/drm/axinom')).body.token).message.license;
    return [license.offline, body.code ?? body.type, message.allow_persistence, message.expiration_datetime];
  };
  const renewal = await act('renew', download);
  for (const each of [download, renewal])
    expect(await keeping(each)).toEqual([true, 'persistent-license', true, each.license.leaseEndsAt]);
  expect(await keeping(kept)).toEqual([true, 'persistent-license', true, undefined]);
  const aDayOn = new Date(Date.parse(play.time) + 86_400_000).toISOString();
  expect(await keeping(play)).toEqual([undefined, 'invalid_field', false, aDayOn]);

  await film.amend(terms(''));
  expect(await keysFor(renewal)).toEqual(DELIVERED);
  const online = await act('renew', download);
  expect(online.license.offline).toBeUndefined();
  for (const each of [online, renewal]) expect(await keysFor(each)).toEqual(refused('not_a_play_license'));
});
