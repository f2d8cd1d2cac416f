import { type Agreement, LIMITS, printAgreement } from '#accpl';
import { type AccplClient, AccplError } from '#client';
import { batchesOf } from '#formats/sheets';
import { aboutItem } from './batch-problem.js';
import { EXIT, type JsonOption, printError, printJson, printNote } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { distinctEntries, findObstacles, labelOf, type Obstacle } from './issue-check.js';
import { IssuedReport } from './issued-report.js';

export interface IssueOptions extends JsonOption {
  allowConflict?: boolean;
}

/** Licenses wait while a batch is written, so it is kept well under the route's limit on bytes. */
export const BATCH = { items: LIMITS.batch, bytes: LIMITS.bodyBytes / 8 };

export async function issueFile(client: AccplClient, agreements: Agreement[], options: IssueOptions): Promise<void> {
  // As text, which is far smaller than JSON.
  const texts = agreements.map((agreement) => printAgreement(agreement));
  const entries = distinctEntries(agreements, texts);
  const batches = [...batchesOf(texts, BATCH)];
  const isRefused = async (): Promise<boolean> => {
    const obstacles = await findObstacles(client, entries, options.allowConflict ?? false);
    if (obstacles.length > 0) refuse(obstacles, options);
    return obstacles.length > 0;
  };
  // The service takes a batch whole or not at all, so a file that fits one is checked only to explain a refusal.
  if (batches.length > 1 && (await isRefused())) return;

  const issued = new IssuedReport(agreements.length, options);
  const progress = new ProgressBar('Issuing');
  try {
    // One at a time, since an agreement's age decides whether it is charged.
    for (const batch of batches) {
      // Plain text has no escapes, so the largest agreement fits too.
      const input = {
        body: batch.join('\n'),
        query: options.allowConflict ? ({ allowConflict: 'true' } as const) : {},
      };
      const { items } = await client.call('post', '/v1/agreements/batch', input);
      progress.clear();
      issued.add(items);
      progress.update(issued.count, agreements.length);
    }
  } catch (error) {
    progress.clear();
    if (!(error instanceof AccplError)) throw error;
    if (batches.length === 1 && error.status === 409 && (await isRefused())) return;
    if (issued.count > 0) {
      const [next, all] = [issued.count + 1, agreements.length].map((count) => count.toLocaleString('en-US'));
      printNote(`Stopped at agreement ${next} of ${all}. Those before it are issued.`);
    }
    const number = (index: number): number => issued.count + index + 1;
    throw aboutItem(error, (index) => labelOf({ agreement: agreements[number(index) - 1], number: number(index) }));
  } finally {
    progress.clear();
    issued.end();
  }
}

function refuse(obstacles: readonly Obstacle[], options: IssueOptions): void {
  if (options.json) printJson({ obstacles });
  for (const { detail, code } of obstacles) {
    const [cause, ...example] = detail.split('\n');
    printError(`${cause} (${code})`);
    example.forEach(printNote);
  }
  const conflicts = obstacles.some(({ code }) => code === 'agreement_conflict');
  printNote(`Nothing was issued.${conflicts ? ' To accept a conflict, add --allow-conflict.' : ''}`);
  process.exitCode = EXIT.refused;
}
