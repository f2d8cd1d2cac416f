import type { Agreement } from '../agreement.js';
import { printName } from '../syntax/text/printer.js';
import { AgreementLinter } from './agreement-linter.js';
import { Budget, orUnknown, UNKNOWN } from './budget.js';
import { findConflictWithin } from './conflict.js';
import type { Finding } from './finding.js';
import { pitfallsOf } from './pitfalls.js';

/** Each agreement adds this to a shared budget, so a long file is covered and a hard agreement starves no other. */
const STEPS_PER_AGREEMENT = 2000;
/** Bounds the length of the answer along with the work. */
const STEPS_PER_FINDING = 250;

interface Entry {
  readonly agreement: Agreement;
  readonly name: string;
}

/** Finds what is dead or idle in each agreement, and the conflicts between them. */
export function lint(agreements: readonly Agreement[]): Finding[] {
  const entries = agreements.map((agreement, index) => ({ agreement, name: agreement.id ?? `#${index + 1}` }));
  const findings = [...lintEach(agreements)].flatMap((found, index) => {
    const { agreement, name } = entries[index] as Entry;
    const isNamed = agreement.id !== undefined || entries.length > 1;
    return isNamed ? found.map(({ type, ...rest }) => ({ type, agreement: name, ...rest })) : found;
  });
  const pairBudget = new Budget();
  return [
    ...findings,
    ...collect('pairs of agreements', pairBudget, (report) => reportConflicts(entries, pairBudget, report)),
  ];
}

/** What is dead or idle in each agreement, one at a time, under one bound on work. */
export function* lintEach(agreements: readonly Agreement[]): Generator<Finding[]> {
  const budget = new Budget();
  for (const agreement of agreements) {
    budget.add(STEPS_PER_AGREEMENT);
    yield collect('policies and constraints', budget, (report) => {
      for (const pitfall of pitfallsOf(agreement)) report(pitfall);
      new AgreementLinter(agreement, budget, report).run();
    });
  }
}

/** Keeps what was found before the budget ran out, and says that it did. */
function collect(what: string, budget: Budget, check: (report: (finding: Finding) => void) => void): Finding[] {
  const findings: Finding[] = [];
  const report = (finding: Finding): void => {
    findings.push(finding);
    budget.spend(STEPS_PER_FINDING);
  };
  if (orUnknown(() => check(report)) === UNKNOWN) {
    findings.push({ type: UNKNOWN, detail: `the bound on work was reached, so some ${what} were not checked` });
  }
  return findings;
}

function reportConflicts(entries: readonly Entry[], budget: Budget, report: (finding: Finding) => void): void {
  const earlierByAsset = new Map<string, { every: Entry[]; exclusive: Entry[] }>();
  for (const entry of entries) {
    const { agreement, name } = entry;
    // Only the service knows what a collection holds.
    if (agreement.collection) continue;
    const earlier = earlierByAsset.get(agreement.asset) ?? { every: [], exclusive: [] };
    earlierByAsset.set(agreement.asset, earlier);
    budget.add(STEPS_PER_AGREEMENT);

    for (const other of agreement.exclusive ? earlier.every : earlier.exclusive) {
      budget.spend(1);
      const result = findConflictWithin(other.agreement, agreement, budget);
      const pair = { agreement: name, other: other.name };
      if (result.kind === UNKNOWN) {
        report({
          type: UNKNOWN,
          ...pair,
          detail: `a conflict with ${other.name} could be neither found nor ruled out`,
        });
      } else if (result.kind === 'conflict') {
        const { kind, ...witness } = result;
        const { subject, action, asset } = witness.request;
        const detail = `conflicts with ${other.name}: one lets ${[subject, action, asset].map(printName).join(' ')}, which the other reserves for its own subjects`;
        report({ type: kind, ...pair, detail, ...witness });
      }
    }
    earlier.every.push(entry);
    if (agreement.exclusive) earlier.exclusive.push(entry);
  }
}
