import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  consistencyPath,
  hashLeaf,
  inclusionPath,
  leafHashOf,
  rootOf,
  StreamingTree,
  subtreesOf,
  verifyConsistency,
  verifyInclusion,
  type LeafRange,
} from './index.js';
import { newSigner } from './testing/signer.js';
import { verifyWithSigstore } from './testing/sigstore.js';

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest();
const lines = Array.from({ length: 34 }, (_, index) => `événement ${index}`);
const leaves = lines.map((line) => hashLeaf(line));
const head = (size: number) => ({ size, root: rootOf(leaves.slice(0, size)) });
const prove = (path: LeafRange[], from = leaves) => path.map(({ start, end }) => rootOf(from.slice(start, end)));
const other = hashLeaf('other');
const pairs = leaves.flatMap((_, last) => leaves.slice(0, last + 1).map((_, index) => [index, last + 1] as const));
const damaged = (proof: Buffer[]) => [
  [...proof, other],
  ...proof.flatMap((_, step) => [proof.with(step, other), proof.toSpliced(step, 1)]),
];

describe('the tree', () => {
  it('has the hash of nothing as its empty root', () => {
    expect(new StreamingTree().root().toString('base64')).toBe('47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=');
  });

  it.each([0, 1, 16_382, 16_383, 16_384, 50_000])('hashes %i characters alike as text and as bytes', async (length) => {
    const line = 'x'.repeat(length);
    const expected = sha256(Buffer.from(`\0${line}`));
    expect([hashLeaf(line), hashLeaf(Buffer.from(line)), Buffer.from(await leafHashOf(line))]).toEqual(
      Array(3).fill(expected),
    );
  });

  it('carries on from its complete subtrees', () => {
    const subtrees = subtreesOf({ start: 0, end: 13 }).map(({ level, index }) =>
      rootOf(leaves.slice(index * 2 ** level, (index + 1) * 2 ** level)),
    );
    const tree = new StreamingTree(13, subtrees);
    for (const leaf of leaves.slice(13)) tree.append(leaf);
    expect(tree.root()).toEqual(rootOf(leaves));
    expect(() => new StreamingTree(12, subtrees)).toThrow('2 complete subtrees');
  });

  it('finds paths in trees past 32 bits', () => {
    expect(inclusionPath(2 ** 52, 2 ** 53 - 1)).toHaveLength(53);
    expect(consistencyPath(2 ** 40, 2 ** 40 + 1)).toEqual([{ start: 2 ** 40, end: 2 ** 40 + 1 }]);
  });
});

describe('proofs', () => {
  it('show every leaf of every size, and nothing else', async () => {
    for (const [index, size] of pairs) {
      const proof = prove(inclusionPath(index, size));
      const leaf = { index, hash: leaves[index]! };
      expect(await verifyInclusion(leaf, head(size), proof, sha256)).toBe(true);
      expect(await verifyInclusion({ index, hash: other }, head(size), proof, sha256)).toBe(false);
      expect(await verifyInclusion({ ...leaf, index: index + 1 }, head(size), proof, sha256)).toBe(false);
      for (const bad of damaged(proof)) expect(await verifyInclusion(leaf, head(size), bad, sha256)).toBe(false);
    }
  });

  it('show every older tree, and no rewritten one', async () => {
    for (const [from, to] of [...pairs, [0, 0], [7, 7], [8, 8]]) {
      const proof = prove(consistencyPath(from, to));
      expect(await verifyConsistency(head(from), head(to), proof, sha256)).toBe(true);
      expect(await verifyConsistency({ size: from, root: other }, head(to), proof, sha256)).toBe(false);
      expect(await verifyConsistency(head(from), { size: to, root: other }, proof, sha256)).toBe(from === 0 && to > 0);
      for (const bad of damaged(proof)) expect(await verifyConsistency(head(from), head(to), bad, sha256)).toBe(false);
    }
    expect(await verifyConsistency(head(5), head(4), [])).toBe(false);
  });

  it('satisfy @sigstore/verify, as do checkpoints', async () => {
    const signer = await newSigner();
    const check = (index: number, size: number, line: string) => () =>
      verifyWithSigstore(signer.keyText, signer.checkpoint(head(size)), index, line, prove(inclusionPath(index, size)));
    for (const [index, size] of pairs) expect(check(index, size, lines[index]!)).not.toThrow();
    expect(check(3, 9, 'other')).toThrow('root hash does not match');
  });
});

const vectorFile = new URL('../../../../../shared/vectors/merkle.json', import.meta.url);

describe.skipIf(!existsSync(vectorFile))("transparency-dev's proofs (skipped where ../shared is absent)", () => {
  const vectors = () => JSON.parse(readFileSync(vectorFile, 'utf8'));
  const bytes = (text: string) => Buffer.from(text, 'base64');

  it('accepts each inclusion proof', async () => {
    expect.assertions(5);
    for (const { leafIdx, leafHash, treeSize, root, proof } of vectors().inclusion) {
      const leaf = { index: leafIdx, hash: bytes(leafHash) };
      expect(await verifyInclusion(leaf, { size: treeSize, root: bytes(root) }, (proof ?? []).map(bytes))).toBe(true);
    }
  });

  it('accepts each consistency proof', async () => {
    expect.assertions(5);
    for (const { size1, size2, root1, root2, proof } of vectors().consistency) {
      const older = { size: size1, root: bytes(root1) };
      expect(await verifyConsistency(older, { size: size2, root: bytes(root2) }, (proof ?? []).map(bytes))).toBe(true);
    }
  });
});
