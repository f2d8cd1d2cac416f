import { generateKeyPairSync, sign } from 'node:crypto';
import { formatVerifierKey, signCheckpoint, verifierKeyOf, type TreeHead } from '../index.js';

export async function newSigner(origin = 'ledger.example/a') {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const key = await verifierKeyOf(origin, Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url'));
  return {
    key,
    keyText: formatVerifierKey(key),
    checkpoint: (head: TreeHead) => signCheckpoint(head, key, (body) => sign(null, body, privateKey)),
  };
}
