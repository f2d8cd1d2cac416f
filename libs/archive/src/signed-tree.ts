import type { ArchiveHead } from '#archive/store';
import type { Queryable, Range } from '#ledger';
import type { WitnessSettings } from '#ledger/settings';
import { LedgerMismatch, newestCheckpoint, readProof, readRoot, requireOwn, type Notary } from '#transparency';
import {
  consistencyPath,
  equalBytes,
  StreamingTree,
  subtreesOf,
  verifyConsistency,
  type TreeHead,
} from '#transparency/merkle';
import { witnessedCheckpoint } from '#transparency/witnesses';

/** A checkpoint. The stored tree only supplies proofs, which must lead to its signed root. */
export class SignedTree {
  private constructor(
    private readonly db: Queryable,
    private readonly head: TreeHead,
    private readonly note: string,
  ) {}

  static async newest(db: Queryable, notary: Notary): Promise<SignedTree | undefined> {
    const stored = await newestCheckpoint(db);
    return stored && new SignedTree(db, await requireOwn(notary, stored.note), stored.note);
  }

  /** The newest that a quorum has cosigned, if it has at least `size` events. */
  static async witnessed(
    db: Queryable,
    notary: Notary,
    settings: WitnessSettings,
    size: number,
  ): Promise<SignedTree | undefined> {
    const found = await witnessedCheckpoint(db, settings);
    return found && found.size >= size
      ? new SignedTree(db, await requireOwn(notary, found.note), found.note)
      : undefined;
  }

  get size(): number {
    return this.head.size;
  }

  async beginsWith(older: TreeHead): Promise<boolean> {
    if (older.size >= this.size) return older.size === this.size && equalBytes(older.root, this.head.root);
    return verifyConsistency(older, this.head, await this.proofFrom(older.size));
  }

  /** A segment's root, and the head of an archive that ends with it. */
  async vouchFor({ after, through }: Range): Promise<{ root: Buffer; head: ArchiveHead }> {
    const root = await readRoot(this.db, { start: after, end: through });
    const before = subtreesOf({ start: 0, end: after }).map(({ level, index }) => ({
      start: index * 2 ** level,
      end: (index + 1) * 2 ** level,
    }));
    const segments = new StreamingTree(after / (through - after), await readProof(this.db, before));
    segments.append(root);
    const proof = await this.proofFrom(through);
    if (!(await verifyConsistency({ size: through, root: segments.root() }, this.head, proof))) {
      throw new LedgerMismatch('The stored Merkle tree is not the one that was signed. A rebuild mends it.');
    }
    return { root, head: { through, proof, note: this.note } };
  }

  private proofFrom(size: number): Promise<Buffer[]> {
    return readProof(this.db, consistencyPath(size, this.size));
  }
}
