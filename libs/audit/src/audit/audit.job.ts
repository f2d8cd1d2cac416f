import { completeJob, type AuditResult, type TableDifference } from '#audit/jobs';
import { MAX_FINDINGS, Replayer, StatementCheck, type Finding } from '#audit/verifier';
import { countPeriod, periodOf } from '#history/reports';
import type { Queryable } from '#ledger';
import { isInterruption, type RunningJob } from '../running-job.js';
import { findDrift, inSnapshot } from '../shadow/drift.js';
import { ledgerEnd, ledgerPages, mergeFindings } from '../shadow/ledger-pages.js';
import { dropOldScratchSchemas, dropScratchSchema, scratchSchemaOf } from '../shadow/scratch-schemas.js';
import { ShadowProjections } from '../shadow/shadow-projections.js';
import { TreeChecker } from '../shadow/tree-checker.js';
import { keepAuditSchema, openAuditSchema } from './audit-memory.js';

const REPLAY_PERCENT = 90;
const LOGGED_FINDINGS = 20;

/** Decides every request again from the events, checks them against the checkpoints, and looks for drift. */
export async function runAudit(job: RunningJob): Promise<void> {
  const schema = scratchSchemaOf(job);
  await dropOldScratchSchemas(job);
  const tree = await TreeChecker.open(job.db, job.identity);
  const from = await openAuditSchema(job, schema, tree);
  const resumedAfter = from?.position ?? 0;
  const shadow = new ShadowProjections(job.db, schema, resumedAfter);
  const replayer = new Replayer(shadow.memory, from);
  // From the events themselves, so that a scheduled audit also has the periods before its start.
  const statements = new StatementCheck(async ({ position, ...range }, counter) => {
    try {
      await countPeriod(job.db, await periodOf(job.db, { by: [], ...range }, position), counter);
    } catch (error) {
      // A damaged event stops the count, which leaves its statements as findings beside the event's own.
      if (isInterruption(error) || replayer.findings.length === 0) throw error;
    }
  });

  let read = resumedAfter;
  const catchUp = async (db: Queryable): Promise<Finding[]> => {
    shadow.db = db;
    const end = await ledgerEnd(db);
    for await (const lines of ledgerPages(job.db, read, end.position)) {
      await tree.check(lines);
      const events = await replayer.replay(lines.map(({ line }) => line));
      await shadow.save(
        lines,
        events.filter((event) => event !== undefined),
      );
      await statements.see(events);
      read = lines.at(-1)?.position ?? read;
      await job.progress((REPLAY_PERCENT * (read - resumedAfter)) / (end.position - resumedAfter));
    }
    await shadow.flush();
    return end.findings;
  };

  try {
    // Most of the way outside the snapshot, which holds back Postgres's vacuum for as long as it is open.
    await catchUp(job.db);
    const { endFindings, drift } = await inSnapshot(job, async (client) => ({
      endFindings: await catchUp(client),
      drift: await findDrift(client, shadow, (done) => job.progress(REPLAY_PERCENT + done * (100 - REPLAY_PERCENT))),
    }));
    shadow.db = job.db;
    await shadow.sweep();
    await statements.finish();
    const faults = mergeFindings([
      ...(await tree.findings()),
      ...replayer.findings,
      ...statements.findings,
      ...endFindings,
    ]);
    const findings = [...faults.slice(0, MAX_FINDINGS), ...drift.flatMap(({ examples }) => examples)];
    const omittedFindings =
      replayer.omittedFindings +
      statements.omittedFindings +
      Math.max(0, faults.length - MAX_FINDINGS) +
      unlistedRows(drift);
    const { events, decisions } = replayer;
    const result: AuditResult = {
      ok: findings.length === 0,
      events,
      decisions,
      resumedAfter,
      findings,
      omittedFindings,
    };
    await job.fenced(async (client) => {
      // After a fault in the ledger the next audit starts over, and so reports it for as long as it is there.
      if (faults.length === 0) await keepAuditSchema(client, schema, replayer.bookmark, tree);
      await completeJob(client, job.claim, result);
    });
    for (const finding of findings.slice(0, LOGGED_FINDINGS)) {
      job.log({
        level: 'error',
        fields: { finding, findings: findings.length + omittedFindings },
        message: 'audit finding',
      });
    }
  } finally {
    replayer.close();
    await dropScratchSchema(job, schema);
  }
}

function unlistedRows(drift: readonly TableDifference[]): number {
  return drift.reduce(
    (sum, table) => sum + Math.max(0, table.missing + table.extra + table.changed - table.examples.length),
    0,
  );
}
