import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLocalJWKSet, createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, startService, type HttpClient, type Service } from '../support/index.js';

const PRINT = { subject: 'Alice', action: 'print', asset: 'atlas' };

describe('accpl rotate', () => {
  let service: Service;
  let otherMachine: Awaited<ReturnType<Service['startApi']>>;
  const file = (name: string) => join(service.env.ACCPL_DATA_DIR!, name);
  const copyKeyFile = () => copyFileSync(file('keys.json'), file('other-machine.json'));
  const rotate = async (...flags: string[]) => JSON.parse((await service.cli(['rotate', '--json', ...flags])).stdout);
  const signingKid = async (api: HttpClient) =>
    decodeProtectedHeader((await api.post('/v1/licenses', PRINT)).body.license.token).kid;

  beforeAll(async () => {
    service = await startService();
    copyKeyFile();
    otherMachine = await service.startApi({ ACCPL_KEY_FILE: file('other-machine.json') });
    await service.post('/v1/agreements', 'agreement for Alice about atlas with true -> true =>_id1 print.');
  });
  afterAll(() => service.stop());

  it('changes the key of a running service, while old tokens still verify and repeats stay the same', async () => {
    const before = await service.post('/v1/licenses', PRINT, { 'idempotency-key': 'first' });

    const { kid } = await rotate('--now');
    const after = await service.post('/v1/licenses', PRINT);
    expect(decodeProtectedHeader(after.body.license.token).kid).toBe(kid);
    expect(decodeProtectedHeader(before.body.license.token).kid).not.toBe(kid);
    const keys = createLocalJWKSet((await service.get('/.well-known/jwks.json')).body);
    for (const { body } of [before, after])
      expect((await jwtVerify(body.license.token, keys)).payload.sub).toBe('Alice');
    expect((await service.post('/v1/licenses', PRINT, { 'idempotency-key': 'first' })).body).toEqual(before.body);
    expect((await service.get('/v1/ledger/key')).body.trim().split('\n')).toHaveLength(2);
  });

  it('leaves a machine without the new key refusing, and charging nothing, until it has the file', async () => {
    const head = () => service.sql('SELECT position FROM ledger_head');
    const headBefore = await head();
    expect((await otherMachine.post('/v1/licenses', PRINT)).status).toBe(503);
    expect(await head()).toEqual(headBefore);
    copyKeyFile();
    expect(await eventually(() => signingKid(otherMachine))).toBe(await signingKid(service));
  });

  it('in two steps, refuses no request on any machine', async () => {
    const oldKid = await signingKid(service);
    const { kid } = await rotate('--prepare');
    expect(await signingKid(otherMachine)).toBe(oldKid);
    copyKeyFile();
    expect(await rotate('--activate')).toEqual({ kid, active: true });
    expect([await signingKid(service), await signingKid(otherMachine)]).toEqual([kid, kid]);
    expect((await service.cli(['rotate', '--activate'])).status).toBe(2);
  });

  it('publishes a prepared key, which no process needs in order to start, and drops one that is passed over', async () => {
    const published = async () => (await service.get('/.well-known/jwks.json')).body.keys.map(({ kid }: any) => kid);
    const [before, verifierKeys] = [await published(), (await service.get('/v1/ledger/key')).body];
    const abandoned = await rotate('--prepare');
    expect(await published()).toEqual([abandoned.kid, ...before]);
    expect((await service.get('/v1/ledger/key')).body).toBe(verifierKeys);
    const env = { ACCPL_KEY_FILE: file('other-machine.json') };
    expect((await service.cli(['migrate'], { env })).status).toBe(0);

    const { kid } = await rotate('--prepare');
    expect((await service.cli(['rotate', '--activate'])).stderr).toContain('may refuse new tokens');
    expect(await published()).toEqual([kid, ...before]);
    expect((await service.cli(['migrate'], { env })).stderr).toContain(`lacks the signing key ${kid}`);
  });

  it("waits for a running service's verifiers, so that jose refuses no token", async () => {
    const address = new URL('/.well-known/jwks.json', service.url);
    expect((await fetch(address)).headers.get('cache-control')).toBe('public, max-age=30');
    const keys = createRemoteJWKSet(address);
    const verifiedKid = async () =>
      (await jwtVerify((await service.post('/v1/licenses', PRINT)).body.license.token, keys)).protectedHeader.kid;
    const oldKid = await verifiedKid();
    const { kid } = await rotate();
    expect([await verifiedKid(), kid === oldKid]).toEqual([kid, false]);
  }, 120_000);

  it('does not wait when no service runs', async () => {
    await Promise.all([service.process.stop(), otherMachine.stop()]);
    expect(await service.cli(['rotate'])).toMatchObject({ status: 0, stderr: '' });
  });
});
