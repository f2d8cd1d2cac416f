// Witnesses' timestamped signatures: https://c2sp.org/tlog-cosignature
import { concatBytes, equalBytes, toBase64, utf8 } from './bytes.js';
import { webVerifyEd25519, type Checkpoint } from './checkpoint.js';
import type { VerifierKey } from './verifier-key.js';

const TIME_BYTES = 8;
const SIGNATURE_BYTES = 64;

/** The line with which this witness validly cosigned the checkpoint, if there is one. */
export async function findCosignature(checkpoint: Checkpoint, witness: VerifierKey): Promise<string | undefined> {
  for (const { name, keyId, signature } of checkpoint.signatures) {
    if (name !== witness.origin || !equalBytes(keyId, witness.id)) continue;
    if (signature.length !== TIME_BYTES + SIGNATURE_BYTES) continue;
    const seconds = new DataView(signature.buffer, signature.byteOffset).getBigUint64(0);
    const message = utf8(`cosignature/v1\ntime ${seconds}\n${checkpoint.body}`);
    if (await webVerifyEd25519(witness.publicKey, message, signature.subarray(TIME_BYTES))) {
      return `— ${name} ${toBase64(concatBytes(keyId, signature))}\n`;
    }
  }
  return undefined;
}
