import { setImmediate } from 'node:timers/promises';
import { findConflict, lint, show, type Agreement, type ConflictResult } from '#accpl';
import { readRivals, type Queryable, type RivalQuery } from '#ledger';
import { Rejection, type AgreementRecord, type Warning } from '#licensing';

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

  constructor(private readonly agreement: Agreement & { readonly id: string }) {}

  /** The agreements that are still to be checked. */
  get rivals(): RivalQuery | undefined {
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

  /** Checks the last rivals, under the lock. Conflicts refuse the agreement, or come back as warnings if allowed. */
  conclude(rivals: readonly AgreementRecord[], allowConflict: boolean): Warning[] {
    for (const rival of rivals) if (this.found.size < MAX_LISTED) this.check(rival);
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

  private check({ id, agreement }: AgreementRecord): void {
    if (id === this.agreement.id) return;
    const result = findConflict(this.agreement, agreement);
    if (result.kind === 'none') this.found.delete(id);
    else this.found.set(id, result);
  }
}

export function lintWarnings(agreement: Agreement): Warning[] {
  return lint([agreement])
    .slice(0, MAX_LISTED)
    .map(({ type, detail, policy }) => ({ type, detail, agreement: agreement.id, policy }));
}
