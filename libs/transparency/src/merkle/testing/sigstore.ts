// @sigstore/verify is a verifier that shares no code with ours.
import { verifyCheckpoint } from '@sigstore/verify/dist/tlog/checkpoint.js';
import { verifyMerkleInclusion } from '@sigstore/verify/dist/tlog/merkle.js';
import { createPublicKey } from 'node:crypto';

/** Throws unless the checkpoint is signed by the key and the proof shows the line in it. */
export function verifyWithSigstore(keyText: string, checkpoint: string, index: number, line: string, hashes: Buffer[]) {
  const [, origin, id, encoded] = /^(.+?)\+(.{8})\+(.+)$/.exec(keyText)!;
  const x = Buffer.from(encoded!, 'base64').subarray(1).toString('base64url');
  const log: any = {
    logID: Buffer.from(id!, 'hex'),
    baseURL: origin,
    publicKey: createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' }),
  };
  const entry: any = {
    canonicalizedBody: Buffer.from(line),
    inclusionProof: { logIndex: String(index), hashes, checkpoint: { envelope: checkpoint } },
  };
  verifyMerkleInclusion(entry, verifyCheckpoint(entry, [log]));
}
