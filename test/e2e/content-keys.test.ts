import { createDecipheriv } from 'node:crypto';
import { jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AccplClient } from '#client';
import { uuidOf } from '#drm';
import { cpixOf, keyElement, signed } from '../../libs/drm/src/testing/cpix.js';
import { startService, type HttpClient, type Service } from '../support/index.js';
import { allItems, withKey } from '../support/licensing.js';

const HD = { kid: '00112233445566778899aabbccddeeff', key: 'fbffbf0102030405060708090a0b0c0d' };
const UHD = { kid: 'ffeeddccbbaa99887766554433221100', key: '202122232425262728292a2b2c2d2e2f' };
const BOTH = cpixOf(keyElement(UHD), keyElement(HD));
const IN_4K = [{ type: 'atLeast', attribute: 'resolution', value: 2160 }];
const IV = { hex: 'fb'.repeat(16), base64: '+/v7+/v7+/v7+/v7+/v7+w==' };
const SECRET = Buffer.alloc(32, 9);
const PLAYER = 'https://player.example';

let service: Service;
let platform: HttpClient;
let films = 0;

beforeAll(async () => {
  service = await startService({
    env: {
      ACCPL_CORS_ORIGINS: PLAYER,
      ACCPL_AXINOM_KEY_ID: '00000000-0000-4000-8000-000000000001',
      ACCPL_AXINOM_KEY: SECRET.toString('base64'),
    },
  });
  platform = await withKey(service, { name: 'shop', role: 'platform' });
});
afterAll(() => service.stop());

const outcome = ({ status, body }: { status: number; body: any }) => [status, body.code];
const ask = (token?: string) => service.as(token).post('/v1/drm/axinom', undefined, { origin: PLAYER });
const payloadFor = async (token: string) => (await jwtVerify<any>((await ask(token)).body.token, SECRET)).payload;

async function newFilm(prerequisite = 'true') {
  const asset = `film${++films}`;
  await service.post(
    '/v1/agreements',
    `agreement ${asset} for Alice about ${asset} with ${prerequisite} -> true =>_p play.`,
  );
  const decide = async (context?: object) =>
    (await platform.post('/v1/licenses', { subject: 'Alice', action: 'play', asset, context })).body;
  /** The keys as the vendor would decrypt them. */
  const keysFor = async (context?: object) =>
    (await payloadFor((await decide(context)).license.token)).message.content_keys_source.inline.map((entry: any) => {
      const kid = entry.id.replaceAll('-', '');
      const decipher = createDecipheriv('aes-256-cbc', SECRET, Buffer.from(kid, 'hex')).setAutoPadding(false);
      return { kid, key: decipher.update(entry.encrypted_key, 'base64', 'hex'), iv: entry.iv };
    });
  return { asset, path: `/v1/assets/${asset}/content-keys`, decide, keysFor };
}

