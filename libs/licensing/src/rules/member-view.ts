// A membership as it is read.
import type { Join, Membership, RosterKind } from '../events/events.js';
import { timeOf } from '../events/times.js';
import { changeTerms, writeOf } from '../state/evolve-members.js';
import { nearestRun, writeTerm, type Span } from '../state/member-terms.js';
import { membershipIn, termsIn, termsOfRow } from '../state/memberships.js';
import type { Decided, Turn } from './turn.js';
import type { MembersEvent } from './members.js';

type Bounds = Omit<Membership, 'member'>;

/** `from` and `until` are those of the run in force, or else the next, or else the last. */
export interface MemberTerms extends Bounds {
  readonly terms: (Bounds & { readonly source: string | null; readonly version: number | null })[];
}

export type MemberView = MemberTerms & { readonly member: string };
export interface Joined extends MemberView {
  /** False where `version` or `ifLater` had the join ignored. */
  readonly applied: boolean;
}

function boundsOf({ fromMs, untilMs }: Span): Bounds {
  return { from: fromMs === null ? null : timeOf(fromMs), until: untilMs === null ? null : timeOf(untilMs) };
}

/** In the order of their sources, after the one that has none. */
export function memberTermsOf(row: Parameters<typeof termsOfRow>[0], nowMs: number): MemberTerms {
  const terms = termsOfRow(row)
    .toSorted((a, b) => ((a.source ?? '') < (b.source ?? '') ? -1 : 1))
    .map((term) => ({ source: term.source, version: term.version, ...boundsOf(term) }));
  return { ...boundsOf(nearestRun(row, nowMs)), terms };
}

/** In force or not. */
export function membershipOf(
  { state, nowMs }: Pick<Turn, 'state' | 'nowMs'>,
  of: RosterKind,
  name: string,
  member: string,
): MemberView | undefined {
  const row = membershipIn(state, of, member, name);
  return row && { member, ...memberTermsOf(row, nowMs) };
}

/** The answer to one join, from what was decided of it. */
export function joinedOf(
  turn: Turn,
  of: RosterKind,
  name: string,
  join: Join,
  decided: Decided<MembersEvent, true>,
): Joined {
  const [{ state, position }, { member }] = [turn, join];
  const before = termsIn(state, { kind: of, member, name });
  const view = state.tentatively(() => {
    if ('data' in decided) changeTerms(state, decided.data, position);
    return membershipOf(turn, of, name, member);
  });
  const applied = writeTerm(before, writeOf(join), position) !== before;
  return { member, from: null, until: null, terms: [], ...view, applied };
}
