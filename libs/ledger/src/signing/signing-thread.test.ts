import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, it } from 'vitest';
import { SigningThread } from './signing-thread.js';

const [first, second] = [generateKeyPairSync('ed25519'), generateKeyPairSync('ed25519')];
const signatureOf = (key: typeof first.privateKey, text: string) =>
  sign(null, Buffer.from(text), key).toString('base64url');

it.each(['sodium-native', 'a-library-that-is-missing'])(
  'with %s, gives each of many texts its own signature under changing keys',
  async (library) => {
    const thread = new SigningThread(library);
    const asked = Array.from(
      { length: 300 },
      (_, n) => [(n % 100 < 97 ? first : second).privateKey, `text ${n}`] as const,
    );
    const signatures = await Promise.all(asked.map(([key, text]) => thread.sign(key, text)));
    expect(signatures).toEqual(asked.map(([key, text]) => signatureOf(key, text)));
  },
);

it('fails what it was asked for when its thread dies, and starts another', async () => {
  const thread = new SigningThread('a-library-that-is-missing');
  const outcomes = await Promise.allSettled([thread.sign(first.publicKey, 'a'), thread.sign(first.privateKey, 'b')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await thread.sign(first.privateKey, 'c')).toBe(signatureOf(first.privateKey, 'c'));
});
