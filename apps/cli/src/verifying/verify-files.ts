import { rmdir } from 'node:fs/promises';
import { InputError } from '#accpl';
import { readTokenClaims, SavedState, verifyExport, type Evidence, type ExportReport } from '#audit/verifier';
import { fileProblem } from '../input.js';
import { ProgressBar } from '../progress-bar.js';
import { VERSION } from '../version.js';
import type { LedgerFiles } from './ledger-files.js';
import { readNote, readOlderCheckpoint, readWitnesses } from './open-files.js';

const TOKEN = /^\s*eyJ/;

export async function verifyFiles(
  files: LedgerFiles,
  options: { since?: string; token?: string[]; state?: string; witness?: string[]; quorum?: string },
): Promise<ExportReport> {
  const keys = await files.keys();
  const since = options.since === undefined ? undefined : await readOlderCheckpoint(options.since);
  const tokens = [];
  for (const token of options.token ?? [])
    tokens.push(await readNote(token, readTokenClaims, { flag: '--token', look: TOKEN }));
  const witnesses = await readWitnesses(options);
  const evidence = { checkpoint: files.checkpoint, archived: files.archived, keys, since, tokens, witnesses };
  if (options.state === undefined) return replay(files, evidence);
  return withState(options.state, (state) => replay(files, evidence, state));
}

async function replay(files: LedgerFiles, evidence: Evidence, state?: SavedState): Promise<ExportReport> {
  const bar = new ProgressBar('Verifying');
  try {
    const { chunks, leftOut } = state?.progress
      ? await files.after(state.progress)
      : { chunks: files.chunks(), leftOut: 0 };
    const onProgress = (events: number): void => bar.update(events, (files.archived ?? files.checkpoint).size);
    return await verifyExport(chunks, evidence, { state, leftOut, onProgress });
  } catch (error) {
    if (!(error instanceof InputError) || error.line === undefined) throw error;
    throw new InputError(error.code, `${files.name}: ${error.message}`);
  } finally {
    bar.clear();
  }
}

/** One run at a time has a state. A killed run's claim counts for nothing. */
async function withState<Result>(path: string, work: (state: SavedState) => Promise<Result>): Promise<Result> {
  if (path === '' || path === '-') throw new InputError('invalid_argument', "--state needs a file's name");
  const { Claim } = await import('#ledger/embedded');
  const claims = `${path}.lock`;
  const claim = opening(path, () => new Claim(claims));
  let state: SavedState | undefined;
  try {
    if (!claim.isAlone()) throw new InputError('state_in_use', `another "accpl verify" is using the state ${path}`);
    return await work((state = opening(path, () => new SavedState(path, VERSION))));
  } finally {
    state?.close();
    claim.release();
    await rmdir(claims).catch(() => undefined);
  }
}

function opening<Result>(path: string, open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('unreadable_file', `cannot open the state ${path}: ${fileProblem(error)}`);
  }
}