describe('a CPIX import', () => {
  it('stores the picked keys under the prerequisite, and leaves stored terms alone', async () => {
    const { asset, path, keysFor } = await newFilm();
    const first = await service.post(`${path}?kid=${uuidOf(UHD.kid)}&prerequisite=atLeast[resolution,2160]`, BOTH);
    expect([first.status, first.body]).toEqual([200, { items: [{ kid: UHD.kid }], replaced: [], warnings: [] }]);
    const corrected = { ...UHD, key: 'ab'.repeat(16) };
    const second = await service.post(path, cpixOf(keyElement(corrected), keyElement(HD)));
    expect(second.body).toEqual({ items: [{ kid: UHD.kid }, { kid: HD.kid }], replaced: [UHD.kid], warnings: [] });
    expect(await allItems(service, path, 1)).toEqual([
      { asset, kid: HD.kid, prerequisite: [] },
      { asset, kid: UHD.kid, prerequisite: IN_4K },
    ]);
    expect([await keysFor(), await keysFor({ resolution: 2160 })]).toEqual([[HD], [HD, corrected]]);
  });

  it('stores nothing from a request with one fault', async () => {
    const { path } = await newFilm();
    for (const [query, body] of [
      ['', cpixOf(keyElement(HD), keyElement({ ...UHD, key: 'ab' }))],
      [`?kid=${HD.kid}&kid=${'0'.repeat(32)}`, BOTH],
      ['', cpixOf(keyElement(HD, 'contentId="one"'), keyElement(UHD, 'contentId="two"'))],
      ['?kid=', BOTH],
      ['?prerequisite=', BOTH],
      ['?prerequisite=count[1]', BOTH],
      ['', undefined],
    ]) {
      expect((await service.post(path + query, body)).status, query).toBe(400);
    }
    expect(await allItems(service, path)).toEqual([]);
  });

  it("keeps a key's IV for as long as the key, and sends it to the vendor", async () => {
    const { asset, path, keysFor } = await newFilm();
    const replacedBy = async (key: typeof HD, iv?: string) =>
      (await service.post(path, cpixOf(keyElement(key, iv && `explicitIV="${iv}"`)))).body.replaced;
    expect([await replacedBy(HD), await replacedBy(HD, IV.base64), await replacedBy(HD)]).toEqual([[], [], []]);
    expect(await keysFor()).toEqual([{ ...HD, iv: IV.base64 }]);
    expect(await allItems(service, path)).toEqual([{ asset, kid: HD.kid, iv: IV.hex, prerequisite: [] }]);
    expect(await replacedBy(HD, 'A'.repeat(22))).toEqual([HD.kid]);
    const other = { ...HD, key: UHD.key };
    expect([await replacedBy(other), await keysFor()]).toEqual([[HD.kid], [other]]);

    const put = async (iv: string) => (await service.put(`${path}/${HD.kid}`, { key: HD.key, iv })).body;
    expect(await put(IV.hex.toUpperCase())).toMatchObject({ iv: IV.hex, replaced: true });
    expect(await put(IV.base64)).toEqual({ asset, kid: HD.kid, iv: IV.hex, prerequisite: [] });
    expect(await put('fb')).toMatchObject({ status: 400, field: 'iv' });
    expect(await keysFor()).toEqual([{ ...HD, iv: IV.base64 }]);
    await service.sql('UPDATE content_keys SET iv = NULL WHERE asset = $1', [asset]);
    expect(outcome(await service.post(path, BOTH))).toEqual([409, 'content_key_unreadable']);
  });

  it('says what it replaced and ignored, to a repeat too, and replaces nothing where told not to', async () => {
    const { asset, path, keysFor } = await newFilm();
    const old = { ...HD, key: UHD.key };
    await service.put(`${path}/${HD.kid}`, { key: old.key });
    const refusal = { status: 409, code: 'content_key_differs', kids: [HD.kid] };
    expect((await service.post(`${path}?replace=false`, BOTH)).body).toMatchObject(refusal);
    const run = (...flags: string[]) =>
      service.cli(['content-keys', 'import', asset, '-', ...flags], { input: signed(BOTH) });
    expect(await run('--no-replace')).toMatchObject({ status: 1, stderr: expect.stringContaining(HD.kid) });
    expect(await keysFor()).toEqual([old]);
    expect((await run()).stderr).toMatch(new RegExp(`^warning: ${HD.kid} had another value.*\\nwarning: .*is signed`));

    await service.put(`${path}/${HD.kid}`, { key: old.key });
    const admin = new AccplClient({ url: service.url, key: service.adminKey });
    const send = (cpix: string) => admin.importContentKeys(asset, cpix, {}, { idempotencyKey: asset });
    const first = await send(signed(BOTH));
    expect(first).toMatchObject({ replaced: [HD.kid], warnings: [{ type: 'signature_ignored' }] });
    expect(await send(signed(BOTH))).toEqual(first);
    await expect(send(cpixOf(keyElement(old)))).rejects.toMatchObject({ code: 'idempotency_mismatch' });
    expect(await keysFor()).toEqual([HD, UHD]);
  });

  it('never seals as genuine the terms that were edited in the database', async () => {
    const { asset, path, decide } = await newFilm();
    await service.put(`${path}/${UHD.kid}`, { key: UHD.key, usagePolicy: { widevine: { hdcp: '2.2' } } });
    await service.sql('UPDATE content_keys SET usage_policy = NULL WHERE asset = $1', [asset]);
    expect(outcome(await service.post(path, BOTH))).toEqual([409, 'content_key_unreadable']);
    expect(await allItems(service, path)).toHaveLength(1);
    expect((await ask((await decide()).license.token)).status).toBe(500);
  });

  it('keeps the terms of a PUT that races it', async () => {
    for (let round = 0; round < 5; round++) {
      const { path, keysFor } = await newFilm();
      const answers = await Promise.all([
        service.post(path, BOTH),
        service.put(`${path}/${UHD.kid}`, { key: HD.key, prerequisite: IN_4K }),
        service.post(path, cpixOf(keyElement(HD), keyElement(UHD))),
      ]);
      expect([answers.map(({ status }) => status), await keysFor()]).toEqual([[200, 200, 200], [HD]]);
    }
  });

  it('has its commands', async () => {
    const { asset } = await newFilm();
    const run = (...args: string[]) => service.cli(['content-keys', ...args], { input: BOTH });
    const picked = ['--kid', UHD.kid, '--kid', HD.kid];
    const imported = await run('import', asset, '-', ...picked, '--prerequisite', 'atLeast[resolution, 2160]');
    expect(imported.stdout).toMatch(`Stored 2 content keys of ${asset}`);
    expect(imported.stderr).toBe('');
    const again = await run('import', asset, '-', '--kid', HD.kid, '--prerequisite', 'atLeast[resolution, 720]');
    expect(again.stderr).toContain(
      `${HD.kid} was already stored, and keeps the prerequisite atLeast[resolution, 2160]`,
    );
    expect((await run('remove', asset, uuidOf(HD.kid))).status).toBe(0);
    expect((await run('list', asset)).stdout).toMatch(
      new RegExp(`^KID.*\\n${UHD.kid} +atLeast\\[resolution, 2160]\\n$`),
    );
    expect(await run('remove', asset, HD.kid)).toMatchObject({ status: 2, stderr: expect.stringContaining('has no') });
  });
});

