import { overlaps } from './actions.js';
import type { Report } from './report.js';
import type { Permission, Prohibition } from './rules.js';

/** The subjects who lose an action, by the action's name. */
export type Bans = ReadonlyMap<string, ReadonlySet<string>>;

/** Settles the prohibitions of every policy in an import against its permissions. */
export class Conflicts {
  private readonly overlapping = new Set<Prohibition>();

  constructor(
    private readonly prohibitions: readonly Prohibition[],
    private readonly report: Report,
  ) {}

  bansOn(permission: Permission, subjects: readonly string[], asset: string): Bans {
    const bans = new Map<string, Set<string>>();
    const permitted = [...new Set(permission.actions.flatMap((action) => action.family))];
    for (const prohibition of this.prohibitions) {
      this.report.spend(permission.place, 1);
      if (prohibition.assets?.has(asset) === false) continue;
      this.report.spend(permission.place, subjects.length + permitted.length * prohibition.actions.length);
      const reached = subjects.filter((subject) => prohibition.subjects?.has(subject) ?? true);
      const names = permitted.filter((name) => prohibition.actions.some((action) => overlaps(name, action)));
      const unplaced = [...permission.actions, ...prohibition.actions].find((action) => !action.placed);
      if (reached.length === 0 || (names.length === 0 && !unplaced)) continue;

      this.overlapping.add(prohibition);
      const doubt = unplaced && `the vocabulary does not say which actions ${unplaced.name} overlaps`;
      if (!this.prevails(prohibition, permission, prohibition.complication ?? doubt)) continue;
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

function placeFrom(prohibition: Prohibition, { policy, place }: Permission): string {
  return policy === prohibition.policy ? place.slice(`${policy.place}, `.length) : place;
}
