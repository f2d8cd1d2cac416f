import type { Agreement, Constraint, Policy, Prerequisite } from '../agreement.js';
import { allowsOneUse, isBound, positiveOf } from '../meaning/judge.js';
import { isLease } from '../meaning/leases.js';
import { printName, printScope, summarizeConstraint } from '../syntax/text/printer.js';
import { policiesByAction } from './actions.js';
import type { Budget } from './budget.js';
import type { Finding } from './finding.js';
import { all, any, type Formula } from './formula.js';
import { solve } from './solver.js';
import { Translator } from './translator.js';
import { unmetHolds } from './unmet-holds.js';

/** An earlier policy that can permit, and when it does not. */
interface Rival {
  readonly id: string;
  readonly fails: Formula;
  readonly runsOut: boolean;
}

/** The checks that need one agreement only. Each finding rests on the solver showing that no counter-example exists. */
export class AgreementLinter {
  private readonly translator: Translator;
  private readonly isSubject: Formula;

  constructor(
    private readonly agreement: Agreement,
    private readonly budget: Budget,
    private readonly report: (finding: Finding) => void,
  ) {
    this.translator = new Translator({ versions: [agreement], isNew: true }, budget);
    this.isSubject = this.translator.isSubject(agreement, true);
  }

  /** The gravest checks come first, in case the budget runs out. */
  run(): void {
    const live = this.checkCanPermit();
    const charged = new Set<Policy>();
    for (const policies of policiesByAction(this.agreement).values()) {
      for (const policy of this.checkPreemption(policies.filter((each) => live.has(each)))) charged.add(policy);
    }
    const trimmed = this.agreement.policies.map((policy) => (charged.has(policy) ? this.trimPolicy(policy) : policy));
    if (live.size > 0) this.trimSet(trimmed);
  }

  /** Returns the policies that can permit. One that waits on a lease can only if the policy that grants it can. */
  private checkCanPermit(): Set<Policy> {
    const refuse = ({ id }: Policy, cause: string): void =>
      this.report({ type: 'never_permits', policy: id, detail: `policy ${printName(id)} can never permit: ${cause}` });
    const possible = this.agreement.policies.filter((policy) => {
      const cause = this.whyNeverPermits(policy);
      if (cause) refuse(policy, cause);
      return !cause;
    });
    const unmet = unmetHolds(possible, this.budget);
    for (const [policy, holds] of unmet)
      refuse(policy, `${summarizeConstraint(holds)} waits for a lease that can never be granted`);
    return new Set(possible.filter((policy) => !unmet.has(policy)));
  }

  private whyNeverPermits(policy: Policy): string | undefined {
    const ofSet = this.agreement.prerequisite;
    const constraints = [...ofSet, ...policy.prerequisite];
    const lock = constraints.find(needsEarlierUse);
    if (lock) return `${summarizeConstraint(lock)} holds only after a use, and it stands in the way of the first one`;

    const canHold = (kept: Prerequisite): boolean =>
      this.isPossible(
        this.isSubject,
        ...kept.map((c) => this.translator.holds([c], ofSet.includes(c) ? null : policy.id)),
      );
    if (this.isPossible(this.translator.permits(this.agreement, [policy], true))) return undefined;
    const culprits = withoutNeedless(constraints, (rest) => !canHold(rest));
    const text = culprits.map(summarizeConstraint).join(' and ');
    const forWhom = culprits.some((c) => positiveOf(c).type === 'principal')
      ? " for any of the agreement's subjects"
      : '';
    return `${text} ${culprits.length > 1 ? 'never hold together' : 'never holds'}${forWhom}`;
  }

