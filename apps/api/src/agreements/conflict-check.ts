import { setImmediate } from 'node:timers/promises';
import { findConflict, lint, show, type Agreement, type ConflictResult } from '#accpl';
import { readRivals, type Queryable, type RivalQuery } from '#ledger';
import { records, Rejection, type AgreementRecord, type LedgerState, type Warning } from '#licensing';

/** An answer lists no more conflicts, or warnings, than this. */
const MAX_LISTED = 100;
const TIME_SLICE_MS = 5;

/**
 * Finds the agreements that a new version conflicts with. An asset may have 100,000, so the long scan runs
 * outside the ledger's lock, and only those that changed meanwhile are checked under it.
 */
export class ConflictCheck {
  private readonly found = new Map<string, Exclude<ConflictResult, { kind: 'none' }>>();
  private after = 0;
  private latecomers: AgreementRecord[] = [];

  constructor(private readonly agreement: Agreement & { readonly id: string }) {}

  /** The agreements that are still to be checked. */
  private get rivals(): RivalQuery | undefined {
    if (this.found.size >= MAX_LISTED) return undefined;
    return { asset: this.agreement.asset, exclusiveOnly: !this.agreement.exclusive, after: this.after };
  }

  async scan(db: Queryable): Promise<void> {
    if (!this.rivals) return;
    let sliceEndsMs = performance.now() + TIME_SLICE_MS;
    for await (const rival of readRivals(db, this.rivals)) {
      this.check(rival);
      this.after = rival.position;
      if (this.found.size >= MAX_LISTED) return;
      if (performance.now() < sliceEndsMs) continue;
      await setImmediate();
      sliceEndsMs = performance.now() + TIME_SLICE_MS;
    }
  }

  /** Under the lock, before the batch. */
  async readLatecomers(db: Queryable): Promise<void> {
    this.latecomers = [];
    if (this.rivals) for await (const rival of readRivals(db, this.rivals)) this.latecomers.push(rival);
  }

  /** Checks the last rivals, in the command's turn. Conflicts refuse the agreement, or come back as warnings if allowed. */
  conclude(state: LedgerState, allowConflict: boolean): Warning[] {
    if (state.isGuessing) return [];
    // The tables do not yet hold what this batch has changed, but the state does.
    for (const rival of [...this.latecomers, ...state.unsaved(records.agreements)]) {
      if (rival.asset === this.agreement.asset && this.found.size < MAX_LISTED) this.check(rival);
    }
    const warnings = [...this.found].map(([agreement, result]) => ({
      type: 'conflict',
      agreement,
      detail:
        result.kind === 'conflict'
          ? `It conflicts with agreement ${show(agreement)}: one permits ${show(result.request.subject)} to ${result.request.action}, and the other's exclusivity forbids it.`
          : `It is unknown whether it conflicts with agreement ${show(agreement)}: the check reached its bound on work.`,
    }));
    if (allowConflict || warnings[0] === undefined) return warnings;
    const conflicts = [...this.found].map(([agreement, { kind, ...witness }]) =>
      kind === 'conflict' ? { agreement, ...witness } : { agreement, request: null, unknown: true },
    );
    throw new Rejection('agreement_conflict', `${warnings[0].detail} Add ?allowConflict=true to save it anyway.`, {
      conflicts,
    });
  }

  private check({ id, agreement, status }: AgreementRecord): void {
    if (id === this.agreement.id) return;
    const result = findConflict(this.agreement, agreement);
    if (result.kind === 'none' || status === 'revoked') this.found.delete(id);
    else this.found.set(id, result);
  }
}

export function lintWarnings(agreement: Agreement): Warning[] {
  return lint([agreement])
    .slice(0, MAX_LISTED)
    .map(({ type, detail, policy }) => ({ type, detail, agreement: agreement.id, policy }));
}
