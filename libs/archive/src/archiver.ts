import {
  ArchiveDamaged,
  ArchiveUnavailable,
  formatHead,
  HEAD_NAME,
  KEY_NAME,
  parseHead,
  readText,
  SegmentMissing,
  segmentName,
  type ArchiveStore,
} from '#archive/store';
import { archiveState, isUnavailable, type ArchiveState, type Queryable, type Range } from '#ledger';
import type { WitnessSettings } from '#ledger/settings';
import { Notary, readVerifierKeys, type LedgerIdentity } from '#transparency';
import { NoteFormatError } from '#transparency/merkle';
import { readSegment } from './read-segment.js';
import { SignedTree } from './signed-tree.js';
import { writeSegment } from './write-segment.js';

const DEFAULT_SEGMENT_EVENTS = 65_536;
/** A failed step may have read a whole segment, so the pause before the next is this many times as long as it took. */
const [PAUSE_FACTOR, LONGEST_PAUSE_MS] = [3, 10_000];

/** Copies the ledger to the archive. Workers hold no lock: each write is one that a second, or a late one, cannot spoil. */
export class Archiver {
  private readonly notary: Notary;
  /** An archived segment that did not read back. Its error stands until it does. */
  private doubted?: number;
  private failure?: { error: unknown; retryAtMs: number };

  constructor(
    private readonly db: Queryable,
    private readonly store: ArchiveStore,
    private readonly identity: LedgerIdentity,
    private readonly segmentEvents = DEFAULT_SEGMENT_EVENTS,
    private readonly witnesses: WitnessSettings = { witnesses: [], witnessQuorum: 0 },
  ) {
    this.notary = new Notary(identity);
  }

  /** Archives a segment if one is due. True where another may be. */
  step(): Promise<boolean> {
    return this.reporting(async (state) => {
      if (this.doubted !== undefined) await this.requireWhole(this.doubted, state);
      const more = await this.archiveNext(state);
      if (state.error !== null) await this.db.query('UPDATE archive SET error = NULL');
      return more;
    });
  }

  /** Throws unless the archive is ours, and has the segment that starts at `first` whole, now. Pruning asks first. */
  confirm(first: number): Promise<void> {
    return this.reporting((state) => this.requireWhole(first, state));
  }

  private async requireWhole(first: number, { segmentEvents }: ArchiveState): Promise<void> {
    const { through, tree } = await this.readHead();
    const segment = { after: first - 1, through: first - 1 + (segmentEvents ?? Infinity) };
    this.doubted = undefined;
    if (!tree || through < segment.through) {
      throw new ArchiveUnavailable(`The archive's ${HEAD_NAME} does not reach ${segmentName(first)}.`);
    }
    await this.readBack(segment, (await tree.vouchFor(segment)).root).catch((error: unknown) => {
      this.doubted = first;
      throw error;
    });
  }

  private async archiveNext(state: ArchiveState): Promise<boolean> {
    const size = state.segmentEvents ?? this.segmentEvents;
    const { text, through, tree } = await this.readHead();
    if (through % size !== 0) throw new ArchiveDamaged(`The archive's segments are not of ${size} events.`);
    // The head is ahead after a crash, and behind at a new URL. What only one of the two counts is read back.
    const after = Math.min(through, state.archivedThrough);
    const segment = { after, through: after + size };
    if (!tree || tree.size < segment.through) {
      if (text !== undefined) await this.addCosignatures(text, size);
      return false;
    }

    const witnessed = await SignedTree.witnessed(this.db, this.notary, this.witnesses, segment.through);
    const { root, head } = await (witnessed ?? tree).vouchFor(segment);
    const lastTimeMs = await this.readBack(segment, root).catch(async (error: unknown) => {
      if (!(error instanceof SegmentMissing) || after < state.prunedThrough) throw error;
      await this.fixSize(size);
      if (state.archivedThrough === 0) await this.store.create();
      await writeSegment(this.db, this.store, segment, root);
      return this.readBack(segment, root);
    });
    await this.fixSize(size);
    if (through < segment.through) {
      // Where another worker came between, the next step starts from what it wrote.
      if (!(await this.writeKeys()) || !(await this.store.replace(HEAD_NAME, formatHead(head), text))) return false;
    }
    await this.db.query(
      `WITH moved AS (UPDATE archive SET archived_through = $2 WHERE archived_through = $1 RETURNING 1)
       INSERT INTO archive_segments SELECT $3, $2 FROM moved ON CONFLICT DO NOTHING`,
      [after, segment.through, lastTimeMs],
    );
    return true;
  }

