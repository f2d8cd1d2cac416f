import type { Agreement } from '#accpl';
import { overlaps } from './actions.js';
import { quote, type Report } from './report.js';
import type { Permission, Prohibition } from './rules.js';

/** Whom and what one agreement covers. */
export type Scope = Pick<Agreement, 'subjects' | 'groups' | 'asset' | 'collection'>;

/** The subjects who lose an action, by the action's name. */
export type Bans = ReadonlyMap<string, ReadonlySet<string>>;

/** Stands among those subjects for everyone. No subject has an empty name. */
export const EVERYONE = '';

/** Settles the prohibitions of every policy in an import against its permissions. */
export class Conflicts {
  private readonly overlapping = new Set<Prohibition>();

  constructor(
    private readonly prohibitions: readonly Prohibition[],
    private readonly report: Report,
  ) {}

  bansOn(permission: Permission, scope: Scope): Bans {
    const { subjects, groups, asset, collection } = scope;
    const bans = new Map<string, Set<string>>();
    const permitted = [...new Set(permission.actions.flatMap((action) => action.family))];
    for (const prohibition of this.prohibitions) {
      this.report.spend(permission.place, 1);
      if (!collection && prohibition.assets?.has(asset) === false) continue;
      this.report.spend(permission.place, subjects.length + permitted.length * prohibition.actions.length);
      // A group may come to hold anyone whom the prohibition names.
      const reached = groups
        ? [...(prohibition.subjects ?? [EVERYONE])]
        : subjects.filter((subject) => prohibition.subjects?.has(subject) ?? true);
      if (groups) this.report.spend(permission.place, reached.length);
      const names = permitted.filter((name) => prohibition.actions.some((action) => overlaps(name, action)));
      const unplaced = [...permission.actions, ...prohibition.actions].find((action) => !action.placed);
      if (reached.length === 0 || (names.length === 0 && !unplaced)) continue;

      this.overlapping.add(prohibition);
      const doubt = unplaced && `the vocabulary does not say which actions ${unplaced.name} overlaps`;
      if (!this.prevails(prohibition, permission, prohibition.complication ?? doubt ?? doubtOf(scope, prohibition)))
        continue;
      this.report.spend(permission.place, names.length * reached.length);
      for (const name of names) {
        const banned = bans.get(name) ?? new Set();
        for (const subject of reached) banned.add(subject);
        bans.set(name, banned);
      }
      this.report.note(prohibition.place, `takes ${names.join(', ')} out of ${placeFrom(prohibition, permission)}`);
    }
    return bans;
  }

  noteUnused(): void {
    for (const prohibition of this.prohibitions) {
      if (!this.overlapping.has(prohibition))
        this.report.note(prohibition.place, 'left out: it overlaps no permission');
    }
  }

  private prevails(prohibition: Prohibition, permission: Permission, complication: string | undefined): boolean {
    const { conflict } = prohibition.policy;
    const overlap = `${complication ? 'may overlap' : 'overlaps'} ${placeFrom(prohibition, permission)}`;
    if (conflict !== permission.policy.conflict) {
      this.report.refuse(prohibition.place, `${overlap}, and the two policies differ on conflict`);
    } else if (conflict === 'perm') {
      this.report.note(prohibition.place, `left out: it ${overlap}, which wins as conflict is perm`);
    } else if (complication !== undefined) {
      this.report.refuse(prohibition.place, `${overlap}, and cannot be translated because ${complication}`);
    } else if (conflict === 'invalid') {
      this.report.refuse(prohibition.place, `${overlap}, which voids the policy unless conflict is prohibit or perm`);
    } else {
      return true;
    }
    return false;
  }
}

/** An agreement can leave out a subject, but not a group's members, nor some of a collection's assets. */
function doubtOf({ groups, asset, collection }: Scope, { subjects, assets }: Prohibition): string | undefined {
  if (collection && assets) return `the collection ${quote(asset)} may hold its target`;
  const named = groups?.find((group) => subjects?.has(group));
  return named === undefined ? undefined : `the members of the group ${quote(named)} are not known`;
}

function placeFrom(prohibition: Prohibition, { policy, place }: Permission): string {
  return policy === prohibition.policy ? place.slice(`${policy.place}, `.length) : place;
}
