// One member's terms in one group or collection: what a write does to them, and what they add up to.

export interface Span {
  readonly fromMs: number | null;
  readonly untilMs: number | null;
}

/** A source's term, or with `removed` only its last version. A join that names no source has the source null. */
export interface SourceTerm extends Span {
  readonly source: string | null;
  readonly version: number | null;
  /** The event that last wrote it. */
  readonly position: number;
  readonly removed?: true;
}

/** A join, or with no `span` a leave. */
export interface TermWrite {
  readonly source: string | null;
  readonly version: number | null;
  readonly span: Span | null;
  readonly ifLater?: boolean;
}

/** Gives the very same list where the write is ignored. A leave that names no source removes every term. */
export function writeTerm(terms: readonly SourceTerm[], write: TermWrite, position: number): readonly SourceTerm[] {
  const { source, span } = write;
  if (source === null && !span)
    return terms.flatMap((term) => (term.removed ? term : remembered(term.source, term.version, position)));

  const last = terms.find((term) => term.source === source);
  if (write.version !== null && write.version <= (last?.version ?? -1)) return terms;
  if (write.ifLater && span && last && !last.removed && endOf(span) <= endOf(last)) return terms;
  const version = write.version ?? last?.version ?? null;
  const others = terms.filter((term) => term !== last);
  if (!span) return [...others, ...remembered(source, version, position)];
  return [...others, { source, version, fromMs: span.fromMs, untilMs: span.untilMs, position }];
}

function remembered(source: string | null, version: number | null, position: number): SourceTerm[] {
  return version === null ? [] : [{ source, version, fromMs: null, untilMs: null, position, removed: true }];
}

/** A stored membership. Without `terms` it has one, with no source. */
export interface Spans extends Span {
  readonly terms?: readonly Span[] | null;
}

export function isInForce(membership: Spans, nowMs: number): boolean {
  if (membership.terms) return membership.terms.some((term) => isInForce(term, nowMs));
  return startOf(membership) <= nowMs && nowMs < endOf(membership);
}

export interface MemberStanding {
  readonly inForce: boolean;
  /** The end of the run in force. Infinity is none. */
  readonly endMs?: number;
  /** The start of the next run, and the end of the last that is over. */
  readonly nextStartMs?: number;
  readonly lastEndMs?: number;
}

/** Undefined stands for one who is no member. */
export function memberStanding(membership: Spans | undefined, nowMs: number): MemberStanding {
  let endMs: number | undefined, nextStartMs: number | undefined, lastEndMs: number | undefined;
  for (const run of membership ? runsOf(membership) : []) {
    if (isInForce(run, nowMs)) endMs = endOf(run);
    else if (endOf(run) <= nowMs) lastEndMs = endOf(run);
    else nextStartMs ??= startOf(run);
  }
  return { inForce: endMs !== undefined, endMs, nextStartMs, lastEndMs };
}

/** The run in force, or else the next, or else the last. */
export function nearestRun(membership: Spans, nowMs: number): Span {
  const runs = runsOf(membership);
  return runs.find((run) => nowMs < endOf(run)) ?? runs.at(-1) ?? membership;
}

/** In order. Terms that overlap or touch are one run. */
export function runsOf(membership: Spans): readonly Span[] {
  if (!membership.terms) return [membership];
  const runs: Span[] = [];
  for (const term of membership.terms.toSorted((a, b) => startOf(a) - startOf(b) || 0)) {
    const last = runs.at(-1);
    if (!last || endOf(last) < startOf(term)) runs.push(term);
    else if (endOf(last) < endOf(term)) runs[runs.length - 1] = { fromMs: last.fromMs, untilMs: term.untilMs };
  }
  return runs;
}

function startOf({ fromMs }: Span): number {
  return fromMs ?? -Infinity;
}

function endOf({ untilMs }: Span): number {
  return untilMs ?? Infinity;
}
