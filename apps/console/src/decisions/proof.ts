import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import type { AccplClient } from '#client';
import {
  findSigner,
  fromBase64,
  leafHashOf,
  parseCheckpoint,
  parseVerifierKeys,
  verifyInclusion,
  type Checkpoint,
  type VerifierKey,
} from '#transparency/merkle';
import canonicalize from 'canonicalize';
import { ifFound } from '../service/api.js';
import type { LedgerEvent } from '../service/types.js';

// The hashing and the signature check are plain JavaScript, because a page served over HTTP has no Web Crypto.

export interface SignedCheckpoint {
  readonly text: string;
  readonly checkpoint: Checkpoint;
  /** Absent where none of the ledger's keys signed it. */
  readonly signer: VerifierKey | undefined;
}

export interface InclusionCheck extends SignedCheckpoint {
  readonly leafHash: Uint8Array;
  readonly hashes: readonly string[];
  readonly isIncluded: boolean;
}

function verifySignature(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  return signature.length === 64 && ed25519.verify(signature, message, publicKey);
}

export async function loadCheckpoint(api: AccplClient): Promise<SignedCheckpoint | undefined> {
  const text = await ifFound(api.call('get', '/v1/ledger/checkpoint'));
  if (text === undefined) return undefined;
  const checkpoint = parseCheckpoint(text);
  const keys = await parseVerifierKeys(await api.call('get', '/v1/ledger/key'), sha256);
  return { text, checkpoint, signer: await findSigner(checkpoint, keys, verifySignature) };
}

/** Hashes the event as it is shown, and follows its proof to the signed root. Undefined until a checkpoint covers it. */
export async function checkInclusion(api: AccplClient, event: LedgerEvent): Promise<InclusionCheck | undefined> {
  const signed = await loadCheckpoint(api);
  if (!signed || signed.checkpoint.size < event.position) return undefined;
  const query = { position: event.position, size: signed.checkpoint.size };
  const { hashes } = await api.call('get', '/v1/ledger/proofs/inclusion', { query });
  const leafHash = await leafHashOf(canonicalize(event) ?? '', sha256);
  const proof = hashes.map((hash) => fromBase64(hash) ?? new Uint8Array());
  const isIncluded = await verifyInclusion(
    { index: event.position - 1, hash: leafHash },
    signed.checkpoint,
    proof,
    sha256,
  );
  return { ...signed, leafHash, hashes, isIncluded };
}
