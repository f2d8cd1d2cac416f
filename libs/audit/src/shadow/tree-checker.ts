import { MAX_FINDINGS, type Finding } from '#audit/verifier';
import { logOn, readHorizon, type Queryable, type StoredLine } from '#ledger';
import { equalBytes, hashLeaf, StreamingTree, type TreeHead } from '#transparency/merkle';
import {
  checkpointsBetween,
  newestCheckpoint,
  leafPages,
  readStoredLeaves,
  Notary,
  readNote,
  type LedgerIdentity,
  TileBuilder,
  differingTiles,
  TILE_WIDTH,
  TreeDamaged,
  type Tile,
} from '#transparency';

/** Stands in for a missing event, which a replay reports, so that later leaves keep their places. */
const ABSENT = hashLeaf('');

/**
 * Checks the very lines that an audit or a rebuild reads against the signed checkpoints. Give it every page in
 * order from position 1. It may be asked for its findings at any point, and then carry on.
 */
export class TreeChecker {
  private builder = new TileBuilder();
  /** The newest stored checkpoint that the lines agree with. Its signature vouches for all before it. */
  private agreed?: { size: number; note: string };
  private firstMismatch?: { after: number; size: number };
  private lastMismatch?: TreeHead;
  private forged?: number;
  private damagedTile?: Tile;

  private constructor(
    private readonly db: Queryable,
    private readonly notary: Notary,
    private readonly copy: TreeHead | undefined,
  ) {}

  static async open(db: Queryable, identity: LedgerIdentity): Promise<TreeChecker> {
    const notary = new Notary(identity);
    return new TreeChecker(db, notary, await notary.readCopy());
  }

  /** The tree of the lines so far. */
  get head(): TreeHead {
    return { size: this.builder.tree.size, root: this.builder.tree.root() };
  }

  /** Skips the lines that an earlier check ended with as its `head`. False where the stored tree has another root. */
  async resume({ size, root }: TreeHead): Promise<boolean> {
    const builder = await TileBuilder.resume(this.db, size).catch((error: unknown) => {
      if (!(error instanceof TreeDamaged)) throw error;
    });
    if (!builder || !equalBytes(builder.tree.root(), root)) return false;
    this.builder = builder;
    return true;
  }

  async check(lines: readonly StoredLine[]): Promise<void> {
    const { tree } = this.builder;
    const checkpoints = await checkpointsBetween(this.db, tree.size, lines.at(-1)?.position ?? 0);
    const tiles: Tile[] = [];
    let next = 0;
    for (const { position, line } of lines) {
      while (tree.size < position) {
        this.builder.append(tree.size + 1 === position ? hashLeaf(line) : ABSENT);
        if (this.copy?.size === tree.size && !this.agreesWith(this.copy)) this.noteMismatch(this.copy);
        for (let stored = checkpoints[next]; stored?.size === tree.size; stored = checkpoints[++next]) {
          if (this.agreesWith(readNote(stored.note))) this.agreed = stored;
          else await this.disagree(stored.note);
          // Tiles are stored with their checkpoint, so later ones may not be there yet.
          if (next === checkpoints.length - 1) tiles.push(...this.builder.takeFullTiles(), ...this.builder.openTiles());
        }
      }
    }
    // Pruned events have lost their checkpoints, and their tiles must not pile up until the next one.
    if (checkpoints.length === 0 && tree.size <= (await readHorizon(this.db)).position)
      tiles.push(...this.builder.takeFullTiles());
    this.damagedTile ??= (await differingTiles(this.db, tiles))[0];
  }

  /** All but `tree_damaged`, which `repairTree` mends, mean that the events cannot be trusted. */
  async findings(): Promise<Finding[]> {
    const findings = [...(await this.signatureFindings()), ...(await this.lostTail())];
    if (this.lastMismatch) return [...findings, ...(await this.locate(this.lastMismatch))];
    if (this.damagedTile) {
      const position = this.damagedTile.index * TILE_WIDTH ** (this.damagedTile.tier + 1) + 1;
      const detail = `The stored Merkle tree is damaged from position ${position}, though the events are intact. A rebuild mends it.`;
      findings.push({ type: 'tree_damaged', position, detail });
    }
    return findings;
  }

  private agreesWith(head: TreeHead | undefined): boolean {
    const { tree } = this.builder;
    return head?.size === tree.size && equalBytes(head.root, tree.root());
  }

  private async disagree(note: string): Promise<void> {
    const signed = await this.notary.authenticate(note);
    if (signed?.size === this.builder.tree.size) this.noteMismatch(signed);
    else this.forged ??= this.builder.tree.size;
  }

  private noteMismatch(signed: TreeHead): void {
    this.firstMismatch ??= { after: this.agreed?.size ?? 0, size: signed.size };
    this.lastMismatch = signed;
  }

  private async signatureFindings(): Promise<Finding[]> {
    const { agreed } = this;
    const size = this.forged ?? (agreed && !(await this.notary.authenticate(agreed.note)) ? agreed.size : undefined);
    if (size === undefined) return [];
    const detail = `The stored checkpoint for ${size} events is not one that this ledger's keys signed.`;
    return [{ type: 'bad_signature', position: size, detail }];
  }

  /** A ledger that was cut short has no gap to show it. */
  private async lostTail(): Promise<Finding[]> {
    const stored = await newestCheckpoint(this.db);
    const newest = stored && (await this.notary.authenticate(stored.note));
    if (stored && !newest && stored.size > this.builder.tree.size) {
      const detail = "The newest stored checkpoint is not one that this ledger's keys signed.";
      return [{ type: 'bad_signature', position: stored.size, detail }];
    }
    const signedSize = Math.max(newest?.size ?? 0, this.copy?.size ?? 0);
    const end = await logOn(this.db).end();
    const last = Math.min(end.last, end.head);
    if (last >= signedSize) return [];
    const detail = `The ledger ends at ${last}, but a checkpoint was signed for ${signedSize} events.`;
    return [{ type: 'missing_event', position: last + 1, detail }];
  }

  /** Where the stored leaves still have the signed root, they say exactly which events changed. */
  private async locate(signed: TreeHead): Promise<Finding[]> {
    const stored = new StreamingTree();
    const changed: Finding[] = [];
    for (const [after, through] of leafPages(signed.size)) {
      const actual = await logOn(this.db).leafHashes({ after, through });
      (await readStoredLeaves(this.db, after, through)).forEach((leaf = ABSENT, offset) => {
        stored.append(leaf);
        if (actual[offset]?.equals(leaf) || changed.length === MAX_FINDINGS) return;
        const position = stored.size;
        changed.push(
          actual[offset]
            ? { type: 'altered_event', position, detail: `Event ${position} is not the line that was signed.` }
            : { type: 'missing_event', position, detail: `Event ${position} is missing.` },
        );
      });
    }
    if (changed.length > 0 && equalBytes(stored.root(), signed.root)) return changed;
    const { after = 0, size = signed.size } = this.firstMismatch ?? {};
    const detail = `An event from ${after + 1} to ${size} is not what the checkpoint for ${size} events signed.`;
    return [{ type: 'root_mismatch', position: after + 1, detail }];
  }
}
