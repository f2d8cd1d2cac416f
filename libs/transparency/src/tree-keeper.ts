import pg from 'pg';
import { kyselyOn, confirmDurable, durably, logOn } from '#ledger';
import { consistencyPath, EMPTY_ROOT, equalBytes, verifyConsistency, type TreeHead } from '#transparency/merkle';
import { newestCheckpoint, type StoredCheckpoint } from './checkpoint-reads.js';
import { LEAVES_PER_READ } from './leaf-reads.js';
import { Notary, type LedgerIdentity } from './notary.js';
import { LedgerMismatch, repairTiles, requireOwn } from './repair-tree.js';
import { TileBuilder } from './tile-builder.js';
import { readProof, tileValues, TreeDamaged, WRITE_TILES_SQL } from './tiles.js';

const EMPTY_TREE: TreeHead = { size: 0, root: EMPTY_ROOT };
const UNIQUE_VIOLATION = '23505';
/** A failed repair reads the whole ledger, so the pause before the next is this many times as long as it took. */
const REPAIR_PAUSE_FACTOR = 20;

/**
 * Keeps the stored tree and its checkpoint up with the ledger. It holds no lock between statements, so a paused
 * worker stalls nobody, and it signs only a tree that it has grown from the last signed root.
 */
export class TreeKeeper {
  private readonly notary: Notary;
  /** The newest checkpoint that this process has seen, which the database cannot take back. */
  private known?: { head: TreeHead; note?: string };
  private failedRepair?: { error: LedgerMismatch; retryAtMs: number };

  constructor(
    private readonly db: pg.Pool,
    identity: LedgerIdentity,
  ) {
    this.notary = new Notary(identity);
  }

  /** Signs a checkpoint if there are new events or a new key. True where more events are waiting. */
  async extendTree(): Promise<boolean> {
    const known = (this.known ??= { head: (await this.notary.readCopy()) ?? EMPTY_TREE });
    const stored = await newestCheckpoint(this.db);
    const { position, kid } = await this.readHead();
    const isKnown = stored !== undefined && stored.note === known.note;
    if (isKnown && known.head.size === position && stored.kid === kid) return false;

    const storedHead = isKnown ? known.head : stored ? await requireOwn(this.notary, stored.note) : EMPTY_TREE;
    const builder = await this.resume(storedHead, known.head);
    const { size } = builder.tree;
    if (position < size) throw this.mismatch(`The ledger ends at ${position}, but ${size} events were signed.`);
    if (stored && storedHead.size === size) {
      if (!isKnown) await this.remember(storedHead, stored.note);
      if (size === position && stored.kid === kid) return false;
    }

    // A signature cannot be taken back, so it is only for events that a failover cannot lose.
    const through = Math.min(position, size + LEAVES_PER_READ);
    for (const hash of await durably(this.db, (client) => logOn(client).leafHashes({ after: size, through }))) {
      if (hash) builder.append(hash);
      else if (builder.tree.size > size) break;
      else throw new LedgerMismatch(`Event ${size + 1} is missing, so no later checkpoint can be signed.`);
    }
    await this.publish(builder, kid, stored);
    return builder.tree.size < position;
  }

  private async readHead(): Promise<{ position: number; kid: string }> {
    const [head] = await kyselyOn(this.db).selectFrom('ledger_head').select(['position', 'signing_kid']).execute();
    if (!head?.signing_kid) throw new LedgerMismatch('The table ledger_head is empty.');
    return { position: head.position, kid: head.signing_kid };
  }

  /** The stored tree at the larger of two signed heads, shown to agree with both. */
  private async resume(a: TreeHead, b: TreeHead): Promise<TileBuilder> {
    const [older, newer] = a.size < b.size ? [a, b] : [b, a];
    const intact = await this.readIntact(older, newer);
    if (intact) return intact;
    if (this.failedRepair && performance.now() < this.failedRepair.retryAtMs) throw this.failedRepair.error;

    const startMs = performance.now();
    try {
      await repairTiles(this.db, newer);
      const repaired = await this.readIntact(older, newer);
      if (repaired) return repaired;
      throw new LedgerMismatch(`The checkpoints for ${older.size} and ${newer.size} events contradict each other.`);
    } catch (cause) {
      if (!(cause instanceof LedgerMismatch)) throw cause;
      const error = this.mismatch(cause.message);
      this.failedRepair = { error, retryAtMs: performance.now() + (performance.now() - startMs) * REPAIR_PAUSE_FACTOR };
      throw error;
    }
  }

  private async readIntact(older: TreeHead, newer: TreeHead): Promise<TileBuilder | undefined> {
    try {
      const builder = await TileBuilder.resume(this.db, newer.size);
      const path = consistencyPath(older.size, newer.size);
      const proof = path.length === 0 ? [] : await readProof(this.db, path);
      const agrees = equalBytes(builder.tree.root(), newer.root) && (await verifyConsistency(older, newer, proof));
      return agrees ? builder : undefined;
    } catch (error) {
      if (error instanceof TreeDamaged) return undefined;
      throw error;
    }
  }

  /** One statement, which fails whole where another worker has moved on since `previous` was read. */
  private async publish(builder: TileBuilder, kid: string, previous: StoredCheckpoint | undefined): Promise<void> {
    const head = { size: builder.tree.size, root: builder.tree.root() };
    const note = await this.notary.sign(head, kid);
    const tiles = [...builder.takeFullTiles(), ...builder.openTiles()];
    try {
      await this.db.query(
        `WITH tiles AS (${WRITE_TILES_SQL}) INSERT INTO checkpoints (sequence, size, kid, note) VALUES ($4, $5, $6, $7)`,
        [...tileValues(tiles), (previous?.sequence ?? 0) + 1, head.size, kid, note],
      );
    } catch (error) {
      if (error instanceof pg.DatabaseError && error.code === UNIQUE_VIOLATION) return;
      throw error;
    }
    await this.remember(head, note);
  }

  private async remember(head: TreeHead, note: string): Promise<void> {
    await confirmDurable(this.db);
    this.known = { head, note };
    await this.notary.writeCopy(note);
  }

  private mismatch(cause: string): LedgerMismatch {
    return new LedgerMismatch(
      `${cause} No checkpoint is signed until the events are put back; "accpl audit" names them. If the database was ` +
        `restored from an older backup on purpose, stop the workers, move ${this.notary.copyPath} away, and tell the auditors.`,
    );
  }
}
