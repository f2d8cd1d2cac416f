import { InputError } from '#accpl';
import { equalBytes, findCosignature, findSigner, toBase64, verifyConsistency } from '#transparency/merkle';
import type { Checkpoint, VerifierKey } from '#transparency/merkle';
import type { Finding, FindingType } from './finding.js';
import { unusableState } from './saved/block-file.js';
import type { SavedState } from './saved/saved-state.js';
import type { TokenClaims } from './token-receipts.js';

export interface Evidence {
  readonly checkpoint: Checkpoint;
  readonly keys: readonly VerifierKey[];
  /** An archive ends before its checkpoint does: how many events it has, and their consistency proof. */
  readonly archived?: { readonly size: number; readonly proof: readonly Uint8Array[] };
  /** An older checkpoint, with which the events must begin. */
  readonly since?: Checkpoint;
  readonly tokens?: readonly TokenClaims[];
  /** At least `quorum` of these must have cosigned the checkpoint. No two are the same key. */
  readonly witnesses?: { readonly keys: readonly VerifierKey[]; readonly quorum: number };
}

/** By the number of events. */
export type Roots = ReadonlyMap<number, Uint8Array>;

export function signedEvents({ archived, checkpoint }: Evidence): number {
  return (archived ?? checkpoint).size;
}

/** Refuses a question that only the events before the state's end, or after the archive's, could answer. */
export function requireAnswerable(evidence: Evidence, state?: SavedState): void {
  const { checkpoint, archived, since, tokens = [] } = evidence;
  const refusal = (message: string): InputError => new InputError('invalid_argument', message);
  if (archived && since?.origin === checkpoint.origin && since.size > archived.size && since.size !== checkpoint.size) {
    const cause = `the archive ends at event ${archived.size}, and the older checkpoint has ${since.size}`;
    throw refusal(`${cause}: give --since an earlier one, or wait for the archive to pass it`);
  }
  if (!state?.progress) return;
  const { origin, mark, roots } = state.progress;
  if (origin !== checkpoint.origin) throw unusableState(state.path, `is of ${origin}, not of ${checkpoint.origin}`);
  const covered = `the state ${state.path} is at event ${mark.position}`;
  if (mark.position > signedEvents(evidence)) {
    const cause = `${covered}, but these events end at ${signedEvents(evidence)}`;
    throw refusal(`${cause}: give the newest ones. If these are the newest, the ledger has lost events`);
  }
  if (since && since.size > 0 && since.size < mark.position && !roots.some(([size]) => size === since.size)) {
    throw refusal(`${covered}, past the older checkpoint's ${since.size}: check that one without --state`);
  }
  for (const { position } of tokens) {
    if (position <= mark.position) throw refusal(`${covered}, past a token's ${position}: look for it without --state`);
  }
}

export async function areSigned(evidence: Evidence, roots: Roots): Promise<boolean> {
  const [size, root] = [signedEvents(evidence), roots.get(signedEvents(evidence))];
  return root !== undefined && verifyConsistency({ size, root }, evidence.checkpoint, evidence.archived?.proof ?? []);
}

function finding(type: FindingType, detail: string, position: number | null = null): Finding[] {
  return [{ type, position, detail }];
}

export async function signatureFindings(
  name: string,
  checkpoint: Checkpoint,
  keys: Evidence['keys'],
): Promise<Finding[]> {
  if (await findSigner(checkpoint, keys)) return [];
  if (!keys.some(({ origin }) => origin === checkpoint.origin)) {
    return finding('bad_signature', `${name} is for ${checkpoint.origin}, but the key is for ${keys[0]?.origin}.`);
  }
  const isNamed = keys.some(({ id }) => checkpoint.signatures.some(({ keyId }) => equalBytes(keyId, id)));
  return finding(
    'bad_signature',
    isNamed
      ? `${name} was changed after it was signed.`
      : `${name} is signed by another key. After a rotation, give --key a file with every key.`,
  );
}

export async function witnessFindings(checkpoint: Checkpoint, witnesses: Evidence['witnesses']): Promise<Finding[]> {
  const { keys = [], quorum = 0 } = witnesses ?? {};
  const absent: string[] = [];
  for (const key of keys) if (!(await findCosignature(checkpoint, key))) absent.push(key.origin);
  const count = keys.length - absent.length;
  if (count >= quorum) return [];
  const detail = `The checkpoint has ${count} of the ${quorum} cosignatures needed, and none that holds from ${absent.join(', ')}.`;
  return finding('not_witnessed', detail);
}

export async function treeFindings(
  evidence: Evidence,
  events: number,
  roots: Roots,
  resumedAfter: number,
): Promise<Finding[]> {
  const size = signedEvents(evidence);
  const root = roots.get(size);
  const sizes = `The checkpoint is for ${size} events, but the file has ${events}.`;
  const findings = events === size ? [] : finding('size_mismatch', sizes, Math.min(events, size) + 1);
  if (!root || (await areSigned(evidence, roots))) return findings;
  const detail =
    resumedAfter === 0
      ? `The events are not those that were signed: their root is ${toBase64(root)}.`
      : `The state's ${resumedAfter} events and the later ones are not those that were signed. Verify without --state: if that passes, history was rewritten, or the state is of another ledger.`;
  return [...findings, ...finding('root_mismatch', detail)];
}

export function sinceFindings(since: Checkpoint, checkpoint: Checkpoint, roots: Roots): Finding[] {
  const inconsistent = (detail: string): Finding[] => finding('inconsistent_checkpoint', detail);
  if (since.origin !== checkpoint.origin) return inconsistent(`The older checkpoint is for ${since.origin}.`);
  if (since.size > checkpoint.size) {
    return inconsistent(`The older checkpoint has ${since.size} events, and the newer only ${checkpoint.size}.`);
  }
  if (equalBytes(roots.get(since.size) ?? new Uint8Array(), since.root)) return [];
  return inconsistent(`The file does not begin with the ${since.size} events that the older checkpoint signed.`);
}
