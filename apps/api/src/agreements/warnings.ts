import { cautionsOf, guardWarnings, lintEach, show, subjectNamesOf } from '#accpl';
import type { ConflictResult, KnownRosters, Standing } from '#accpl';
import { listRosters, requestNamesOf, type Queryable } from '#ledger';
import { Rejection, rostersInReach } from '#licensing';
import type { ApiKey, IdentifiedAgreement, RosterKind, Warning } from '#licensing';
import { TimeSlices } from './time-slices.js';

/** An agreement gets no more conflicts, or lint findings, than this. */
export const MAX_WARNINGS = 100;

export type Conflicts = readonly (readonly [agreement: string, result: Exclude<ConflictResult, { kind: 'none' }>])[];

/** Conflicts refuse the agreement, or come back as warnings if allowed. A platform learns only the others' ids. */
export function conflictWarnings(found: Conflicts, by: ApiKey, allowConflict: boolean): Warning[] {
  if (!found[0]) return [];
  if (by.role !== 'admin') {
    throw new Rejection('agreement_conflict', `It conflicts with agreement ${show(found[0][0])}.`, {
      conflicts: found.map(([agreement]) => ({ agreement })),
    });
  }
  if (allowConflict) return found.map((each) => ({ type: 'conflict', agreement: each[0], detail: detailOf(each) }));
  throw new Rejection('agreement_conflict', `${detailOf(found[0])} Add ?allowConflict=true to save it anyway.`, {
    conflicts: found.map(([agreement, { kind, ...witness }]) =>
      kind === 'conflict' ? { agreement, ...witness } : { agreement, request: null, unknown: true },
    ),
  });
}

function detailOf([agreement, result]: Conflicts[number]): string {
  return result.kind === 'conflict'
    ? `It conflicts with agreement ${show(agreement)}: one permits ${show(result.request.subject)} to ${result.request.action}, and the other's exclusivity forbids it.`
    : `It is unknown whether it conflicts with agreement ${show(agreement)}: the check reached its bound on work.`;
}

export function endedWarnings(agreement: string, standing: Standing | 'revoked'): Warning[] {
  const detail = 'It has ended: time has closed every policy for good, so it permits nothing.';
  return standing === 'ended' ? [{ type: 'ended', agreement, detail }] : [];
}

/** The lint findings of each agreement, and the cautions that only saving it brings. */
export async function lintWarnings(
  agreements: readonly IdentifiedAgreement[],
  db: Queryable,
  by: ApiKey,
  isNew: boolean,
): Promise<Warning[][]> {
  const known = await rostersNamedIn(agreements, db, by);
  const slices = new TimeSlices();
  const warnings: Warning[][] = [];
  for (const findings of lintEach(agreements)) {
    const agreement = agreements[warnings.length] as IdentifiedAgreement;
    const found: Warning[] = [...guardWarnings(agreement, Date.now(), isNew), ...findings].slice(0, MAX_WARNINGS);
    for (const caution of cautionsOf(agreement, known)) {
      if (found.length >= MAX_WARNINGS) break;
      found.push(caution);
    }
    warnings.push(found.map(({ type, detail, policy }) => ({ type, detail, agreement: agreement.id, policy })));
    if (slices.isOver) await slices.next();
  }
  return warnings;
}

/** The groups and collections that share a name with a subject or an asset. A platform learns only of its own. */
async function rostersNamedIn(
  agreements: readonly IdentifiedAgreement[],
  db: Queryable,
  by: ApiKey,
): Promise<KnownRosters> {
  const existing = async (of: RosterKind, written: string[]): Promise<Set<string>> => {
    const all = new Set(written);
    const names = rostersInReach(by, of).names?.filter((name) => all.has(name)) ?? [...all];
    const rows = names.length === 0 ? [] : await listRosters(db, of, { names }, { after: '', limit: names.length });
    return new Set(rows.map(({ name }) => name));
  };
  const assets = agreements.flatMap(({ asset, collection }) => (collection ? [] : asset));
  const subjects = agreements.flatMap(subjectNamesOf);
  const nameOf = (subject: string): string => requestNamesOf(by)?.ties.get(subject)?.name ?? subject;
  const [groups, collection] = await Promise.all([
    existing('group', subjects.map(nameOf)),
    existing('collection', assets),
  ]);
  return { group: new Set(subjects.filter((subject) => groups.has(nameOf(subject)))), collection };
}