describe("a vendor's token", () => {
  it('has the checks, the CORS and the delivery event of Clear Key, which it turns off', async () => {
    const { path, decide } = await newFilm();
    const { id, token, expiresAt } = (await decide()).license;
    expect(outcome(await ask(token))).toEqual([404, 'content_key_not_found']);
    await service.put(`${path}/${UHD.kid}`, { key: UHD.key, prerequisite: IN_4K });
    expect(outcome(await ask(token))).toEqual([403, 'content_key_withheld']);
    await service.put(`${path}/${HD.kid}`, { key: HD.key });
    expect(outcome(await ask(service.adminKey))).toEqual([401, 'invalid_token']);
    expect(outcome(await service.as(token).post('/v1/clearkey', { kids: [uuidOf(HD.kid)] }))).toEqual([
      403,
      'clear_key_disabled',
    ]);
    expect((await platform.get(`/v1/licenses/${id}`)).body.keyDelivered).toBe(false);

    const { headers, body } = await ask(token);
    expect([headers.get('access-control-allow-origin'), body.expiresAt]).toEqual([PLAYER, expiresAt]);
    expect(await new AccplClient({ url: service.url, key: service.adminKey }).drmToken('axinom', token)).toEqual(body);
    expect(outcome(await platform.post(`/v1/licenses/${id}/refund`))).toEqual([403, 'content_key_delivered']);
    await service.post(`/v1/licenses/${id}/refund`);
    expect(outcome(await ask(token))).toEqual([403, 'license_refunded']);
  });

  it("carries a key's usage policy, until a PUT drops it", async () => {
    const { asset, decide } = await newFilm();
    const admin = new AccplClient({ url: service.url, key: service.adminKey });
    const usagePolicy = { widevine: { hdcp: '2.2', note: 'é\u0000' }, name: 'studio', 2: 1.5 };
    await admin.storeContentKey(asset, uuidOf(HD.kid), { key: HD.key, usagePolicy });
    await admin.importContentKeys(asset, BOTH, { kid: [HD.kid] });
    const { token } = (await decide()).license;
    expect((await payloadFor(token)).message).toMatchObject({
      content_keys_source: { inline: [{ id: uuidOf(HD.kid), usage_policy: 'studio' }] },
      content_key_usage_policies: [usagePolicy],
    });
    await admin.storeContentKey(asset, HD.kid, { key: HD.key });
    expect(JSON.stringify(await payloadFor(token))).not.toContain('usage_polic');
  });

  it('is refused, with nothing recorded, for more keys than it can carry', async () => {
    const { path, decide } = await newFilm();
    const kids = Array.from({ length: 1001 }, (_, index) => String(index).padStart(32, '0'));
    await service.post(path, cpixOf(...kids.map((kid) => keyElement({ kid, key: HD.key }))));
    const { id, token } = (await decide()).license;
    expect(outcome(await ask(token))).toEqual([409, 'too_many_content_keys']);
    expect((await platform.post(`/v1/licenses/${id}/refund`)).status).toBe(200);
  });
});

it('commits every write of a key to disk, though the database has synchronous_commit off', async () => {
  const name = new URL(service.databaseUrl).pathname.slice(1);
  await service.sql(`
    ALTER DATABASE ${name} SET synchronous_commit = off;
    CREATE TABLE commits (operation text, mode text);
    CREATE FUNCTION note_commit() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN INSERT INTO commits VALUES (TG_OP, current_setting('synchronous_commit')); RETURN NULL; END $$;
    CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT OR UPDATE OR DELETE ON content_keys
      INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note_commit()`);
  const api = await service.startApi({ ACCPL_CLEAR_KEY: 'true' });
  const { path, decide } = await newFilm();
  await api.put(`${path}/${HD.kid}`, { key: HD.key });
  await api.post(path, BOTH);
  await api.delete(`${path}/${UHD.kid}`);
  expect(await service.sql('SELECT DISTINCT * FROM commits ORDER BY 1')).toEqual(
    ['DELETE', 'INSERT', 'UPDATE'].map((operation) => ({ operation, mode: 'on' })),
  );
  const kids = [uuidOf(HD.kid), uuidOf(UHD.kid)];
  const { body } = await api.as((await decide()).license.token).post('/v1/clearkey', { kids });
  expect(body.keys.map(({ k }: any) => Buffer.from(k, 'base64url').toString('hex'))).toEqual([HD.key]);
});
