// Signed tree heads as C2SP checkpoints: https://c2sp.org/tlog-checkpoint
import { concatBytes, equalBytes, fromBase64, toBase64, utf8 } from './bytes.js';
import { cleanLines, NoteFormatError } from './note-format-error.js';
import { KEY_ID_BYTES, type VerifierKey } from './verifier-key.js';
import type { TreeHead } from './verify-proof.js';
import { HASH_BYTES } from './web-hash.js';

const MAX_SIGNATURES = 100;

export interface Checkpoint extends TreeHead {
  origin: string;
  /** The text that the signatures cover. */
  body: string;
  signatures: { name: string; keyId: Uint8Array; signature: Uint8Array }[];
}

export type VerifyEd25519 = (
  publicKey: Uint8Array,
  message: Uint8Array,
  signature: Uint8Array,
) => boolean | Promise<boolean>;

export function signCheckpoint(head: TreeHead, key: VerifierKey, sign: (body: Uint8Array) => Uint8Array): string {
  const body = `${key.origin}\n${head.size}\n${toBase64(head.root)}\n`;
  return `${body}\n— ${key.origin} ${toBase64(concatBytes(key.id, sign(utf8(body))))}\n`;
}

/** Reads a checkpoint without trusting it: see `findSigner`. Extension lines and witnesses' signatures are kept. */
export function parseCheckpoint(text: string): Checkpoint {
  const lines = cleanLines(text);
  const first = Math.max(0, lines.findIndex(Boolean));
  const [origin = '', sizeText = '', rootText = ''] = lines.slice(first);
  if (origin === '') throw new NoteFormatError("expected the ledger's origin, but the checkpoint is empty", 1);
  if (!/^(0|[1-9]\d*)$/.test(sizeText) || !Number.isSafeInteger(Number(sizeText))) {
    throw new NoteFormatError('expected the number of events, in decimal digits', first + 2);
  }
  const root = fromBase64(rootText);
  if (root?.length !== HASH_BYTES) throw new NoteFormatError('expected a 32-byte root hash in base64', first + 3);

  const blank = lines.indexOf('', first);
  const signatures = lines.flatMap((line, index) =>
    blank !== -1 && index > blank && line !== '' ? [parseSignature(line, index + 1)] : [],
  );
  if (signatures.length === 0) throw new NoteFormatError('expected a blank line and then a signature', first + 4);
  if (signatures.length > MAX_SIGNATURES) {
    throw new NoteFormatError(`a checkpoint has at most ${MAX_SIGNATURES} signatures`, blank + MAX_SIGNATURES + 2);
  }
  return { origin, size: Number(sizeText), root, body: `${lines.slice(first, blank).join('\n')}\n`, signatures };
}

function parseSignature(text: string, line: number): Checkpoint['signatures'][number] {
  const [, name, encoded = ''] = /^— (\S+) (\S+)$/.exec(text) ?? [];
  const bytes = fromBase64(encoded);
  if (name === undefined || bytes === undefined || bytes.length <= KEY_ID_BYTES) {
    throw new NoteFormatError('expected a signature: an em dash (in UTF-8), a name and base64', line);
  }
  return { name, keyId: bytes.slice(0, KEY_ID_BYTES), signature: bytes.slice(KEY_ID_BYTES) };
}

/** The key, among those for the checkpoint's origin, that validly signed it. */
export async function findSigner(
  checkpoint: Checkpoint,
  keys: readonly VerifierKey[],
  verify: VerifyEd25519 = webVerifyEd25519,
): Promise<VerifierKey | undefined> {
  for (const key of keys.filter(({ origin }) => origin === checkpoint.origin)) {
    for (const { name, keyId, signature } of checkpoint.signatures) {
      if (name !== key.origin || !equalBytes(keyId, key.id)) continue;
      if (await verify(key.publicKey, utf8(checkpoint.body), signature)) return key;
    }
  }
  return undefined;
}

export const webVerifyEd25519: VerifyEd25519 = async (publicKey, message, signature) => {
  const key = await crypto.subtle.importKey('raw', concatBytes(publicKey), 'Ed25519', false, ['verify']);
  return crypto.subtle.verify('Ed25519', key, concatBytes(signature), concatBytes(message));
};
