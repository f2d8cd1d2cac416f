import { existsSync, readFileSync } from 'node:fs';
import { jwtVerify } from 'jose';
import { describe, expect, it } from 'vitest';
import { loadSettings } from '#ledger/settings';
import { hexOf } from '../content-key.js';
import { axinom } from './axinom.js';
import { servesClearKey } from './index.js';
import { termOf } from './term.js';

const ACCOUNT = {
  ACCPL_AXINOM_KEY_ID: '00000000-0000-4000-8000-000000000001',
  ACCPL_AXINOM_KEY: Buffer.alloc(32, 7).toString('base64'),
};
const TERM = { from: new Date(0), until: new Date(1000), playbackEnds: new Date(2000) };
const IN_REAL_TIME = { playready: { real_time_expiration: true }, fairplay: { real_time_expiration: true } };

async function verified(keys: object[], term = TERM, env = ACCOUNT) {
  const token = await axinom.signer(loadSettings(env))!(keys as any, term);
  return jwtVerify<any>(token, Buffer.from(env.ACCPL_AXINOM_KEY, 'base64'));
}

const SAMPLE = new URL('../../../../../shared/drm/axinom-sample.json', import.meta.url);
if (!existsSync(SAMPLE)) console.warn("Skipped Axinom's sample: ../shared/drm is absent.");

it.skipIf(!existsSync(SAMPLE))("makes the payload of Axinom's sample program", async () => {
  const { input, payload: expected } = JSON.parse(readFileSync(SAMPLE, 'utf8'));
  const { message, begin_date, expiration_date } = expected;
  const usagePolicy = message.content_key_usage_policies[0];
  const keys = input.keys
    .filter(({ key }: any) => key)
    .map(({ keyId, key }: any) => ({ kid: hexOf(keyId), key: Buffer.from(key, 'base64'), usagePolicy }));
  const until = new Date(expiration_date);
  const { protectedHeader, payload } = await verified(
    keys,
    { from: new Date(begin_date), until, playbackEnds: until },
    { ACCPL_AXINOM_KEY_ID: input.communicationKeyId, ACCPL_AXINOM_KEY: input.communicationKey },
  );
  // The sample also allows offline use, and has a key that Axinom derives by itself.
  message.license = {
    expiration_datetime: message.license.expiration_datetime,
    allow_persistence: false,
    ...IN_REAL_TIME,
  };
  message.content_keys_source.inline.pop();
  expect([protectedHeader, payload]).toEqual([{ alg: 'HS256', typ: 'JWT' }, expected]);
});

it('has PlayReady and FairPlay stop a film that is playing when its license expires', async () => {
  expect((await verified([])).payload.message.license).toMatchObject(IN_REAL_TIME);
});

it('gives each key its own usage policy, whatever they are named', async () => {
  const given = [{ name: 'HD', level: 1 }, { name: 'hd', level: 2 }, { level: 3 }, undefined, { level: 1, name: 'HD' }];
  const keys = given.map((usagePolicy, index) => ({ kid: `${index}`.repeat(32), key: Buffer.alloc(16), usagePolicy }));
  const { content_keys_source: source, content_key_usage_policies: policies } = (await verified(keys)).payload.message;
  const levelOf = (key: any) => policies.find(({ name }: any) => name === key.usage_policy)?.level;
  expect(source.inline.map(levelOf)).toEqual([1, 2, 3, undefined, 1]);
  expect(new Set(policies.map(({ name }: any) => name.toLowerCase())).size).toBe(3);
});

it.each([
  ['2027-01-01T02:00:00.500Z', '2027-01-01T02:00:00.500Z'],
  ['2027-03-01T00:00:00.000Z', '2027-01-02T00:00:00.000Z'],
  [null, '2027-01-02T00:00:00.000Z'],
  [undefined, '2027-01-01T00:15:00.000Z'],
])('ends the playback of a permission that ends at %s at %s', (endsAt, expected) => {
  const event = { time: '2027-01-01T00:00:00Z', data: { license: { expiresAt: '2027-01-01T00:15:00Z' }, endsAt } };
  expect(termOf(event as any, 86_400_000).playbackEnds?.toISOString()).toBe(expected);
});

describe('the settings', () => {
  it('turn Clear Key off beside a vendor, unless it is asked for', () => {
    const envs = [{}, ACCOUNT, { ...ACCOUNT, ACCPL_CLEAR_KEY: 'true' }, { ACCPL_CLEAR_KEY: 'false' }];
    expect(envs.map((env) => servesClearKey(loadSettings(env)))).toEqual([true, false, true, false]);
  });

  it.each([
    [{ ACCPL_AXINOM_KEY: ACCOUNT.ACCPL_AXINOM_KEY }, 'must be set together'],
    [{ ...ACCOUNT, ACCPL_AXINOM_KEY: 'ab'.repeat(32) }, '32 bytes in base64'],
    [{ ...ACCOUNT, ACCPL_AXINOM_KEY_ID: 'main' }, 'a UUID'],
  ])('refuse half an account, or a malformed one (%#)', (env, cause) => expect(() => loadSettings(env)).toThrow(cause));
});
