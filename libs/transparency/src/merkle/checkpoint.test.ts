import { describe, expect, it } from 'vitest';
import { findSigner, formatVerifierKey, hashLeaf, parseCheckpoint, parseVerifierKeys, toHex } from './index.js';
import { newSigner } from './testing/signer.js';

const head = { size: 12, root: hashLeaf('root') };
const signer = await newSigner();
const note = signer.checkpoint(head);
const signerOf = (text: string, keys = [signer.key]) => findSigner(parseCheckpoint(text), keys);

describe('checkpoints', () => {
  it('verify under any one of the keys', async () => {
    const newer = await newSigner();
    expect(await signerOf(note, [newer.key, signer.key])).toBe(signer.key);
    expect(await signerOf(note, [newer.key])).toBeUndefined();
  });

  it('do not verify with another size, root or origin', async () => {
    expect(await signerOf(note.replace('\n12\n', '\n13\n'))).toBeUndefined();
    expect(
      await signerOf(note.replace(head.root.toString('base64'), hashLeaf('x').toString('base64'))),
    ).toBeUndefined();
    expect(await signerOf(note.replace('example/a', 'example/b'))).toBeUndefined();
    expect(await signerOf(note.replace('\n\n', '\nextension\n\n'))).toBeUndefined();
  });

  it("survive an editor and a witness's signature", async () => {
    expect(await signerOf(`\uFEFF${note.replaceAll('\n', ' \r\n')}\r\n`)).toBe(signer.key);
    expect(await signerOf(note.trimEnd())).toBe(signer.key);
    expect(await signerOf(`${note}— witness.example AAAAAAAAAAAA\n`)).toBe(signer.key);
  });

  it.each([
    ['', 'line 1: expected the ledger'],
    [note.replace('\n12\n', '\n012\n'), 'line 2: expected the number'],
    [note.replace('\n12\n', '\n9007199254740993\n'), 'line 2: expected the number'],
    [note.replace('=\n\n', '\n\n'), 'line 3: expected a 32-byte root'],
    [note.replace('\n\n', '\n'), 'line 4: expected a blank line'],
    [note.replace('—', '-'), 'line 5: expected a signature'],
  ])('name the line that cannot be read (%#)', (text, message) => {
    expect(() => parseCheckpoint(text)).toThrow(message);
  });
});

describe('verifier keys', () => {
  // The example key in the documentation of Go's sumdb/note package.
  const example = 'PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW';

  it('are read and written as other tools do', async () => {
    const keys = await parseVerifierKeys(`${example}\r\n\r\n${signer.keyText}\n`);
    expect(keys.map(formatVerifierKey)).toEqual([example, signer.keyText]);
    expect(toHex(keys[0]!.id)).toBe('c74f20a3');
  });

  it.each([
    ['\n', 'there is no verifier key'],
    [`${example}\nnonsense`, 'line 2: expected a verifier key'],
    [example.slice(0, -4), 'not an Ed25519 key'],
    [example.replace('Peter', 'Paul'), 'id does not match'],
  ])('name what is wrong (%#)', async (text, message) => {
    await expect(parseVerifierKeys(text)).rejects.toThrow(message);
  });
});
