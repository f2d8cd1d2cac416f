import type { Migration } from 'kysely';
import * as ledger from './migrations/0001-ledger.js';
import * as tree from './migrations/0002-tree.js';
import * as workers from './migrations/0003-workers.js';
import * as playback from './migrations/0004-playback.js';
import * as records from './migrations/0005-records.js';
import * as usagePolicies from './migrations/0007-usage-policies.js';
import * as webhooks from './migrations/0008-webhooks.js';
import * as creations from './migrations/0009-creations.js';
import * as followers from './migrations/0010-followers.js';

/** Applied in order of name. A released migration is never edited. */
export const MIGRATIONS: Record<string, Migration> = {
  '0001-ledger': ledger,
  '0002-tree': tree,
  '0003-workers': workers,
  '0004-playback': playback,
  '0005-records': records,
  '0007-usage-policies': usagePolicies,
  '0008-webhooks': webhooks,
  '0009-creations': creations,
  '0010-followers': followers,
};
