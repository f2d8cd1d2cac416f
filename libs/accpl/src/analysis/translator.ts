import type {
  Agreement,
  Constraint,
  Holds,
  Membership,
  Meter,
  Policy,
  PositiveConstraint,
  Prerequisite,
} from '../agreement.js';
import type { Scope } from '../environment.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { isBound, millisecondsOf, positiveOf } from '../meaning/judge.js';
import { attributesOf, meterIdentity } from '../meaning/meters.js';
import { parseAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import type { Budget } from './budget.js';
import {
  adjacentNumber,
  all,
  ALWAYS,
  among,
  any,
  below,
  type Formula,
  type KeyedVariable,
  type NamedVariable,
  NEVER,
  type Variable,
} from './formula.js';
import { representativeGroups, representativesOf } from './subject-classes.js';

export const SUBJECT: Variable = { type: 'subject' };
export const TIME: Variable = { type: 'time' };

const NO_NAMES: ReadonlySet<string> = new Set();
const STEPS_PER_CONSTRAINT = 20;

export interface TranslatorOptions {
  /** The agreements whose facts are in play: one, or two versions of one, which share their pools. */
  readonly versions: readonly [Agreement] | readonly [Agreement, Agreement];
  /** Another agreement, of which only the exclusivity matters. */
  readonly rival?: Agreement;
  /** Rules out what only an amendment leaves behind: a former subject's uses, and a value in a `distinct[0 …]`. */
  readonly isNew?: boolean;
}

/** Turns agreements into formulas over one set of variables. */
export class Translator {
  readonly policyIds: readonly string[];
  private readonly representatives: ReadonlySet<string>;
  private readonly groups: readonly string[];
  private readonly pool: ReadonlySet<string>;
  private readonly clockedPolicyIds: readonly string[];
  /** The collection that the versions are about, which every request in question has its asset in. */
  private readonly target: string | undefined;
  /** That one, and those that an `in` names outright. */
  private readonly collections = new Set<string>();
  /** The `per` of every `holds`, by the policy that it names. */
  private readonly heldKeys = new Map<string, Map<string, readonly string[]>>();
  private readonly variables = new Map<string, Variable>();
  private readonly subjectSets = new Map<readonly string[], ReadonlySet<string>>();
  private readonly outsiders = new Map<readonly string[], ReadonlySet<string>>();
  private readonly whenHolding = new Map<Scope, Map<Constraint, Formula>>();
  private readonly whenFailing = new Map<Scope, Map<Constraint, Formula>>();

  constructor(
    private readonly options: TranslatorOptions,
    private readonly budget: Budget,
  ) {
    const [first, second = first] = options.versions;
    const lists: (readonly string[])[] = [];
    const ids = new Set<string>();
    const clocked = new Set<string>();
    const askedGroups = new Set<string>();
    const survey = (prerequisite: Prerequisite, scope: Scope): void => {
      budget.spend(1 + prerequisite.length);
      for (const constraint of prerequisite) {
        const positive = positiveOf(constraint);
        if ('subjects' in positive) lists.push(positive.subjects);
        if (positive.type === 'within' && scope !== null) clocked.add(scope);
        if ('group' in positive) askedGroups.add(positive.group);
        if ('collection' in positive && positive.per === undefined) this.collections.add(positive.collection);
        if (positive.type === 'holds') {
          const per = (positive.per ?? []).toSorted();
          cached(this.heldKeys, positive.policy, () => new Map()).set(JSON.stringify(per), per);
        }
      }
    };
    for (const version of options.versions) {
      survey(version.prerequisite, null);
      for (const { id, prerequisite } of version.policies) {
        survey(prerequisite, id);
        ids.add(id);
      }
    }
    this.target = first.collection && second.collection && first.asset === second.asset ? first.asset : undefined;
    if (this.target !== undefined) this.collections.add(this.target);
    this.policyIds = [...ids];
    // The clocks that no policy reads for itself are all alike, so one of them is enough.
    this.clockedPolicyIds = [...clocked, ...this.policyIds.filter((id) => !clocked.has(id)).slice(0, 1)];
    budget.spend(lists.reduce((steps, list) => steps + 2 * list.length, 0));
    this.representatives = representativesOf(first.subjects, (options.rival ?? second).subjects, lists);
    this.groups = representativeGroups(first.groups ?? [], second.groups ?? [], askedGroups);
    this.pool = options.versions.some(isOpenEnded)
      ? this.representatives
      : new Set(options.versions.flatMap(({ subjects }) => [...this.classesIn(subjects)]));
  }

  /** Whether the agreement covers the requester, who may be in any group. */
  isSubject({ subjects, groups = [], anyone }: Agreement, wanted: boolean): Formula {
    if (anyone) return wanted ? ALWAYS : NEVER;
    const inside = this.classesIn(subjects);
    const outside = (): Set<string> => new Set([...this.representatives].filter((subject) => !inside.has(subject)));
    const listed = among(SUBJECT, wanted ? inside : cached(this.outsiders, subjects, outside), true, false);
    const memberships = this.groups
      .filter((group) => hasSubject(groups, group))
      .map((group) => below(this.named('member', group), 1, !wanted));
    return (wanted ? any : all)([listed, ...memberships]);
  }

  holds(prerequisite: Prerequisite, scope: Scope): Formula {
    return all(this.each(prerequisite, scope, true));
  }

  /** Also true where a constraint has no value, for lack of an attribute. */
  fails(prerequisite: Prerequisite, scope: Scope): Formula {
    return any(this.each(prerequisite, scope, false));
  }

  /** Whether one of these policies gives Permitted to a request for its action. */
  permits(agreement: Agreement, policies: readonly Policy[], wanted: boolean): Formula {
    const test = (prerequisite: Prerequisite, scope: Scope): Formula =>
      wanted ? this.holds(prerequisite, scope) : this.fails(prerequisite, scope);
    const [and, or] = wanted ? [all, any] : [any, all];
    return and([
      this.isSubject(agreement, wanted),
      test(agreement.prerequisite, null),
      or(policies.map((policy) => test(policy.prerequisite, policy.id))),
    ]);
  }

  /** Whether an exclusive agreement gives NotPermitted to a request for one of its actions. */
  forbids(agreement: Agreement, wanted: boolean): Formula {
    return (wanted ? all : any)([this.isSubject(agreement, !wanted), this.applies(agreement.prerequisite, wanted)]);
  }

  /** Whether a guard or an exclusivity stops a request for the action of these policies, which are all its own for it. */
  refuses(agreement: Agreement, policies: readonly Policy[], wanted: boolean): Formula {
    if (policies.length === 0 || !(agreement.guard ?? agreement.exclusive)) return wanted ? NEVER : ALWAYS;
    if (!agreement.guard) return this.forbids(agreement, wanted);
    const bears = [this.isSubject(agreement, wanted), this.applies(agreement.prerequisite, wanted)];
    return (wanted ? all : any)([...bears, this.permits(agreement, policies, !wanted)]);
  }

  /** Whether none of the set's time and context constraints makes an exclusivity or a guard lapse. */
  applies(ofSet: Prerequisite, wanted: boolean): Formula {
    return (wanted ? all : any)(
      ofSet
        .filter(isBound)
        .map((bound) => this.translate(positiveOf(bound), null, (bound.type !== 'not') === wanted, wanted)),
    );
  }

  private each(prerequisite: Prerequisite, scope: Scope, holding: boolean): Formula[] {
    this.budget.spend(1 + prerequisite.length);
    const known = cached(holding ? this.whenHolding : this.whenFailing, scope, () => new Map<Constraint, Formula>());
    return prerequisite.map((constraint) =>
      cached(known, constraint, () =>
        this.translate(positiveOf(constraint), scope, (constraint.type !== 'not') === holding, !holding),
      ),
    );
  }

  /** The constraint has the value `wanted` or, with `orMissing`, no value. */
  private translate(constraint: PositiveConstraint, scope: Scope, wanted: boolean, orMissing: boolean): Formula {
    this.budget.spend(STEPS_PER_CONSTRAINT);
    switch (constraint.type) {
      case 'principal':
        return among(SUBJECT, this.classesIn(constraint.subjects), wanted, false);
      case 'count':
        return this.usesBelow(this.pool, scope, constraint.limit, wanted);
      case 'countByPrin': {
        const subjects = this.classesIn(constraint.subjects);
        this.budget.spend(3 * subjects.size);
        const users = this.options.isNew ? [...subjects].filter((s) => this.pool.has(s)) : subjects;
        return this.usesBelow(new Set(users), scope, constraint.limit, wanted);
      }
      case 'from':
      case 'until':
        return below(TIME, millisecondsOf(constraint), (constraint.type === 'until') === wanted);
      case 'within': {
        const limitMs = millisecondsOf(constraint);
        const ids = scope === null ? this.clockedPolicyIds : [scope];
        return (wanted ? all : any)(ids.map((id) => below(this.named('clockAge', id), limitMs, wanted)));
      }
      case 'paid': {
        const units = parseAmount(constraint.amount);
        if (units === 0n) return wanted ? ALWAYS : NEVER;
        return below(this.named('paid', constraint.currency), units, !wanted);
      }
      case 'attributed':
        return below(this.named('attributed', constraint.to), 1, !wanted);
      case 'oneOf':
        return among(this.named('context', constraint.attribute), new Set(constraint.values), wanted, orMissing);
      case 'atMost':
      case 'atLeast': {
        const variable = this.named('context', constraint.attribute);
        const upwards = (constraint.type === 'atLeast') === wanted;
        const end = wanted ? constraint.value : adjacentNumber(constraint.value, upwards);
        return { kind: 'range', variable, orMissing, min: upwards ? end : -Infinity, max: upwards ? Infinity : end };
      }
      case 'quota':
      case 'distinct':
      case 'atOnce':
        return this.hasRoom(constraint, scope, wanted);
      case 'lease':
        return wanted ? ALWAYS : NEVER;
      case 'holds':
        return this.given(constraint.per ?? [], this.isHeld(constraint, wanted), orMissing);
      case 'in': {
        const per = 'per' in constraint && constraint.per !== undefined ? [constraint.per] : [];
        return this.given(per, this.isIn(constraint, wanted), orMissing);
      }
    }
  }

  /** The formula, of a constraint that has no value unless these attributes are strings. */
  private given(attributes: readonly string[], formula: Formula, orMissing: boolean): Formula {
    const strings = attributes.map((name) => among(this.named('context', name), NO_NAMES, orMissing, orMissing));
    return (orMissing ? any : all)([formula, ...strings]);
  }

  /** A lease that matches on more attributes matches on these too. */
  private isHeld({ policy, per = [] }: Holds, wanted: boolean): Formula {
    const known = [...(this.heldKeys.get(policy)?.values() ?? [])];
    this.budget.spend(known.length * (1 + per.length));
    const wider = known.filter((keys) => per.every((key) => keys.includes(key)));
    return (wanted ? any : all)(wider.map((keys) => below(this.keyed('holds', policy, keys), 1, !wanted)));
  }

  private isIn(constraint: Membership, wanted: boolean): Formula {
    if ('group' in constraint) return below(this.named('member', constraint.group), 1, !wanted);
    const { collection, per } = constraint;
    if (per === undefined) return this.isShelved(collection, wanted);
    this.budget.spend(this.collections.size);
    const attribute = this.named('context', per);
    const prefix = `${collection}/`;
    const values = [...this.collections].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
    const unnamed = below(this.keyed('shelvedPer', collection, [per]), 1, !wanted);
    return any([
      all([among(attribute, new Set(values), false, false), unnamed]),
      ...values.map((value) =>
        all([among(attribute, new Set([value]), true, false), this.isShelved(prefix + value, wanted)]),
      ),
    ]);
  }

  private isShelved(collection: string, wanted: boolean): Formula {
    if (collection === this.target) return wanted ? ALWAYS : NEVER;
    return below(this.named('shelved', collection), 1, !wanted);
  }

  /** Each meter is a number of its own. It is never negated, so a key that is not a string simply fails it. */
  private hasRoom(meter: Meter, scope: Scope, wanted: boolean): Formula {
    const { isNew, versions } = this.options;
    // A guard's `atOnce[0]` still passes a grant with no lease.
    const mayPass = isNew ? meter.type === 'atOnce' && versions[0].guard : meter.type === 'distinct';
    if (meter.limit === 0 && !mayPass) return wanted ? NEVER : ALWAYS;
    const level = cached(this.variables, `level ${meterIdentity(meter, scope)}`, (): Variable => ({
      type: 'level',
      meter,
      scope,
    }));
    return this.given(attributesOf(meter), below(level, meter.limit, wanted), !wanted);
  }

  private usesBelow(subjects: ReadonlySet<string>, scope: Scope, limit: number, wanted: boolean): Formula {
    if (limit === 0 || subjects.size === 0) return limit > 0 === wanted ? ALWAYS : NEVER;
    const key = JSON.stringify([scope, subjects === this.pool ? null : [...subjects]]);
    return below(
      cached(this.variables, key, () => ({ type: 'uses', subjects, scope })),
      limit,
      wanted,
    );
  }

  private named(type: NamedVariable['type'], name: string): Variable {
    return cached(this.variables, `${type} ${name}`, () => ({ type, name }));
  }

  private keyed(type: KeyedVariable['type'], name: string, per: readonly string[]): Variable {
    return cached(this.variables, JSON.stringify([type, name, per]), () => ({ type, name, per }));
  }

  private classesIn(subjects: readonly string[]): ReadonlySet<string> {
    return cached(this.subjectSets, subjects, () => {
      if (subjects.length < this.representatives.size)
        return new Set(subjects.filter((s) => this.representatives.has(s)));
      return new Set([...this.representatives].filter((subject) => hasSubject(subjects, subject)));
    });
  }
}

function cached<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
