// Verifier keys of C2SP signed notes: https://c2sp.org/signed-note
import { concatBytes, fromBase64, toBase64, toHex, utf8 } from './bytes.js';
import { cleanLines, NoteFormatError } from './note-format-error.js';
import { webSha256, type Sha256 } from './web-hash.js';

const ED25519 = 1;
/** An Ed25519 key that makes timestamped cosignatures. */
const COSIGNING = 4;
const PUBLIC_KEY_BYTES = 32;
export const KEY_ID_BYTES = 4;

export interface VerifierKey {
  origin: string;
  id: Uint8Array;
  /** A raw Ed25519 key. */
  publicKey: Uint8Array;
}

export async function verifierKeyOf(
  origin: string,
  publicKey: Uint8Array,
  sha256: Sha256 = webSha256,
  type = ED25519,
): Promise<VerifierKey> {
  const digest = await sha256(concatBytes(utf8(`${origin}\n`), [type], publicKey));
  return { origin, id: digest.slice(0, KEY_ID_BYTES), publicKey };
}

export function formatVerifierKey({ origin, id, publicKey }: VerifierKey): string {
  return `${origin}+${toHex(id)}+${toBase64(concatBytes([ED25519], publicKey))}`;
}

/** Reads one or more keys, one a line. */
export async function parseVerifierKeys(
  text: string,
  sha256: Sha256 = webSha256,
  type = ED25519,
): Promise<VerifierKey[]> {
  const keys: VerifierKey[] = [];
  for (const [index, line] of cleanLines(text).entries()) {
    if (line !== '') keys.push(await parseVerifierKey(line, index + 1, sha256, type));
  }
  if (keys.length === 0) throw new NoteFormatError('there is no verifier key', 1);
  return keys;
}

/** The same for witnesses' keys, whose `origin` is the witness's name. */
export function parseWitnessKeys(text: string): Promise<VerifierKey[]> {
  return parseVerifierKeys(text, webSha256, COSIGNING);
}

async function parseVerifierKey(text: string, line: number, sha256: Sha256, type: number): Promise<VerifierKey> {
  const [, origin, id, encoded] = /^([^\s+]+)\+([0-9a-fA-F]{8})\+(\S+)$/.exec(text) ?? [];
  if (origin === undefined || id === undefined || encoded === undefined) {
    throw new NoteFormatError('expected a verifier key: origin+8 hex digits+base64', line);
  }
  const bytes = fromBase64(encoded);
  if (bytes?.length !== 1 + PUBLIC_KEY_BYTES || bytes[0] !== type) {
    const kind = type === COSIGNING ? "a witness's Ed25519 key, of type 0x04," : 'an Ed25519 key';
    throw new NoteFormatError(`the last part of the verifier key is not ${kind} in base64`, line);
  }
  const key = await verifierKeyOf(origin, bytes.slice(1), sha256, type);
  if (toHex(key.id) !== id.toLowerCase()) {
    throw new NoteFormatError("the verifier key's id does not match its origin and public key", line);
  }
  return key;
}
