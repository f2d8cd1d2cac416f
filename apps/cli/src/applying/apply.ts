import { printName } from '#accpl';
import { type AccplClient, AccplError } from '#client';
import { warningLines } from '../agreement-lines.js';
import { diffLines } from '../commands/diff.js';
import { confirm } from '../confirm.js';
import { EXIT, type JsonOption, plural, print, printNote, report } from '../output.js';
import { amendStep, issueSteps, labelOf, planFor, type Step } from './plan.js';
import type { Wanted } from './wanted.js';

export interface ApplyOptions extends JsonOption {
  dryRun?: boolean;
  prune?: string;
  yes?: boolean;
  allowConflict?: boolean;
}

const HEADINGS = { issue: 'new', amend: 'changed', revoke: 'revoke', keep: 'unchanged' };
/** Past this many, the unchanged are only counted. */
const MOST_KEPT_LISTED = 100;

export async function apply(client: AccplClient, wanted: readonly Wanted[], options: ApplyOptions): Promise<void> {
  const { dryRun, prune, yes, allowConflict } = options;
  const plan = await planFor(client, wanted, prune);
  report(options, { steps: plan.map(({ agreement, ...step }) => step) }, () => planLines(plan));
  const steps = plan.filter(({ action }) => action !== 'keep');
  if (steps.length === 0) return;

  const hasConflict = !allowConflict && steps.some(({ conflicts }) => conflicts.length > 0);
  if (hasConflict || steps.some(({ refusal }) => refusal)) {
    printNote(
      `This cannot be applied, so nothing changed.${hasConflict ? ' To accept a conflict, add --allow-conflict.' : ''}`,
    );
    process.exitCode = EXIT.refused;
  } else if (dryRun || !(yes || (await mayRevoke(steps)))) {
    process.exitCode = EXIT.refused;
  } else {
    await takeSteps(client, steps, allowConflict);
    if (!options.json) print(`Applied ${plural(steps.length, 'change')}`);
  }
}

function* planLines(plan: readonly Step[]): Generator<string> {
  const count = (action: Step['action']): number => plan.filter((step) => step.action === action).length;
  const listed = count('keep') > MOST_KEPT_LISTED ? plan.filter(({ action }) => action !== 'keep') : plan;
  for (const step of listed) {
    const { action, version, diff, warnings, conflicts, refusal } = step;
    yield `${HEADINGS[action].padEnd(9)}  ${labelOf(step)}${version === undefined ? '' : ` (now version ${version})`}`;
    if (diff) yield* diffLines(diff).flatMap((line) => (line ? `  ${line}` : []));
    yield* warningLines(warnings);
    yield* conflicts.map(({ detail }) => `  conflict: ${detail}`);
    if (refusal) yield `  refused: ${refusal}`;
  }
  yield `Plan: ${count('issue')} new, ${count('amend')} changed, ${count('revoke')} to revoke, ${count('keep')} unchanged`;
}

async function mayRevoke(steps: readonly Step[]): Promise<boolean> {
  const count = steps.filter(({ action }) => action === 'revoke').length;
  return count === 0 || confirm(`Revoke ${plural(count, 'agreement')} for good?`);
}

async function takeSteps(client: AccplClient, steps: readonly Step[], allowConflict?: boolean): Promise<void> {
  let done = 0;
  try {
    for (let step; (step = steps[done]);) {
      if (step.action === 'issue') {
        const end = steps.findIndex(({ action }, index) => index > done && action !== 'issue');
        const issued = issueSteps(client, steps.slice(done, end === -1 ? undefined : end), { allowConflict });
        while (!(await issued.next()).done) done++;
      } else {
        await (step.action === 'amend' ? amendStep(client, step, { allowConflict }) : client.revoke(step.id));
        done++;
      }
    }
  } catch (error) {
    const at = printName(steps[done]?.id ?? '');
    const isForbidden = error instanceof AccplError && error.code === 'forbidden';
    const advice = isForbidden ? "Run it with an admin's key" : 'Run it again';
    printNote(
      `Stopped at ${at}, after ${done} of ${plural(steps.length, 'change')}. ${advice} to plan and finish the rest.`,
    );
    if (!(error instanceof AccplError) || error.code !== 'version_mismatch') throw error;
    throw new AccplError(error.code, `someone else amended ${at} since the plan was made`, error);
  }
}
