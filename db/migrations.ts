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
import * as leases from './migrations/0011-leases.js';
import * as archive from './migrations/0012-archive.js';
import * as pruning from './migrations/0013-pruning.js';
import * as terms from './migrations/0014-terms.js';
import * as monitors from './migrations/0015-monitors.js';
import * as guards from './migrations/0016-guards.js';
import * as statements from './migrations/0017-statements.js';
import * as aliases from './migrations/0018-aliases.js';

/**
 * Applied in order of name. A released migration is never edited. One that reshapes tables of records names them in
 * `replays`, and takes the ledger's lock: they are then made from their declarations, and filled from the events.
 */
export const MIGRATIONS: Record<string, Migration & { replays?: string[] }> = {
  '0001-ledger': ledger,
  '0002-tree': tree,
  '0003-workers': workers,
  '0004-playback': playback,
  '0005-records': records,
  '0007-usage-policies': usagePolicies,
  '0008-webhooks': webhooks,
  '0009-creations': creations,
  '0010-followers': followers,
  '0011-leases': leases,
  '0012-archive': archive,
  '0013-pruning': pruning,
  '0014-terms': terms,
  '0015-monitors': monitors,
  '0016-guards': guards,
  '0017-statements': statements,
  '0018-aliases': aliases,
};
