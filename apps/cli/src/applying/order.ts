// The service judges each change against what it holds now. What counts is what it will hold at that change's turn.
import { findConflict, printName } from '#accpl';
import { byName } from '../moving-in/issue-check.js';
import type { StoredAgreements } from '../moving-in/stored-agreements.js';
import type { Step } from './plan.js';

/** Puts each step after those that take a conflict out of its way, and leaves it only the conflicts that will remain. */
export async function orderSteps(steps: readonly Step[], service: StoredAgreements): Promise<Step[]> {
  const changing = new Map(steps.flatMap((step) => (step.action === 'keep' || step.refusal ? [] : [[step.id, step]])));
  const [begun, placed] = [new Set<Step>(), new Set<Step>()];
  const place = (step: Step): void => {
    if (begun.has(step)) return;
    begun.add(step);
    step.conflicts = step.conflicts.flatMap((conflict) => {
      const other = changing.get(conflict.agreement);
      if (!other) return conflict;
      place(other);
      if (placed.has(other)) return [];
      return { ...conflict, detail: `${conflict.detail} That one changes too, but neither can go first.` };
    });
    placed.add(step);
  };
  // A revocation cannot be undone, so it comes last unless it is in the way.
  for (const action of ['keep', 'amend', 'issue', 'revoke'])
    steps.filter((step) => step.action === action).forEach(place);
  await addConflictsAmong([...changing.values()], service);
  return [...placed];
}

/** Between the new terms. A conflict needs an exclusive side, so inclusive agreements cost no pairs. */
async function addConflictsAmong(steps: readonly Step[], service: StoredAgreements): Promise<void> {
  const saved = steps.flatMap((step) => (step.agreement ? { agreement: step.agreement, step } : []));
  const onAsset = byName(saved.filter(({ agreement }) => !agreement.collection));
  const onCollection = byName(saved.filter(({ agreement }) => agreement.collection));
  const compared = new Set<Step>();
  for (const { agreement, step } of saved.filter((each) => each.agreement.exclusive)) {
    compared.add(step);
    const collections = onCollection.size > 0 ? await service.collectionsHolding(agreement.asset) : [];
    const near = [onAsset.get(agreement.asset), ...collections.map((name) => onCollection.get(name))];
    for (const other of near.flatMap((each) => each ?? [])) {
      const { kind } = compared.has(other.step) ? { kind: 'none' } : findConflict(agreement, other.agreement);
      if (kind === 'none') continue;
      const verb = kind === 'conflict' ? 'conflicts' : 'may conflict';
      const detail = `It ${verb} with agreement ${printName(step.id)}, as the files have that one.`;
      other.step.conflicts.push({ agreement: step.id, detail });
    }
  }
}
