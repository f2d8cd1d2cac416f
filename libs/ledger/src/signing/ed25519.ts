import { sign, type KeyObject } from 'node:crypto';
import { createRequire } from 'node:module';

export type Signer = (bytes: Uint8Array) => Buffer;

interface Sodium {
  crypto_sign_detached(signature: Buffer, message: Uint8Array, secretKey: Buffer): void;
}

const SIGNATURE_BYTES = 64;

export function nodeSigner(key: KeyObject): Signer {
  return (bytes) => sign(null, bytes, key);
}

/** libsodium makes the same signatures in half the time. It is optional, since it has no build for some platforms. */
export function sodiumSigner(key: KeyObject): Signer | undefined {
  let sodium: Sodium;
  try {
    sodium = createRequire(import.meta.url)('sodium-native') as Sodium;
  } catch {
    return undefined;
  }
  const { d = '', x = '' } = key.export({ format: 'jwk' });
  const secretKey = Buffer.concat([Buffer.from(d, 'base64url'), Buffer.from(x, 'base64url')]);
  return (bytes) => {
    const signature = Buffer.allocUnsafe(SIGNATURE_BYTES);
    sodium.crypto_sign_detached(signature, bytes, secretKey);
    return signature;
  };
}
