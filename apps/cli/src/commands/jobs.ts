import { setTimeout as sleep } from 'node:timers/promises';
import type { Schemas } from '#client';
import { findingLines } from '../finding-lines.js';
import { EXIT, plural, printNote, report, type JsonOption } from '../output.js';
import type { Program } from '../program.js';
import { ProgressBar } from '../progress-bar.js';

const POLL_MS = 200;
const QUIET_WAIT_MS = 5000;

export function addAudit(program: Program): void {
  program
    .command('audit')
    .description('replay the whole ledger in a worker, and report what is wrong with it')
    .remote(async (client, options: JsonOption) => {
      const { id } = await client.call('post', '/v1/audits');
      const job = await finished('Auditing', () => client.call('get', '/v1/audits/{id}', { params: { id } }));
      if (!job.result) throw new Error(`audit ${id} failed: ${job.error}`);
      const { ok, events, decisions, findings, omittedFindings } = job.result;
      const verdict = ok ? 'no findings' : plural(findings.length + omittedFindings, 'finding');
      report(options, { id, ...job.result }, () => [
        ...findingLines(findings, omittedFindings),
        `Audited ${plural(events, 'event')} and ${plural(decisions, 'decision')}: ${verdict}.`,
      ]);
      if (!ok) process.exitCode = EXIT.refused;
    });
}

export function addRebuild(program: Program): void {
  program
    .command('rebuild')
    .description('work every projection out again from the events, while the service runs')
    .remote(async (client, options: JsonOption) => {
      const { id } = await client.call('post', '/v1/rebuilds');
      const job = await finished('Rebuilding', () => client.call('get', '/v1/rebuilds/{id}', { params: { id } }));
      const { result, error } = job;
      if (!result) throw new Error(`rebuild ${id} failed: ${error}`);
      report(options, { id, ...result, error }, () =>
        error === null ? rebuiltLines(result) : [...findingLines(result.findings ?? []), error],
      );
      if (error !== null) process.exitCode = EXIT.refused;
    });
}

async function finished<Job extends Schemas['Audit'] | Schemas['Rebuild']>(
  label: string,
  read: () => Promise<Job>,
): Promise<Job> {
  const bar = new ProgressBar(label);
  let noteAtMs = performance.now() + QUIET_WAIT_MS;
  try {
    for (;;) {
      const job = await read();
      if (job.status === 'completed' || job.status === 'failed') return job;
      if (job.status === 'queued' && performance.now() > noteAtMs) {
        noteAtMs = Infinity;
        bar.clear();
        printNote(`${job.id} is still queued: another audit or rebuild is ahead of it, or no worker is running.`);
      }
      bar.update(job.progress, 100);
      await sleep(POLL_MS);
    }
  } finally {
    bar.clear();
  }
}

function rebuiltLines({ events, differences }: NonNullable<Schemas['Rebuild']['result']>): string[] {
  const outcome = differences.length === 0 ? 'nothing differed' : `repaired ${plural(differences.length, 'table')}`;
  return [
    ...differences.flatMap(({ table: name, unreadable, missing, extra, changed, examples }) => [
      `${name}: ${unreadable ? 'could not be read' : `${missing} missing, ${extra} extra, ${changed} changed`}`,
      ...examples.map(({ detail }) => `  ${detail}`),
    ]),
    `Rebuilt from ${plural(events, 'event')}: ${outcome}.`,
  ];
}
