import type { Queryable } from '#ledger';
import type { Logger, WitnessSettings } from '#ledger/settings';
import { consistencyPath, parseCheckpoint, verifyConsistency } from '#transparency/merkle';
import { newestCheckpoint, type StoredCheckpoint } from '../checkpoint-reads.js';
import { readProof, readRoot } from '../tiles.js';
import { addCheckpoint, WitnessFailure } from './add-checkpoint.js';
import { lastCosigned, lastError, saveCosignature, saveFailure } from './cosignatures.js';
import { readWitnesses, type Witness } from './witness.js';

const OFFER_TIMEOUT_MS = 15_000;

/**
 * Offers all the witnesses the same checkpoint in each round, so that a quorum forms however fast the ledger grows. No
 * round waits for a witness. Workers need no lock, since a witness takes one offer at a time and says where it is.
 */
export class WitnessRounds {
  private witnesses?: Witness[];
  private round = -1;
  private readonly offers = new Map<Witness, { ended: Promise<void>; abort: AbortController }>();
  /** A slow witness joins every second round, or every fourth, and so on. Then all slow ones meet in some round. */
  private readonly strides = new Map<Witness, number>();
  private isClosed = false;

  constructor(
    private readonly db: Queryable,
    private readonly settings: WitnessSettings,
    private readonly logger: Pick<Logger, 'info' | 'warn' | 'error'>,
    private readonly timeoutMs = OFFER_TIMEOUT_MS,
  ) {}

  async startRound(): Promise<void> {
    this.witnesses ??= await readWitnesses(this.settings);
    const checkpoint = await newestCheckpoint(this.db);
    if (!checkpoint) return;
    const round = ++this.round;
    for (const witness of this.witnesses) {
      if (this.offers.has(witness) || round % (this.strides.get(witness) ?? 1) !== 0) continue;
      const abort = new AbortController();
      const timer = setTimeout(() => abort.abort(), this.timeoutMs);
      const ended = this.offer(witness, checkpoint, abort.signal)
        .catch((err: unknown) => this.logger.warn({ err }, "a witness's answer could not be stored"))
        .finally(() => {
          clearTimeout(timer);
          this.offers.delete(witness);
          this.strides.set(witness, 2 ** Math.ceil(Math.log2(this.round - round + 1)));
        });
      this.offers.set(witness, { ended, abort });
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const { abort } of this.offers.values()) abort.abort();
    await Promise.all([...this.offers.values()].map(({ ended }) => ended));
  }

  private async offer(witness: Witness, checkpoint: StoredCheckpoint, signal: AbortSignal): Promise<void> {
    const { db, logger } = this;
    const [{ note }, last] = [checkpoint, await lastCosigned(db, witness.key)];
    // One worker's offer may fail after another's was cosigned, and only a new cosignature ends that error.
    if (last.note === note && !(await lastError(db, witness.key))) return;
    const fields = { witness: witness.verifier.origin };
    try {
      const line = await addCheckpoint(witness, {
        ...{ note, old: last.size, signal },
        proofFrom: (size) => this.proof(size, note),
        signedSize: async () => (await newestCheckpoint(db))?.size ?? 0,
      });
      const hasRecovered = line && (await saveCosignature(db, this.settings, witness.key, { ...checkpoint, line }));
      if (hasRecovered) logger.info(fields, 'a witness cosigns again');
    } catch (error) {
      if (!(error instanceof WitnessFailure)) throw error;
      if (this.isClosed || !(await saveFailure(db, witness.key, error))) return;
      const { code, message: detail } = error;
      if (code === 'fork') logger.error({ ...fields, detail }, 'a witness has seen a fork of this ledger');
      else logger.warn({ ...fields, code, detail }, 'a witness has not cosigned');
    }
  }

  /** It is checked first, so that a damaged stored tree cannot pass for a fork. */
  private async proof(size: number, note: string): Promise<Buffer[]> {
    const head = parseCheckpoint(note);
    if (size === 0 || size === head.size) return [];
    try {
      const root = await readRoot(this.db, { start: 0, end: size });
      const proof = await readProof(this.db, consistencyPath(size, head.size));
      if (await verifyConsistency({ size, root }, head, proof)) return proof;
      throw new Error('The stored Merkle tree is not the one that was signed. A rebuild mends it.');
    } catch (error) {
      throw new WitnessFailure('no_proof', `No proof from ${size} events could be made. ${(error as Error).message}`);
    }
  }
}
