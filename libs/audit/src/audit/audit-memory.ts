import pg from 'pg';
import type { Bookmark } from '#audit/verifier';
import { isUnavailable, sourceIndexesSql } from '#ledger';
import type { RunningJob } from '../running-job.js';
import { schemaExists } from '../shadow/scratch-schemas.js';
import { shadowTablesSql } from '../shadow/shadow-projections.js';
import type { TreeChecker } from '../shadow/tree-checker.js';

/** The tables that the last audit worked out, kept for the next scheduled one to carry on from. */
const KEPT_SCHEMA = 'accpl_audited';

interface StoredBookmark extends Bookmark {
  /** The Merkle root of the events that were audited, in base64. */
  readonly root: string;
}

/**
 * Makes the audit's schema, and gives the bookmark to carry on from, if any. The kept tables are taken, not copied, so an
 * audit that is cut off leaves none, and the next is a whole one.
 */
export async function openAuditSchema(
  job: RunningJob,
  schema: string,
  tree: TreeChecker,
): Promise<Bookmark | undefined> {
  await job.fenced(async (client) => {
    if (await schemaExists(client, KEPT_SCHEMA)) await client.query(`ALTER SCHEMA ${KEPT_SCHEMA} RENAME TO ${schema}`);
  });
  const bookmark = job.claim.scheduled ? await readBookmark(job, schema) : undefined;
  if (bookmark && (await tree.resume({ size: bookmark.position, root: Buffer.from(bookmark.root, 'base64') }))) {
    await job.db.query(sourceIndexesSql(schema));
    return bookmark;
  }
  // Unlogged, which spares the log and the replicas. A crash of Postgres empties them, bookmark and all.
  const tables = `${shadowTablesSql(schema)} CREATE TABLE ${schema}.bookmark (mark json NOT NULL)`;
  await job.db.query(
    `DROP SCHEMA IF EXISTS ${schema} CASCADE; ${tables.replaceAll('CREATE TABLE', 'CREATE UNLOGGED TABLE')}`,
  );
  return undefined;
}

async function readBookmark({ db }: RunningJob, schema: string): Promise<StoredBookmark | undefined> {
  try {
    const { rows } = await db.query<{ mark: StoredBookmark }>(`DELETE FROM ${schema}.bookmark RETURNING mark`);
    return rows[0]?.mark.position ? rows[0].mark : undefined;
  } catch (error) {
    if (error instanceof pg.DatabaseError && !isUnavailable(error)) return undefined;
    throw error;
  }
}

export async function keepAuditSchema(
  client: pg.ClientBase,
  schema: string,
  bookmark: Bookmark,
  tree: TreeChecker,
): Promise<void> {
  const stored: StoredBookmark = { ...bookmark, root: Buffer.from(tree.head.root).toString('base64') };
  // Only if the tables still hold all that was written to them.
  await client.query(`INSERT INTO ${schema}.bookmark SELECT $1 FROM ${schema}.cursors WHERE position = $2`, [
    JSON.stringify(stored),
    bookmark.position,
  ]);
  await client.query(`ALTER SCHEMA ${schema} RENAME TO ${KEPT_SCHEMA}`);
}
