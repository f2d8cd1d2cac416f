import type { Agreement, Constraint, Policy, PositiveConstraint, Prerequisite } from '../agreement.js';
import type { Scope } from '../environment.js';
import { millisecondsOf, positiveOf } from '../meaning/judge.js';
import { parseAmount } from '../values/money.js';
import { hasSubject } from '../values/names.js';
import { type Budget, Undecided } from './budget.js';
import { all, ALWAYS, any, type Formula, NEVER, type Variable } from './formula.js';
import { representativesOf } from './subject-classes.js';

const SUBJECT: Variable = { type: 'subject' };
export const TIME: Variable = { type: 'time' };

const STEPS_PER_CONSTRAINT = 20;
const BOUNDS_EXCLUSIVITY = new Set(['from', 'until', 'oneOf', 'atMost', 'atLeast']);

export function boundsExclusivity(constraint: Constraint): boolean {
  return BOUNDS_EXCLUSIVITY.has(positiveOf(constraint).type);
}

export interface TranslatorOptions {
  /** The agreements whose facts are in play: one, or two versions of one, which share their pools. */
  readonly versions: readonly [Agreement] | readonly [Agreement, Agreement];
  /** Another agreement, of which only the exclusivity matters. */
  readonly rival?: Agreement;
  /** Rules out uses by anyone who is not a subject, as the service does for a new agreement. */
  readonly onlySubjectsHaveUses?: boolean;
}

/** Turns agreements into formulas over one set of variables. */
export class Translator {
  readonly policyIds: readonly string[];
  private readonly representatives: ReadonlySet<string>;
  private readonly pool: ReadonlySet<string>;
  private readonly clockedPolicyIds: readonly string[];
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
    if (options.versions.some((each) => each.groups ?? each.anyone ?? each.collection)) throw new Undecided();
    const lists: (readonly string[])[] = [];
    const ids = new Set<string>();
    const clocked = new Set<string>();
    const survey = (prerequisite: Prerequisite, scope: Scope): void => {
      budget.spend(1 + prerequisite.length);
      for (const constraint of prerequisite) {
        const positive = positiveOf(constraint);
        if ('subjects' in positive) lists.push(positive.subjects);
        if (positive.type === 'within' && scope !== null) clocked.add(scope);
      }
    };
    for (const version of options.versions) {
      survey(version.prerequisite, null);
      for (const { id, prerequisite } of version.policies) {
        survey(prerequisite, id);
        ids.add(id);
      }
    }
    this.policyIds = [...ids];
    // The clocks that no policy reads for itself are all alike, so one of them is enough.
    this.clockedPolicyIds = [...clocked, ...this.policyIds.filter((id) => !clocked.has(id)).slice(0, 1)];
    budget.spend(lists.reduce((steps, list) => steps + 2 * list.length, 0));
    this.representatives = representativesOf(first.subjects, (options.rival ?? second).subjects, lists);
    this.pool = new Set(options.versions.flatMap(({ subjects }) => [...this.classesIn(subjects)]));
  }

  isSubject({ subjects }: Agreement, wanted: boolean): Formula {
    const inside = this.classesIn(subjects);
    const outside = (): Set<string> => new Set([...this.representatives].filter((subject) => !inside.has(subject)));
    return among(SUBJECT, wanted ? inside : cached(this.outsiders, subjects, outside), true, false);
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
    const bounds = agreement.prerequisite
      .filter(boundsExclusivity)
      .map((bound) => this.translate(positiveOf(bound), null, (bound.type !== 'not') === wanted, wanted));
    return (wanted ? all : any)([this.isSubject(agreement, !wanted), ...bounds]);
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
        const users = this.options.onlySubjectsHaveUses ? [...subjects].filter((s) => this.pool.has(s)) : subjects;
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
      default:
        throw new Undecided();
    }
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

  private named(type: 'context' | 'paid' | 'attributed' | 'clockAge', name: string): Variable {
    return cached(this.variables, `${type} ${name}`, () => ({ type, name }));
  }

  private classesIn(subjects: readonly string[]): ReadonlySet<string> {
    return cached(this.subjectSets, subjects, () => {
      if (subjects.length < this.representatives.size)
        return new Set(subjects.filter((s) => this.representatives.has(s)));
      return new Set([...this.representatives].filter((subject) => hasSubject(subjects, subject)));
    });
  }
}

function among(variable: Variable, names: ReadonlySet<string>, wanted: boolean, orMissing: boolean): Formula {
  return { kind: wanted ? 'among' : 'notAmong', variable, orMissing, names };
}

/** For variables that hold whole numbers. */
function below(variable: Variable, bound: number | bigint, wanted: boolean): Formula {
  const last = typeof bound === 'bigint' ? bound - 1n : bound - 1;
  return { kind: 'range', variable, orMissing: false, min: wanted ? -Infinity : bound, max: wanted ? last : Infinity };
}

const float = new Float64Array(1);
const floatBits = new BigInt64Array(float.buffer);

/** The very next number that JSON can carry, which turns "more than" into an exact "at least". */
function adjacentNumber(value: number, upwards: boolean): number {
  if (value === 0) return upwards ? Number.MIN_VALUE : -Number.MIN_VALUE;
  float[0] = value;
  floatBits[0] = (floatBits[0] ?? 0n) + (value > 0 === upwards ? 1n : -1n);
  return float[0];
}

function cached<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
