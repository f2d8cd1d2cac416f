import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { mayRead, readItems, statementAt, storeItems } from '#history/reports';
import { logOn } from '#ledger';
import { reachOf, statementTerms, type IssuedStatement } from '#licensing';
import { newestCheckpoint } from '#transparency';
import { witnessedCheckpoint } from '#transparency/witnesses';
import type { Caller } from '../access/caller.js';
import { HistoryDatabase } from '../decisions/history-database.js';
import { Problem } from '../http/problem.js';
import { proofOf } from '../proofs/ledger-reads.js';
import { UsageCounts } from '../reports/usage-counts.js';
import { Runtime } from '../runtime.js';

/** A checkpoint is due within two seconds of a write. */
const CHECKPOINT_WAIT_MS = 2500;
const POLL_MS = 250;

@Injectable()
export class StatementFiles {
  constructor(
    private readonly counts: UsageCounts,
    private readonly database: HistoryDatabase,
    private readonly runtime: Runtime,
  ) {}

  /** As JSON text, in which the items stand as they were hashed. */
  async read(caller: Caller, position: number): Promise<string> {
    const { pool } = this.database;
    const statement = await statementAt(pool, position);
    if (!statement || !mayRead(statement, reachOf(caller.key))) {
      throw new Problem('statement_not_found', `There is no statement at position ${position}.`);
    }
    const { size, note } = await this.checkpointOver(position);
    const { hashes } = await proofOf(pool, 'inclusion', position, size);
    const [stored] = (await logOn(pool).linesAt([position])).lines;
    if (!stored) throw new Error(`The ledger lacks event ${position}. Run "accpl audit".`);
    const items = (await readItems(pool, statement.digest)) ?? (await this.countAgain(caller, statement));
    caller.allowance.take(items.length);
    const [event, proof, checkpoint] = [stored.line, hashes, note].map((part) => JSON.stringify(part));
    return `{"event":${event},"items":${items},"proof":${proof},"checkpoint":${checkpoint}}`;
  }

  private async checkpointOver(position: number): Promise<{ size: number; note: string }> {
    const { pool } = this.database;
    const witnessed = await witnessedCheckpoint(pool, this.runtime.settings);
    if (witnessed && witnessed.size >= position) return witnessed;
    for (let waitedMs = 0; waitedMs <= CHECKPOINT_WAIT_MS; waitedMs += POLL_MS) {
      const newest = await newestCheckpoint(pool);
      if (newest && newest.size >= position) return newest;
      await sleep(POLL_MS);
    }
    throw new Problem('checkpoint_pending', 'No checkpoint covers the statement yet. Is "accpl worker" running?');
  }

  /** Stored items that were lost or changed follow from the events, like any projection. */
  private async countAgain({ key }: Caller, statement: IssuedStatement): Promise<string> {
    const { figures, json } = await this.counts.statement(key.client, statementTerms(statement));
    if (figures.digest !== statement.digest) {
      throw new Error(`The events do not give the items of statement ${statement.position}. Run "accpl audit".`);
    }
    await storeItems(this.database.pool, figures.digest, json);
    return json;
  }
}
