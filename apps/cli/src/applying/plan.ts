import { type Agreement, diff, type Diff, LIMITS, printAgreement, printName } from '#accpl';
import { type AccplClient, AccplError, type Schemas } from '#client';
import { batchesOf } from '#formats/sheets';
import { sameAgreement } from '#licensing';
import { inputName } from '../input.js';
import { aboutItem } from '../moving-in/batch-problem.js';
import { BATCH } from '../moving-in/issue-file.js';
import { storedAgreements, termsOf } from '../moving-in/stored-agreements.js';
import { ProgressBar } from '../progress-bar.js';
import { orderSteps } from './order.js';
import type { Wanted } from './wanted.js';

export interface Step {
  readonly id: string;
  readonly action: 'issue' | 'amend' | 'revoke' | 'keep';
  readonly file?: string;
  readonly agreement?: Agreement;
  /** The one that the service has now. */
  readonly version?: number;
  diff?: Diff;
  warnings: Schemas['Warning'][];
  conflicts: { agreement: string; detail: string }[];
  /** Why the service would refuse it, other than for a conflict. */
  refusal?: string;
}

/** Every step, in the order in which they can be taken. It changes nothing. */
export async function planFor(client: AccplClient, wanted: readonly Wanted[], prune?: string): Promise<Step[]> {
  const agreements = wanted.map(({ agreement }) => agreement);
  const progress = new ProgressBar('Planning');
  try {
    // Conflicts then come back as warnings, all together. A platform may not ask for that.
    const trying = { dryRun: true, allowConflict: (await client.call('get', '/v1/me')).role !== 'platform' };
    const service = await storedAgreements(client, agreements, progress);
    const steps: Step[] = [];
    for (const each of wanted) {
      const step = stepFor(each, await service.withId(each.agreement.id));
      if (step.action === 'amend' && !step.refusal) await tryAmendment(client, step, trying);
      progress.update(steps.push(step), wanted.length);
    }
    for await (const [step, saved] of issueSteps(client, steps, trying)) noteWarnings(step, saved);
    const strays = prune === undefined ? [] : await straysUnder(client, prune, new Set(steps.map(({ id }) => id)));
    return await orderSteps([...steps, ...strays], service);
  } finally {
    progress.clear();
  }
}

function stepFor({ agreement, file }: Wanted, stored: Schemas['Agreement'] | undefined): Step {
  const step = { id: agreement.id, file, agreement, version: stored?.version, warnings: [], conflicts: [] };
  if (!stored) return { action: 'issue', ...step };
  if (stored.status === 'revoked')
    return { action: 'amend', ...step, refusal: 'It was revoked, which is for good. Give it a new id.' };
  const terms = termsOf(stored);
  if (sameAgreement(terms, agreement)) return { action: 'keep', ...step };
  return { action: 'amend', ...step, diff: diff(terms, agreement) };
}

type Saving = { dryRun?: boolean; allowConflict?: boolean };

export function amendStep(client: AccplClient, step: Step, options: Saving): Promise<Schemas['SavedAgreement']> {
  return client.amend(step.id, textOf(step), { ...options, ifVersion: step.version });
}

/** Sends the new agreements in batches, one at a time, since an agreement's age decides whether it is charged. */
export async function* issueSteps(
  client: AccplClient,
  steps: readonly Step[],
  { dryRun, allowConflict }: Saving,
): AsyncGenerator<[Step, Schemas['SavedAgreement']]> {
  const waiting = steps.filter(({ action }) => action === 'issue');
  const query = { dryRun: dryRun ? 'true' : undefined, allowConflict: allowConflict ? 'true' : undefined } as const;
  for (const texts of batchesOf(waiting.map(textOf), BATCH)) {
    const sent = waiting.splice(0, texts.length);
    const input = { body: texts.join('\n'), query };
    const { items } = await client.call('post', '/v1/agreements/batch', input).catch((error: unknown) => {
      throw error instanceof AccplError ? aboutItem(error, (index) => labelOf(sent[index] as Step)) : error;
    });
    for (const [index, saved] of items.entries()) yield [sent[index] as Step, saved];
  }
}

const textOf = ({ agreement }: Step): string => printAgreement(agreement as Agreement);

export function labelOf({ id, file }: Step): string {
  return file === undefined ? printName(id) : `${printName(id)} in ${inputName(file)}`;
}

async function tryAmendment(client: AccplClient, step: Step, options: Saving): Promise<void> {
  try {
    noteWarnings(step, await amendStep(client, step, options));
  } catch (error) {
    if (!(error instanceof AccplError) || (error.status !== 400 && error.status !== 409)) throw error;
    step.refusal = error.message;
    step.diff = undefined;
  }
}

function noteWarnings(step: Step, { warnings }: Schemas['SavedAgreement']): void {
  step.warnings = warnings.filter(({ type }) => type !== 'conflict');
  step.conflicts = warnings.flatMap(({ type, agreement = '', detail }) =>
    type === 'conflict' ? { agreement, detail } : [],
  );
}

async function straysUnder(client: AccplClient, prefix: string, kept: ReadonlySet<string>): Promise<Step[]> {
  const steps: Step[] = [];
  // `q` also finds assets that start so.
  for await (const { id, version } of client.agreements({ q: prefix, status: 'active', limit: LIMITS.page })) {
    if (id.startsWith(prefix) && !kept.has(id))
      steps.push({ action: 'revoke', id, version, warnings: [], conflicts: [] });
  }
  return steps;
}
