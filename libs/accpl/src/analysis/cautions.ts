// What is often meant, and so is no lint finding, but is worth a word when an agreement is saved.
import type { Agreement, Constraint } from '../agreement.js';
import type { Scope } from '../environment.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { positiveOf } from '../meaning/judge.js';
import { isMeter } from '../meaning/meters.js';
import { printName, printScope, summarizeConstraint } from '../syntax/text/printer.js';

export interface Caution {
  readonly type: 'shared_count' | 'names_group' | 'names_collection';
  readonly policy?: string;
  readonly detail: string;
}

/** The names of groups and collections that are known to exist. */
export type KnownRosters = Readonly<Record<'group' | 'collection', ReadonlySet<string>>>;

/** Every name that the agreement reads as one subject's. */
export function subjectNamesOf(agreement: Agreement): string[] {
  const constraints = scopesOf(agreement).flatMap(({ prerequisite }) => prerequisite);
  return [...agreement.subjects, ...constraints.flatMap(subjectsIn)];
}

export function* cautionsOf(agreement: Agreement, known: KnownRosters): Generator<Caution> {
  const { subjects, groups, asset, collection, anyAsset } = agreement;
  const ownGroups = new Set(groups);
  const listed = subjects.find((name) => known.group.has(name) && !ownGroups.has(name));
  if (listed !== undefined) {
    const name = printName(listed);
    yield { type: 'names_group', detail: `it is for one subject named ${name}: for that group, write group[${name}]` };
  }
  if (!collection && !anyAsset && known.collection.has(asset)) {
    const name = printName(asset);
    const detail = `it is about one asset named ${name}: for that collection, write collection[${name}]`;
    yield { type: 'names_collection', detail };
  }
  for (const { id, prerequisite } of scopesOf(agreement)) {
    // A meter that all members share, as on a library's copy, shows that a pool is meant.
    const isPoolMeant = prerequisite.some((each) => isMeter(each) && !each.per?.includes('subject'));
    for (const constraint of prerequisite) {
      const caution = (type: Caution['type'], words: string): Caution => ({
        type,
        ...(id !== null && { policy: id }),
        detail: `${summarizeConstraint(constraint)} in ${printScope(id)} ${words}`,
      });
      const group = subjectsIn(constraint).find((name) => known.group.has(name) || ownGroups.has(name));
      if (group !== undefined) {
        yield caution(
          'names_group',
          `means one subject named ${printName(group)}, not the members of that group: for those, write in[group[${printName(group)}]]`,
        );
      }
      if (constraint.type === 'count' && constraint.limit > 0 && isOpenEnded(agreement) && !isPoolMeant) {
        const each = `quota[${constraint.limit} per subject]`;
        yield caution('shared_count', `is one pool for everyone covered: for a limit on each, write ${each}`);
      }
    }
  }
}

function scopesOf({ prerequisite, policies }: Agreement): { id: Scope; prerequisite: readonly Constraint[] }[] {
  return [{ id: null, prerequisite }, ...policies];
}

function subjectsIn(constraint: Constraint): readonly string[] {
  const positive = positiveOf(constraint);
  return 'subjects' in positive ? positive.subjects : [];
}
