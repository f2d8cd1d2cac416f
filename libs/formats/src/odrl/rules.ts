import type { Prerequisite } from '#accpl';
import { type Branches, conjoin, hasMeter, readConstraints } from './constraints.js';
import { readDuties } from './duties.js';
import { textOf, type Value } from './graph.js';
import { checkProperties, childrenOf, type Placed } from './nodes.js';
import { type Group, groupOf, listsNoMembers, namesWithin, readGroup } from './parties.js';
import type { SourcePolicy } from './policies.js';
import { quote } from './report.js';
import { readActions, type RuleAction } from './rule-actions.js';
import type { Translation } from './translation.js';
import { shortTerm } from './vocabulary.js';

export interface Permission {
  readonly place: string;
  readonly policy: SourcePolicy;
  readonly assignees: readonly Group[];
  readonly targets: readonly Group[];
  /** The names that came from the options rather than from the document. */
  readonly supplied: readonly string[];
  readonly actions: readonly (RuleAction & { readonly refinements: Branches })[];
  readonly constraints: Branches;
  readonly duties: Prerequisite;
}

export interface Prohibition {
  readonly place: string;
  readonly policy: SourcePolicy;
  /** Undefined where it may reach any. */
  readonly subjects?: ReadonlySet<string>;
  readonly assets?: ReadonlySet<string>;
  readonly actions: readonly RuleAction[];
  /** Why it is not a plain ban on named parties, assets and actions. */
  readonly complication?: string;
}

type Role = 'assignee' | 'assigner' | 'target';
const INVERSES = { assignee: 'assigneeOf', assigner: 'assignerOf', target: 'hasPolicy' };

function sharedValues({ node }: Placed, role: Role): Value[] {
  return [...new Set([...node.all(role), ...node.referrers(INVERSES[role])])];
}

function rulesOf(policy: SourcePolicy, kind: 'Permission' | 'Prohibition', { report }: Translation): Placed[] {
  const rules = childrenOf(policy, kind.toLowerCase(), report);
  for (const { node, place } of rules) {
    for (const type of node.types.map(shortTerm).filter((name) => name !== kind && name !== 'Rule')) {
      report.refuse(place, `has the type ${quote(type)}, not ${kind}`);
    }
    if (!node.has('action') && !policy.node.has('action')) report.refuse(place, 'has no action');
  }
  return rules;
}

export function readPermissions(policy: SourcePolicy, translation: Translation): Permission[] {
  const { options, report } = translation;
  const shared = readConstraints(policy, 'constraint', translation);
  const rules = rulesOf(policy, 'Permission', translation);
  if (rules.length > 1 && hasMeter(shared)) {
    report.refuse(policy.place, 'a count on the policy cannot be shared among several permissions');
  }

  return rules.map((rule) => {
    const { node, place } = rule;
    const read = ['action', 'assignee', 'target', 'constraint', 'duty'];
    checkProperties(rule, { read, noted: ['assigner'] }, report);

    // Where the rule and the policy both give a value, the narrower reading is that the rule's alone holds.
    const valuesOf = (role: Role): Value[] => (node.has(role) ? node.all(role) : sharedValues(policy, role));
    for (const word of ['assignee', 'target', 'action'] as const) {
      const own = new Set(node.all(word));
      const general = word === 'action' ? policy.node.all(word) : sharedValues(policy, word);
      report.spend(place, general.length);
      if (own.size > 0 && general.some((value) => !own.has(value))) {
        report.note(place, `has its own ${word}, so the policy's is left out`);
      }
    }

    const supplied: string[] = [];
    const groupsOf = (role: 'assignee' | 'target', option: string, names: readonly string[]): Group[] => {
      const groups = valuesOf(role).map((value) => readGroup(value, role, place, report));
      for (const doubt of groups.flatMap((group) => group.doubts)) report.refuse(doubt.place, doubt.cause);
      if (groups.length > 0) {
        if (names.length > 0) report.note(place, `names its own ${role}, so ${option} does not apply to it`);
        return groups;
      }
      if (names.length === 0) report.refuse(place, `has no ${role}; give one with ${option}`);
      supplied.push(...names);
      return names.map(groupOf);
    };
    const assignees = groupsOf('assignee', '--subject', options.subjects ?? []);
    const targets = groupsOf('target', '--asset', options.asset === undefined ? [] : [options.asset]);

    const actions = readActions(node.has('action') ? rule : policy, translation).map((action) => ({
      ...action,
      refinements: readConstraints(action, 'refinement', translation),
    }));
    const constraints = conjoin([shared, readConstraints(rule, 'constraint', translation)], place, translation);
    const idsOf = (role: Role): string[] => valuesOf(role).map(textOf);
    const roles = { assignee: idsOf('assignee'), assigner: idsOf('assigner'), target: idsOf('target') };
    const duties = readDuties(rule, roles, translation);
    return { place, policy, assignees, targets, supplied, actions, constraints, duties };
  });
}

export function readProhibitions(policy: SourcePolicy, translation: Translation): Prohibition[] {
  const { report } = translation;
  return rulesOf(policy, 'Prohibition', translation).map((rule) => {
    const { node, place } = rule;
    const read = ['action', 'assignee', 'target', 'constraint'];
    checkProperties(rule, { read, noted: ['assigner', 'remedy'] }, report);

    const actions = [rule, policy].flatMap((owner) => readActions(owner, translation));
    const isConditional = node.has('constraint') || actions.some((action) => action.node.has('refinement'));
    let complication = isConditional ? 'it is conditional' : undefined;
    // The wider reading is the safe one here: the rule's values and the policy's, and everyone where there are none.
    const reach = (role: 'assignee' | 'target'): Set<string> | undefined => {
      const values = [...node.all(role), ...sharedValues(policy, role)];
      const groups = values.map((value) => readGroup(value, role, place, report));
      const [doubt] = groups.flatMap(({ doubts, unlisted }) => [
        ...doubts.map(({ cause }) => cause),
        ...unlisted.map(listsNoMembers),
      ]);
      if (doubt) complication ??= `its ${role} is uncertain (${doubt})`;
      if (doubt || groups.length === 0) return undefined;
      const names = namesWithin(groups, translation.parts);
      report.spend(place, names.size);
      return names;
    };
    const [subjects, assets] = [reach('assignee'), reach('target')];
    return { place, policy, subjects, assets, actions, complication };
  });
}