  /** A segment is mostly archived before the witnesses have seen it, so its head is written once more when they have. */
  private async addCosignatures(text: string, segmentEvents: number): Promise<void> {
    const { through, checkpoint } = parseHead(text);
    if (checkpoint.signatures.length > this.witnesses.witnessQuorum) return;
    const witnessed = await SignedTree.witnessed(this.db, this.notary, this.witnesses, checkpoint.size);
    if (!witnessed) return;
    const { head } = await witnessed.vouchFor({ after: through - segmentEvents, through });
    if (await this.writeKeys()) await this.store.replace(HEAD_NAME, formatHead(head), text);
  }

  /** The tree is read second, so that it is no older than any head that a worker made from it. */
  private async readHead(): Promise<{ text?: string; through: number; tree?: SignedTree }> {
    const text = await readText(this.store, HEAD_NAME);
    const tree = await SignedTree.newest(this.db, this.notary);
    if (text === undefined) return { through: 0, tree };
    const { through, note } = parseHead(text);
    const signed = await this.notary.authenticate(note);
    if (signed && through <= signed.size && (await tree?.beginsWith(signed))) return { text, through, tree };
    throw new ArchiveDamaged(
      `The archive's ${HEAD_NAME} is not of this ledger's tree, as after a restore or from another ledger.`,
    );
  }

  /** Gives the time of the segment's last event. */
  private async readBack(segment: Range, root: Buffer): Promise<number> {
    let last: Buffer | undefined;
    for await (const lines of readSegment(this.store, segment, root)) last = lines.at(-1) ?? last;
    return Date.parse((JSON.parse(String(last)) as { time: string }).time);
  }

  private async fixSize(size: number): Promise<void> {
    await this.db.query('UPDATE archive SET segment_events = $1 WHERE segment_events IS NULL', [size]);
    if ((await archiveState(this.db)).segmentEvents !== size)
      throw new Error('Another worker fixed another segment size.');
  }

  private async writeKeys(): Promise<boolean> {
    const previous = await readText(this.store, KEY_NAME);
    const text = `${(await readVerifierKeys(this.db, this.identity.origin)).join('\n')}\n`;
    return text === previous || this.store.replace(KEY_NAME, text, previous);
  }

  /** Stores a failure's cause for the operator, with the remedy where waiting is none. */
  private async reporting<Result>(work: (state: ArchiveState) => Promise<Result>): Promise<Result> {
    const startMs = performance.now();
    if (this.failure && startMs < this.failure.retryAtMs) throw this.failure.error;
    const state = await archiveState(this.db);
    try {
      return await work(state);
    } catch (cause) {
      if (isUnavailable(cause)) throw cause;
      const error = explained(cause as Error, state);
      const pauseMs = Math.min((performance.now() - startMs) * PAUSE_FACTOR, LONGEST_PAUSE_MS);
      this.failure = { error, retryAtMs: performance.now() + pauseMs };
      await this.db.query('UPDATE archive SET error = $1 WHERE error IS DISTINCT FROM $1', [error.message]);
      throw error;
    }
  }
}

function explained(cause: Error, { archivedThrough }: ArchiveState): Error {
  if (!(cause instanceof ArchiveDamaged || cause instanceof NoteFormatError)) return cause;
  const what =
    cause instanceof ArchiveDamaged ? cause.message : `The archive's ${HEAD_NAME} is damaged at ${cause.message}.`;
  const remedy =
    cause instanceof SegmentMissing
      ? 'If the archive is away, as with a lost mount, bring it back. Otherwise put the segment back from a backup. Workers keep trying.'
      : `Copy the segments through archivedThrough (${archivedThrough}) to a new URL, without ${HEAD_NAME}, and set ACCPL_ARCHIVE_URL to it.`;
  return new ArchiveDamaged(`${what} Archiving and pruning have stopped. ${remedy}`);
}
