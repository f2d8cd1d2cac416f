import { EMPTY_ROOT, hashLeaf, StreamingTree, toBase64 } from '#transparency/merkle';
import {
  areSigned,
  requireAnswerable,
  signatureFindings,
  signedEvents,
  sinceFindings,
  treeFindings,
  witnessFindings,
} from './evidence.js';
import type { Evidence } from './evidence.js';
import { exportLines } from './export-lines.js';
import type { Finding } from './finding.js';
import { Replayer } from './replayer.js';
import type { SavedState } from './saved/saved-state.js';
import { ReplayState } from './scratch/replay-state.js';
import { ReplayedUses } from './statements/replayed-uses.js';
import { StatementCheck } from './statements/statement-check.js';
import { TokenWatch, type TokenReceipt } from './token-receipts.js';

export interface ExportReport {
  readonly ok: boolean;
  readonly origin: string;
  readonly events: number;
  readonly decisions: number;
  /** With a state: how many of the events it stood for. */
  readonly resumedAfter?: number;
  readonly findings: Finding[];
  readonly omittedFindings: number;
  readonly tokens: TokenReceipt[];
  /** The positions of statements whose periods began before the state's end. */
  readonly uncheckedStatements: number[];
}

export interface Reading {
  /** What to carry on from. It is saved if there is no finding. */
  readonly state?: SavedState;
  /** How many of the state's events the chunks leave out. */
  readonly leftOut?: number;
  readonly onProgress?: (events: number) => void;
}

const hashFrom = (base64: string): Buffer => Buffer.from(base64, 'base64');

/** A whole audit from files, in one pass: signatures, roots, and every decision. */
export async function verifyExport(
  chunks: AsyncIterable<Uint8Array>,
  evidence: Evidence,
  { state, leftOut = 0, onProgress }: Reading = {},
): Promise<ExportReport> {
  requireAnswerable(evidence, state);
  const { checkpoint, keys, since, tokens = [] } = evidence;
  const [{ origin }, size, earlier] = [checkpoint, signedEvents(evidence), state?.progress];
  const resumedAfter = earlier?.mark.position ?? 0;
  const replayer = new Replayer(new ReplayState(undefined, undefined, state?.records), earlier?.mark);
  replayer.memory.state.dropsWriteOnly = true;
  const tree = new StreamingTree(resumedAfter, earlier?.subtrees.map(hashFrom));
  const roots = new Map<number, Uint8Array>(earlier?.roots.map(([at, root]) => [at, hashFrom(root)]));
  roots.set(0, EMPTY_ROOT).set(resumedAfter, tree.root());
  const watches = tokens.map((claims) => new TokenWatch(claims, origin, size));
  const uses = new ReplayedUses(replayer.memory, resumedAfter);
  const statements = new StatementCheck(uses.count, earlier?.mark.time);
  let lastLine = earlier?.lastLine ?? { leaf: '', bytes: 0, end: 0 };
  let [linesBefore, eventsRead] = [leftOut, leftOut];
  try {
    for await (const chunk of exportLines(chunks, leftOut)) {
      const numbers = chunk.flatMap((line, index) =>
        line.trim() === '' || ++eventsRead <= resumedAfter ? [] : linesBefore + index + 1,
      );
      const lines = numbers.map((number) => chunk[number - linesBefore - 1] ?? '');
      linesBefore += chunk.length;
      const events = await replayer.replay(lines, numbers);
      replayer.memory.settle(lines.reduce((bytes, line) => bytes + line.length, 0));
      uses.see(events);
      await statements.see(events);
      lines.forEach((line, index) => {
        const [event, leafHash] = [events[index], hashLeaf(line)];
        tree.append(leafHash);
        if (tree.size === size || tree.size === since?.size) roots.set(tree.size, tree.root());
        if (event) for (const watch of watches) watch.see(event, leafHash, replayer.memory.state.governance.rules);
        if (!state) return;
        const bytes = Buffer.byteLength(line);
        lastLine = { leaf: tree.size === size ? toBase64(leafHash) : '', bytes, end: lastLine.end + bytes + 1 };
      });
      onProgress?.(tree.size);
    }

    await statements.finish();
    const signature = await signatureFindings('The checkpoint', checkpoint, keys);
    const isSigned = await areSigned(evidence, roots);
    if (isSigned) roots.set(checkpoint.size, checkpoint.root);
    const outcomes = watches.map((watch) => watch.outcome(signature.length === 0 && isSigned));
    const findings = [
      ...signature,
      ...(await witnessFindings(checkpoint, evidence.witnesses)),
      ...(await treeFindings(evidence, eventsRead, roots, resumedAfter)),
      ...(since ? await signatureFindings('The older checkpoint', since, keys) : []),
      ...(since ? sinceFindings(since, checkpoint, roots) : []),
      ...outcomes.flatMap(({ finding }) => finding ?? []),
      ...replayer.findings,
      ...statements.findings,
    ];
    const ok = findings.length === 0;
    if (ok && state && size > resumedAfter) {
      replayer.memory.settle(Infinity);
      const met = [...roots].filter(([at]) => at === since?.size && at < size);
      const subtrees = tree.subtrees.map(toBase64);
      state.save({
        origin,
        mark: replayer.bookmark,
        subtrees,
        roots: met.map(([at, root]) => [at, toBase64(root)]),
        lastLine,
      });
    }
    const { events, decisions } = replayer;
    const receipts = outcomes.map(({ receipt }) => receipt);
    return {
      ok,
      origin,
      events,
      decisions,
      ...(state && { resumedAfter }),
      findings,
      omittedFindings: replayer.omittedFindings + statements.omittedFindings,
      tokens: receipts,
      uncheckedStatements: statements.unchecked,
    };
  } finally {
    replayer.close();
    uses.close();
  }
}
