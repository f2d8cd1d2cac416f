import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Agreement, leaseOf, printConstraint } from '../index.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { allowsOneUse } from '../meaning/judge.js';
import { diff, findConflict, lint } from './index.js';
import { agreementsIn, everyVerdict, isValid, WORLDS } from './testing/small-worlds.js';

const RUNS = { seed: 20_270_105, numRuns: Number(process.env.ANALYSIS_RUNS ?? 40) };
const RANKS = ['NotPermitted', 'Unregulated', 'Permitted'];

describe.each(WORLDS)('against brute force, on $name', { timeout: 300_000 }, (world) => {
  const agreements = agreementsIn(world);
  const answers = (agreement: Agreement, pools = agreement) =>
    everyVerdict(agreement, world.situations, pools).map(({ answer }) => answer);

  it('finds a conflict exactly where one agreement permits what the other forbids', () => {
    fc.assert(
      fc.property(agreements, agreements, (a, b) => {
        const ofB = answers(b);
        const clash = answers(a).some((answer, i) => Math.abs(RANKS.indexOf(answer) - RANKS.indexOf(ofB[i]!)) === 2);
        // Brute force counts a non-subject's uses just as the analysis does: in `Ben<count[1]>`, but in no pool.
        expect(findConflict(a, b).kind).toBe(clash ? 'conflict' : 'none');
      }),
      RUNS,
    );
  });

  it('says wider and narrower exactly where some answer rises and falls', () => {
    const edits = fc.subarray(['subjects', 'groups', 'anyone', 'exclusive', 'prerequisite', 'policies'] as const, {
      minLength: 1,
    });
    fc.assert(
      fc.property(agreements, agreements, edits, (older, donor, fields) => {
        const newer = { ...older, ...Object.fromEntries(fields.map((field) => [field, donor[field]])) };
        fc.pre(isValid(newer));
        const pools = {
          ...(older.policies.length > newer.policies.length ? older : newer),
          subjects: [...new Set([...older.subjects, ...newer.subjects])],
          ...([older, newer].some(isOpenEnded) && { anyone: true as const }),
        };
        const before = answers(older, pools);
        const moves = answers(newer, pools).map((answer, i) => RANKS.indexOf(answer) - RANKS.indexOf(before[i]!));
        const [wider, narrower] = [moves.some((move) => move > 0), moves.some((move) => move < 0)];
        const relation = wider ? (narrower ? 'both' : 'wider') : narrower ? 'narrower' : 'equivalent';
        // These worlds have one lease, the set's. Gaining or losing it is better for some and worse for others.
        const [had, has] = [older, newer].map((version) => leaseOf(version, version.policies[0]!) !== undefined);
        const losesPolicy = had && newer.policies.length < older.policies.length;
        const withLeases = had !== has || (losesPolicy && wider) ? 'both' : losesPolicy ? 'narrower' : relation;
        const found = diff(older, newer);
        expect([found.wider !== null, found.narrower !== null, found.relation]).toEqual([wider, narrower, withLeases]);
      }),
      RUNS,
    );
  });

  it('lints exactly the dead and pre-empted policies, and every constraint that can go', () => {
    fc.assert(
      fc.property(agreements, (agreement) => {
        const findings = lint([agreement]);
        const flagged = (type: string) =>
          findings.filter((finding) => finding.type === type).map(({ policy }) => policy);
        const situations = world.situations.filter(({ facts }) =>
          facts.every(
            (fact) =>
              !('count' in fact) ||
              fact.count === 0 ||
              isOpenEnded(agreement) ||
              agreement.subjects.includes(fact.subject),
          ),
        );
        const fresh = situations.filter(({ facts }) =>
          facts.every((fact) => !('startedAt' in fact) && !('count' in fact && fact.count > 0)),
        );
        const permits = (index: number, where = situations) =>
          everyVerdict(agreement, where).map(({ results }) => results[index]?.answer === 'Permitted');
        // A lease can be held only once its own policy has permitted.
        const live = agreement.policies.reduce<string[]>((sofar) => {
          const reached = fresh.filter(({ facts }) =>
            facts.every((fact) => !('holds' in fact) || sofar.includes(fact.holds)),
          );
          return agreement.policies.filter((_, index) => permits(index, reached).includes(true)).map(({ id }) => id);
        }, []);
        const dead = agreement.policies.map(({ id }) => id).filter((id) => !live.includes(id));
        const leavesQuantities = agreement.policies[0]!.prerequisite.some((each) => allowsOneUse(each, 'p'));
        const first = permits(0);
        const preempted =
          agreement.policies.length === 2 &&
          dead.length === 0 &&
          !leavesQuantities &&
          permits(1).every((ok, i) => !ok || first[i]);
        expect(flagged('unknown')).toEqual([]);
        expect(flagged('never_permits').sort()).toEqual(dead);
        expect(flagged('preempted')).toEqual(preempted ? ['q'] : []);

        const outcome = (version: Agreement) =>
          everyVerdict(version, situations)
            .map((verdict) => [verdict, ...verdict.results].map(({ answer }) => answer).join())
            .join(';');
        const expected = outcome(agreement);
        const trimmed = findings
          .filter(({ type }) => type === 'no_effect')
          .reduce((left, { policy, constraint }) => without(left, policy, constraint!), agreement);
        expect(outcome(trimmed)).toBe(expected);
        // Where a guard applies matters to its meters, even if it refuses nothing there.
        if (dead.length > 0 || preempted || agreement.guard) return;
        for (const { id, prerequisite } of [
          { id: undefined, prerequisite: trimmed.prerequisite },
          ...trimmed.policies,
        ]) {
          for (const kept of prerequisite.filter(({ type }) => type !== 'lease'))
            expect(outcome(without(trimmed, id, printConstraint(kept)))).not.toBe(expected);
        }
      }),
      RUNS,
    );
  });
});

function without(agreement: Agreement, policyId: string | undefined, text: string): Agreement {
  const drop = <T extends Pick<Agreement, 'prerequisite'>>(owner: T): T => ({
    ...owner,
    prerequisite: owner.prerequisite.toSpliced(owner.prerequisite.map(printConstraint).lastIndexOf(text), 1),
  });
  if (policyId === undefined) return drop(agreement);
  return {
    ...agreement,
    policies: agreement.policies.map((policy) => (policy.id === policyId ? drop(policy) : policy)),
  };
}
