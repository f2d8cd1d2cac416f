import type { Finding } from '#audit/verifier';
import type { RebuildResult } from '#audit/jobs';
import type { Queryable, StoredLine } from '#ledger';
import { evolve, parseEventLine, type LedgerEvent } from '#licensing';
import type { TreeChecker } from '../shadow/tree-checker.js';
import { isInterruption, JobRefused, type RunningJob } from '../running-job.js';
import { ledgerEnd, ledgerPages, mergeFindings } from '../shadow/ledger-pages.js';
import type { ShadowProjections } from '../shadow/shadow-projections.js';

/** Fills shadow projections from the events, and checks those very lines against the signed checkpoints. */
export class LedgerRebuild {
  private readonly faults: Finding[] = [];
  private read = 0;

  constructor(
    private readonly job: RunningJob,
    readonly shadow: ShadowProjections,
    private readonly tree: TreeChecker,
  ) {}

  /** Goes as far as the ledger that `db` sees, and throws JobRefused if that cannot be replayed. */
  async catchUp(db: Queryable, onProgress?: (fraction: number) => Promise<void>): Promise<void> {
    this.shadow.db = db;
    const end = await ledgerEnd(db);
    await this.goTo(end.position, end.position, onProgress);
    this.faults.push(...end.findings);
    if (this.faults.length > 0) await this.requireSignedEvents();
  }

  /** Leaves the tables as they stood at a position on the way to `end`. A fault is left for `catchUp` to throw. */
  async goTo(position: number, end: number, onProgress?: (fraction: number) => Promise<void>): Promise<void> {
    for await (const lines of ledgerPages(this.job.db, this.read, position)) {
      await this.tree.check(lines);
      // After a fault the hashing goes on, because a later checkpoint may say what was done.
      await this.unlessFaulty(() => this.apply(lines));
      this.read = lines.at(-1)?.position ?? this.read;
      await onProgress?.(this.read / end);
    }
    await this.unlessFaulty(() => this.shadow.flush());
  }

  /** Throws JobRefused unless the events are those that were signed. Gives the damage to the stored tree alone. */
  async requireSignedEvents(): Promise<Finding[]> {
    const found = mergeFindings([...(await this.tree.findings()), ...this.faults]);
    const findings = found.filter(({ type }) => type !== 'tree_damaged');
    if (!findings[0]) return found;
    const result: RebuildResult = { events: this.read, differences: [], findings };
    throw new JobRefused(
      `The ledger does not match its checkpoints, so nothing was rebuilt. ${findings[0].detail}`,
      result,
    );
  }

  private async apply(lines: readonly StoredLine[]): Promise<void> {
    const events: LedgerEvent[] = [];
    for (const { position, line } of lines) {
      const expected = this.read + events.length + 1;
      if (position !== expected) {
        return void this.faults.push({
          type: 'missing_event',
          position: expected,
          detail: `Event ${expected} is missing.`,
        });
      }
      const event = parseEventLine(line);
      if (event.position !== position) {
        return void this.faults.push({
          type: 'reordered_event',
          position,
          detail: `Position ${position} holds another event.`,
        });
      }
      events.push(event);
    }
    for (const event of events) evolve(this.shadow.memory.state, event);
    await this.shadow.save(lines, events);
  }

  private async unlessFaulty(work: () => Promise<void>): Promise<void> {
    try {
      if (this.faults.length === 0) await work();
    } catch (error) {
      if (isInterruption(error)) throw error;
      const detail = `An event cannot be replayed (${String(error)}). An audit names it.`;
      this.faults.push({ type: 'malformed_event', position: null, detail });
    }
  }
}
