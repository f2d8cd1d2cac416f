import { createPublicKey, verify } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { describe, expect, it, onTestFinished } from 'vitest';
import { jwksOf, Keyring } from './index.js';

function newKeyring() {
  const folder = mkdtempSync(join(tmpdir(), 'accpl-keys-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const keyring = Keyring.create(join(folder, 'new', 'keys.json'));
  return { keyring, path: keyring.path, kid: keyring.newestKid() };
}

describe('the keyring', () => {
  it('signs tokens that a JOSE library verifies, the same bytes each time', async () => {
    const { keyring, path, kid } = newKeyring();
    const token = await keyring.signToken(kid, { sub: 'Zoë' });
    const { payload } = await jwtVerify(token, createLocalJWKSet(jwksOf([keyring.publicKeysOf(kid)])));
    expect(payload).toEqual({ sub: 'Zoë' });
    expect(await Keyring.open(path).signToken(kid, { sub: 'Zoë' })).toBe(token);
  });

  it("knows its own tokens again, a new generation's too, and no others", async () => {
    const { keyring, path, kid } = newKeyring();
    const [header, claims, signature] = (await keyring.signToken(kid, { sub: 'Zoë' })).split('.');
    const other = (await keyring.signToken(kid, { sub: 'Bob' })).split('.');
    const forgeries = [
      [header, other[1], signature],
      [header, claims, other[2]],
      [header, claims, ''],
      [header, claims],
      [header, claims, signature, ''],
    ];
    expect(await Promise.all(forgeries.map((parts) => keyring.claimsOf(parts.join('.'))))).toEqual(
      forgeries.map(() => undefined),
    );
    const rotated = Keyring.open(path);
    expect(await keyring.claimsOf(await rotated.signToken(rotated.addGeneration().kid, { sub: 'Zoë' }))).toEqual({
      sub: 'Zoë',
    });
    const stranger = newKeyring();
    expect(await keyring.claimsOf(await stranger.keyring.signToken(stranger.kid, {}))).toBeUndefined();
  });

  it('signs checkpoints with a key that signs no tokens', () => {
    const { keyring, kid } = newKeyring();
    const note = Buffer.from('note');
    const signature = keyring.signCheckpoint(kid, note);
    const verifies = (x: string) =>
      verify(null, note, createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' }), signature);
    expect(verifies(keyring.publicKeysOf(kid).checkpoint_public_key)).toBe(true);
    expect(verifies(keyring.publicKeysOf(kid).token_public_key)).toBe(false);
  });

  it('finds a generation that another process added, and keeps the old one and the storage key', async () => {
    const { keyring, path, kid } = newKeyring();
    const added = Keyring.open(path).addGeneration();
    expect(keyring.publicKeysOf(added.kid)).toEqual(added);
    expect(Keyring.open(path).has(kid)).toBe(true);
    expect(Keyring.open(path).storageKey).toEqual(keyring.storageKey);
    await expect(keyring.signToken('other', {})).rejects.toThrow('lacks the signing key other');
  });

  it('keeps the file to its owner, and never overwrites it', () => {
    const { keyring, path } = newKeyring();
    keyring.addGeneration();
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(() => Keyring.create(path)).toThrow('cannot be written');
    expect(Keyring.open(path).newestKid()).toEqual(keyring.newestKid());
    expect(readdirSync(dirname(path))).toEqual(['keys.json']);
  });

  it('refuses a damaged file without quoting it', () => {
    const { path } = newKeyring();
    writeFileSync(path, readFileSync(path).subarray(0, 100));
    expect(() => Keyring.open(path)).toThrow(`${path} is damaged, or is not an accpl key file.`);
  });
});
