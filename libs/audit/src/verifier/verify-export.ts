import {
  equalBytes,
  findSigner,
  hashLeaf,
  StreamingTree,
  toBase64,
  type Checkpoint,
  type VerifierKey,
} from '#transparency/merkle';
import { exportLines } from './export-lines.js';
import type { Finding, FindingType } from './finding.js';
import { Replayer } from './replayer.js';
import { TokenWatch, type TokenClaims, type TokenReceipt } from './token-receipts.js';

export interface Evidence {
  readonly checkpoint: Checkpoint;
  readonly keys: readonly VerifierKey[];
  /** An older checkpoint, with which the events must begin. */
  readonly since?: Checkpoint;
  readonly tokens?: readonly TokenClaims[];
}

export interface ExportReport {
  readonly ok: boolean;
  readonly origin: string;
  readonly events: number;
  readonly decisions: number;
  readonly findings: Finding[];
  readonly omittedFindings: number;
  readonly tokens: TokenReceipt[];
}

/** A whole audit from files, in one pass: signatures, roots, and every decision. */
export async function verifyExport(
  chunks: AsyncIterable<Uint8Array>,
  { checkpoint, keys, since, tokens = [] }: Evidence,
  onProgress?: (events: number) => void,
): Promise<ExportReport> {
  const { origin, size } = checkpoint;
  const replayer = new Replayer();
  replayer.memory.state.dropsWriteOnly = true;
  const tree = new StreamingTree();
  const roots = new Map([[0, tree.root()]]);
  const watches = tokens.map((claims) => new TokenWatch(claims, origin, size));
  let linesBefore = 0;
  try {
    for await (const chunk of exportLines(chunks)) {
      const numbers = chunk.flatMap((line, index) => (line.trim() === '' ? [] : linesBefore + index + 1));
      const lines = numbers.map((number) => chunk[number - linesBefore - 1] ?? '');
      linesBefore += chunk.length;
      const events = await replayer.replay(lines, numbers);
      replayer.memory.settle(lines.reduce((bytes, line) => bytes + line.length, 0));
      lines.forEach((line, index) => {
        const [event, leafHash] = [events[index], hashLeaf(line)];
        tree.append(leafHash);
        if (tree.size === size || tree.size === since?.size) roots.set(tree.size, tree.root());
        if (event) for (const watch of watches) watch.see(event, leafHash);
      });
      onProgress?.(tree.size);
    }
  } finally {
    replayer.close();
  }

  const signature = await signatureFindings('The checkpoint', checkpoint, keys);
  const outcomes = watches.map((watch) => watch.outcome(signature.length === 0 && hasRoot(roots, checkpoint)));
  const findings = [
    ...signature,
    ...treeFindings(checkpoint, tree.size, roots),
    ...(since ? await signatureFindings('The older checkpoint', since, keys) : []),
    ...(since ? sinceFindings(since, checkpoint, roots) : []),
    ...outcomes.flatMap(({ finding }) => finding ?? []),
    ...replayer.findings,
  ];
  const { events, decisions, omittedFindings } = replayer;
  const receipts = outcomes.map(({ receipt }) => receipt);
  return { ok: findings.length === 0, origin, events, decisions, findings, omittedFindings, tokens: receipts };
}

type Roots = ReadonlyMap<number, Buffer>;

function hasRoot(roots: Roots, { size, root }: Checkpoint): boolean {
  return equalBytes(roots.get(size) ?? new Uint8Array(), root);
}

function finding(type: FindingType, detail: string, position: number | null = null): Finding[] {
  return [{ type, position, detail }];
}

async function signatureFindings(name: string, checkpoint: Checkpoint, keys: Evidence['keys']): Promise<Finding[]> {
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

function treeFindings(checkpoint: Checkpoint, events: number, roots: Roots): Finding[] {
  const { size } = checkpoint;
  const root = roots.get(size);
  const sizes = `The checkpoint is for ${size} events, but the file has ${events}.`;
  return [
    ...(events === size ? [] : finding('size_mismatch', sizes, Math.min(events, size) + 1)),
    ...(root && !hasRoot(roots, checkpoint)
      ? finding('root_mismatch', `The events are not those that were signed: their root is ${toBase64(root)}.`)
      : []),
  ];
}

function sinceFindings(since: Checkpoint, checkpoint: Checkpoint, roots: Roots): Finding[] {
  const inconsistent = (detail: string): Finding[] => finding('inconsistent_checkpoint', detail);
  if (since.origin !== checkpoint.origin) return inconsistent(`The older checkpoint is for ${since.origin}.`);
  if (since.size > checkpoint.size) {
    return inconsistent(`The older checkpoint has ${since.size} events, and the newer only ${checkpoint.size}.`);
  }
  if (hasRoot(roots, since)) return [];
  return inconsistent(`The file does not begin with the ${since.size} events that the older checkpoint signed.`);
}
