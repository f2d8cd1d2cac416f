import { type Agreement, agreementFromJson, type Policy, type Prerequisite, printConstraint } from '#accpl';
import type { Bans, Conflicts } from './conflicts.js';
import { ALWAYS, type Branches, canonical, conjoin, hasMeter, sortedDistinct } from './constraints.js';
import { IMPORT_LIMITS } from './limits.js';
import type { Group } from './parties.js';
import type { Report } from './report.js';
import type { Permission } from './rules.js';
import type { Translation } from './translation.js';

type Grant = Omit<Policy, 'id'>;

/** One agreement, as yet without an id, for each target and each alternative of a permission. */
export function agreementsOf(permission: Permission, conflicts: Conflicts, translation: Translation): Agreement[] {
  const { report } = translation;
  const { place, actions, duties } = permission;
  // A sole action's refinements join the set's prerequisite, where the actions that it includes share their counts.
  const [sole] = actions.length === 1 ? actions : [];
  const parts = [permission.constraints, sole?.refinements ?? ALWAYS, [duties]];
  const branches = distinct(conjoin(parts, place, translation));
  const grants = actions.flatMap((action) => {
    const refinements = sole ? ALWAYS : distinct(action.refinements);
    if (hasMeter(refinements) && refinements.length * action.family.length > 1) {
      report.refuse(
        action.place,
        'a count cannot be shared by its alternatives or included actions; give it its own rule',
      );
    }
    return action.family.flatMap((name) => refinements.map((prerequisite) => ({ action: name, prerequisite })));
  });

  const isMetered = hasMeter(branches) || hasMeter(grants.map((grant) => grant.prerequisite));
  const parties = partiesOf(permission);
  const assets = membersOf(permission.targets);
  checkCopies(permission, isMetered, { branches, parties, assets }, report);
  if (assets.length * parties.length * branches.length > IMPORT_LIMITS.agreements) {
    report.abort(place, `gives more than the limit of ${IMPORT_LIMITS.agreements} agreements`);
  }

  return assets.flatMap((asset) =>
    parties.flatMap((subjects) => {
      const policies = policiesOf(grants, subjects, conflicts.bansOn(permission, subjects, asset));
      if (policies.length === 0) return [];
      return branches.flatMap((prerequisite) => {
        const draft = { subjects, asset, prerequisite, policies };
        report.spend(place, JSON.stringify(draft).length / 4);
        return report.attempt(place, () => agreementFromJson(draft)) ?? [];
      });
    }),
  );
}

function distinct(branches: Branches): Branches {
  return sortedDistinct(branches.map(canonical), keyOf);
}

function keyOf(prerequisite: Prerequisite): string {
  return prerequisite.map(printConstraint).join();
}

function membersOf(groups: readonly Group[]): string[] {
  return [...new Set(groups.flatMap((group) => group.members))].sort();
}

/** Payments add up across an agreement, so assignees who each owe one cannot share an agreement. */
function partiesOf({ assignees, duties }: Permission): (readonly string[])[] {
  const isOwed = duties.some((duty) => duty.type === 'paid');
  const parties = isOwed ? assignees.map((group) => group.members) : [membersOf(assignees)];
  return sortedDistinct(parties, (members) => JSON.stringify(members)).filter((members) => members.length > 0);
}

/** Each agreement has its own pools and payments. That must not multiply what the source counts once. */
function checkCopies(
  { place, targets, duties }: Permission,
  isMetered: boolean,
  { branches, parties, assets }: Record<'branches' | 'parties' | 'assets', readonly unknown[]>,
  report: Report,
): void {
  if (duties.length > 0 && branches.length * parties.length * assets.length > 1) {
    report.note(place, 'gives several agreements, and its duties must be met on each');
  }
  if (!isMetered) return;
  if (branches.length > 1) report.refuse(place, 'or cannot be translated with a count: each branch would get its own');
  if (parties.length > 1) report.refuse(place, 'a count cannot be shared among assignees who each owe a payment');
  if (targets.some((group) => group.members.length > 1)) {
    report.refuse(place, 'a count or interval cannot be shared among the assets of a collection');
  } else if (assets.length > 1) {
    report.note(place, 'each target has its own count');
  }
}

function policiesOf(grants: readonly Grant[], subjects: readonly string[], bans: Bans): Policy[] {
  const repeats = new Map<string, number>();
  return sortedDistinct(grants, (grant) => `${grant.action}\n${keyOf(grant.prerequisite)}`).flatMap((grant) => {
    const { action } = grant;
    const banned = [...(bans.get(action) ?? [])].sort();
    if (banned.length === subjects.length) return [];
    const exception: Prerequisite =
      banned.length > 0 ? [{ type: 'not', constraint: { type: 'principal', subjects: banned } }] : [];
    const repeat = (repeats.get(action) ?? 0) + 1;
    repeats.set(action, repeat);
    const id = repeat === 1 ? action : `${action}/${repeat}`;
    return [{ id, action, prerequisite: [...exception, ...grant.prerequisite] }];
  });
}
