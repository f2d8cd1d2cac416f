import { ArchiveDamaged } from '#archive/store';
import { copyAsBase, dropSnapshots, searchIndexesSql, swapBase } from '#history';
import { completeJob, type RebuildResult, type TableDifference } from '#audit/jobs';
import { commitDurably, copyGrants, headPosition, lockHead, readHorizon, withClient } from '#ledger';
import { PROJECTION_SCHEMA, recordIndexesSql } from '#ledger';
import { repairTree } from '#transparency';
import { TreeChecker } from '../shadow/tree-checker.js';
import { JobInterrupted, type RunningJob } from '../running-job.js';
import { COMPARED_TABLES, findDrift, inSnapshot } from '../shadow/drift.js';
import { dropOldScratchSchemas, dropScratchSchema, schemaExists, scratchSchemaOf } from '../shadow/scratch-schemas.js';
import { ShadowProjections, shadowTablesSql } from '../shadow/shadow-projections.js';
import { LedgerRebuild } from './ledger-rebuild.js';
import { refuseForeignObjects } from './operator-objects.js';

const LOCK_TIMEOUT_MS = 10_000;
/** The most events to replay while licenses wait. A few more are allowed each time, so that the swap does come. */
const EVENTS_UNDER_LOCK = 500;
const OWN_SQL = [shadowTablesSql, recordIndexesSql, searchIndexesSql].map((sql) => sql(PROJECTION_SCHEMA)).join('');

/** Works every projection out again in new tables, and swaps them in while licenses keep being granted. */
export async function runRebuild(job: RunningJob): Promise<void> {
  const schema = scratchSchemaOf(job);
  await refuseForeignObjects(job.db, OWN_SQL);
  await dropOldScratchSchemas(job);
  await job.db.query(shadowTablesSql(schema));
  const shadow = new ShadowProjections(job.db, schema);
  try {
    const rebuild = new LedgerRebuild(job, shadow, await TreeChecker.open(job.db, job.identity));
    const onProgress = (done: number): Promise<void> => job.progress(75 * done);
    // The past is worked out from a base, which is made again too. The rows that lead on from there must stay.
    shadow.sweepLimit = (await readHorizon(job.db)).position;
    await rebuild.goTo(shadow.sweepLimit, await headPosition(job.db), onProgress);
    await copyAsBase(job.db, schema, `${schema}_base`);
    await rebuild.catchUp(job.db, onProgress);
    const differences = await mendTree(job, rebuild);
    await shadow.sweep();

    const analyze = `ANALYZE ${COMPARED_TABLES.map(({ name }) => `${schema}.${name}`).join(', ')}`;
    await Promise.all([job.db.query(recordIndexesSql(schema)), job.db.query(searchIndexesSql(schema))]);
    await job.db.query(analyze);
    await job.progress(85);

    await rebuild.catchUp(job.db);
    await inSnapshot(job, async (client) => {
      await rebuild.catchUp(client);
      differences.push(...(await findDrift(client, shadow, (done) => job.progress(85 + 10 * done))));
    });

    for (let allowed = EVENTS_UNDER_LOCK; ; allowed += EVENTS_UNDER_LOCK / 5) {
      await rebuild.catchUp(job.db);
      await rebuild.requireSignedEvents();
      if (await swap(job, rebuild, differences, allowed)) break;
    }
    await dropSnapshots(job.db);
    for (const old of ['old', 'retired']) await dropScratchSchema(job, `${schema}_${old}`);
  } catch (error) {
    // A sound segment cannot be read either while the tiles that vouch for it are damaged.
    const mended = error instanceof ArchiveDamaged && (await repairTree(job.db, job.identity).catch(() => 0)) > 0;
    throw mended ? new JobInterrupted('The stored Merkle tree was mended first.') : error;
  } finally {
    shadow.memory.close();
    for (const unused of [schema, `${schema}_base`]) await dropScratchSchema(job, unused);
  }
}

async function mendTree(job: RunningJob, rebuild: LedgerRebuild): Promise<TableDifference[]> {
  const examples = await rebuild.requireSignedEvents();
  if (examples.length === 0) return [];
  const changed = await repairTree(job.db, job.identity);
  return [{ table: 'tree_tiles', unreadable: false, missing: 0, extra: 0, changed, examples }];
}

/**
 * Under the ledger's lock, so that each decision reads either the old tables or the finished new ones. Renaming a
 * schema locks no table, and so waits for no reader. False where the shadow has fallen too far behind.
 */
function swap(
  job: RunningJob,
  rebuild: LedgerRebuild,
  differences: TableDifference[],
  allowed: number,
): Promise<boolean> {
  const { shadow } = rebuild;
  return withClient(job.db, async (client) => {
    const head = await lockHead(client, LOCK_TIMEOUT_MS);
    const lockedAtMs = performance.now();
    if (head.position - shadow.position > allowed) {
      await client.query('ROLLBACK');
      return false;
    }
    await rebuild.catchUp(client);
    const result: RebuildResult = { events: shadow.position, differences };
    await completeJob(client, job.claim, result);
    if (await schemaExists(client, PROJECTION_SCHEMA)) {
      await refuseForeignObjects(client, OWN_SQL);
      await copyGrants(client, shadow.schema);
      await client.query(`ALTER SCHEMA ${PROJECTION_SCHEMA} RENAME TO ${shadow.schema}_old`);
    }
    await swapBase(client, `${shadow.schema}_base`, shadow.sweepLimit, `${shadow.schema}_retired`);
    await client.query(`
      ALTER SCHEMA ${shadow.schema} RENAME TO ${PROJECTION_SCHEMA};
      UPDATE ledger_head SET catalog_version = catalog_version + 1`);
    await commitDurably(client);
    const fields = {
      lockMs: Math.round(performance.now() - lockedAtMs),
      differed: differences.map(({ table }) => table),
    };
    job.log({ level: differences.length > 0 ? 'warn' : 'info', fields, message: 'swapped in the rebuilt projections' });
    return true;
  });
}
