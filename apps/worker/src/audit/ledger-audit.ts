import pg from 'pg';
import { Replayer, type ReplayMark } from '#audit';
import { isUnavailable, type Queryable, type StoredLine } from '#ledger';
import { parseEventLine, type LedgerEvent } from '#licensing';
import { needsOf } from '../replay/page-needs.js';
import type { ShadowProjections } from '../replay/shadow-projections.js';

/** A replay whose state is kept in shadow projections, so that it fits in memory and can be carried on later. */
export class LedgerAudit {
  readonly replayer: Replayer;
  /** False once a faulty event would not go into the tables. The replay then goes on in memory alone. */
  hasTables = true;

  constructor(
    readonly shadow: ShadowProjections,
    from?: ReplayMark,
  ) {
    this.replayer = new Replayer(from);
  }

  async replay(db: Queryable, lines: readonly StoredLine[]): Promise<void> {
    const { replayer, shadow } = this;
    await this.withTables(async () => {
      replayer.state = await shadow.stateFor(db, () => needsOf(lines.map(glanceAt), true));
    });
    const events: LedgerEvent[] = [];
    for (const { line } of lines) {
      const event = replayer.replay(line);
      if (event) events.push(event);
    }
    await this.withTables(() => shadow.save(db, events, lines.at(-1)?.position ?? shadow.position));
  }

  async withTables<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    if (!this.hasTables) return undefined;
    try {
      return await work();
    } catch (error) {
      const isBadData =
        error instanceof pg.DatabaseError && !isUnavailable(error) && /^(2[123]|54)/.test(error.code ?? '');
      if (!isBadData || this.replayer.findings.length === 0) throw error;
      this.hasTables = false;
      return undefined;
    }
  }
}

function glanceAt({ line }: StoredLine): LedgerEvent | undefined {
  try {
    return parseEventLine(line);
  } catch {
    return undefined;
  }
}
