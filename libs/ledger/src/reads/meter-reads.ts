import type { Bucket } from '#accpl';
import { bucketName, records, valueName } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { startsWith } from './member-reads.js';

/** The first values in a `distinct` bucket, in byte order. */
export async function listValues(db: Queryable, agreement: string, bucket: Bucket, limit: number): Promise<string[]> {
  const prefix = valueName(bucketName(bucket), '');
  const rows = await kyselyOn(db)
    .selectFrom('projection.tallies')
    .select('name')
    .where('agreement', '=', agreement)
    .where('owner', '=', bucket.subject ?? records.SHARED)
    .where(startsWith('name', prefix))
    .orderBy('name')
    .limit(limit)
    .execute();
  return rows.map(({ name }) => name.slice(prefix.length));
}