  /** Returns the policies that are not pre-empted. */
  private checkPreemption(policies: readonly Policy[]): Policy[] {
    const setRunsOut = this.agreement.prerequisite.some(readsUses);
    const rivals: Rival[] = [];
    return policies.filter((policy) => {
      const ids = this.preemptorsOf(policy, rivals).map(({ id }) => printName(id));
      if (ids.length > 0) {
        const by =
          ids.length > 1 ? `one of the earlier policies ${ids.join(', ')}` : `the earlier policy ${ids.join()}`;
        const detail = `policy ${printName(policy.id)} is never charged: ${by} permits whenever it does`;
        this.report({ type: 'preempted', policy: policy.id, detail });
        return false;
      }
      // A policy that allows one use in a row leaves every larger quantity to its successors.
      if (policy.prerequisite.some((c) => allowsOneUse(c, policy.id))) return true;
      const runsOut = policy.prerequisite.some(
        (c) => readsUses(c) && this.isPossible(this.translator.fails([c], policy.id)),
      );
      // A policy that runs out leaves its successors their turn, unless the whole set runs out first.
      if (setRunsOut || !runsOut)
        rivals.push({ id: policy.id, fails: this.translator.fails(policy.prerequisite, policy.id), runsOut });
      return true;
    });
  }

  private preemptorsOf(policy: Policy, rivals: readonly Rival[]): readonly Rival[] {
    if (rivals.length === 0) return [];
    const permitted = this.translator.permits(this.agreement, [policy], true);
    const cover = (some: readonly Rival[]): boolean => !this.isPossible(permitted, all(some.map(({ fails }) => fails)));
    // Policies that run out cannot join forces, since a quantity is never split between them.
    const lasting = rivals.filter(({ runsOut }) => !runsOut);
    if (cover(lasting)) return withoutNeedless(lasting, cover);
    const single = rivals.find((rival) => rival.runsOut && cover([rival]));
    return single ? [single] : [];
  }

  private trimPolicy(policy: Policy): Policy {
    const prerequisite = withoutNeedless(policy.prerequisite, (rest, constraint) => {
      if (isLease(constraint)) return false;
      const permitted = this.translator.permits(this.agreement, [{ ...policy, prerequisite: rest }], true);
      if (this.isPossible(permitted, this.translator.fails([constraint], policy.id))) return false;
      return this.reportNoEffect(constraint, policy.id);
    });
    return { ...policy, prerequisite };
  }

  private trimSet(policies: readonly Policy[]): void {
    const { translator, agreement } = this;
    if (agreement.prerequisite.length === 0) return;
    const somePolicyHolds = any(policies.map(({ id, prerequisite }) => translator.holds(prerequisite, id)));
    withoutNeedless(agreement.prerequisite, (rest, constraint) => {
      if (isLease(constraint)) return false;
      const failsAlone = all([translator.holds(rest, null), translator.fails([constraint], null)]);
      if (this.isPossible(this.isSubject, failsAlone, somePolicyHolds)) return false;
      if ((agreement.guard ?? agreement.exclusive) && isBound(constraint)) {
        const bound = translator.isSubject(agreement, agreement.guard ?? false);
        if (this.isPossible(bound, translator.applies(rest, true), translator.applies([constraint], false)))
          return false;
      }
      return this.reportNoEffect(constraint, undefined);
    });
  }

  private reportNoEffect(constraint: Constraint, policy: string | undefined): true {
    const text = summarizeConstraint(constraint);
    const detail = `${text} in ${printScope(policy ?? null)} has no effect: every answer is the same without it`;
    this.report({ type: 'no_effect', ...(policy !== undefined && { policy }), constraint: text, detail });
    return true;
  }

  private isPossible(...parts: Formula[]): boolean {
    return solve(all(parts), this.translator.policyIds, this.budget) !== undefined;
  }
}

/** Drops items one by one from the end, so of two that make each other needless, the first stays. */
function withoutNeedless<T>(items: readonly T[], isNeedless: (rest: readonly T[], item: T) => boolean): readonly T[] {
  return items.reduceRight((kept, item, index) => {
    const rest = kept.toSpliced(index, 1);
    return isNeedless(rest, item) ? rest : kept;
  }, items);
}

function readsUses(constraint: Constraint): boolean {
  const positive = positiveOf(constraint);
  return 'limit' in positive || positive.type === 'within';
}

function needsEarlierUse(constraint: Constraint): boolean {
  if (constraint.type !== 'not') return false;
  return 'limit' in constraint.constraint ? constraint.constraint.limit > 0 : constraint.constraint.type === 'within';
}
