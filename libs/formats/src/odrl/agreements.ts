import { type Agreement, agreementFromJson, type Policy, type Prerequisite, printConstraint } from '#accpl';
import { type Bans, type Conflicts, EVERYONE, type Scope } from './conflicts.js';
import { ALWAYS, type Branches, canonical, conjoin, hasMeter, sortedDistinct } from './constraints.js';
import { IMPORT_LIMITS } from './limits.js';
import type { Group } from './parties.js';
import { quote, type Report } from './report.js';
import type { Permission } from './rules.js';
import type { Translation } from './translation.js';

type Grant = Omit<Policy, 'id'>;
type Party = Pick<Scope, 'subjects' | 'groups'>;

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
  const assets = [
    ...namesOf(permission.targets, 'members').map((asset) => ({ asset })),
    ...namesOf(permission.targets, 'unlisted').map((asset) => ({ asset, collection: true as const })),
  ];
  checkUnlisted(permission, report);
  checkCopies(permission, isMetered, { branches, parties, assets }, report);
  if (assets.length * parties.length * branches.length > IMPORT_LIMITS.agreements) {
    report.abort(place, `gives more than the limit of ${IMPORT_LIMITS.agreements} agreements`);
  }

  return assets.flatMap((asset) =>
    parties.flatMap((party) => {
      const scope = { ...party, ...asset };
      const policies = policiesOf(grants, party, conflicts.bansOn(permission, scope));
      if (policies.length === 0) return [];
      return branches.flatMap((prerequisite) => {
        const draft = { ...scope, prerequisite, policies };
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

function namesOf(groups: readonly Group[], kind: 'members' | 'unlisted'): string[] {
  return [...new Set(groups.flatMap((group) => group[kind]))].sort();
}

/** Payments add up across an agreement, so assignees who each owe one cannot share an agreement. */
function partiesOf({ assignees, duties }: Permission): Party[] {
  const isOwed = duties.some((duty) => duty.type === 'paid');
  const parties = (isOwed ? assignees.map((group) => [group]) : [assignees]).flatMap((together): Party[] => {
    const [subjects, groups] = [namesOf(together, 'members'), namesOf(together, 'unlisted')];
    if (groups.length > 0) return [{ subjects, groups }];
    return subjects.length > 0 ? [{ subjects }] : [];
  });
  return sortedDistinct(parties, (party) => JSON.stringify(party));
}

/** Facts are recorded on the agreement, so a duty that is met once would be met for every later member too. */
function checkUnlisted({ place, assignees, targets, duties }: Permission, report: Report): void {
  const noteEmpty = (kind: string, name: string): void =>
    report.note(place, `the ${kind} ${quote(name)} holds whatever \`accpl members add --${kind}\` puts in it`);
  for (const name of namesOf(assignees, 'unlisted')) {
    noteEmpty('group', name);
    if (duties.some(({ type }) => type === 'paid')) {
      report.refuse(
        place,
        `a duty to compensate cannot be translated for the group ${quote(name)}: one would pay for all`,
      );
    }
  }
  for (const name of namesOf(targets, 'unlisted')) {
    noteEmpty('collection', name);
    if (duties.length > 0) {
      report.refuse(
        place,
        `a duty cannot be translated for the collection ${quote(name)}: met once, it would open every asset`,
      );
    }
  }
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
  if (targets.some((group) => group.members.length + group.unlisted.length > 1)) {
    report.refuse(place, 'a count or interval cannot be shared among the assets of a collection');
  } else if (assets.length > 1) {
    report.note(place, 'each target has its own count');
  }
}

function policiesOf(grants: readonly Grant[], { subjects, groups }: Party, bans: Bans): Policy[] {
  const repeats = new Map<string, number>();
  return sortedDistinct(grants, (grant) => `${grant.action}\n${keyOf(grant.prerequisite)}`).flatMap((grant) => {
    const { action } = grant;
    const banned = [...(bans.get(action) ?? [])].sort();
    if (groups ? banned.includes(EVERYONE) : banned.length === subjects.length) return [];
    const exception: Prerequisite =
      banned.length > 0 ? [{ type: 'not', constraint: { type: 'principal', subjects: banned } }] : [];
    const repeat = (repeats.get(action) ?? 0) + 1;
    repeats.set(action, repeat);
    const id = repeat === 1 ? action : `${action}/${repeat}`;
    return [{ id, action, prerequisite: [...exception, ...grant.prerequisite] }];
  });
}
