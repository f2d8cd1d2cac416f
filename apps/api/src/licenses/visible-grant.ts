import { show } from '#accpl';
import { readGrant } from '#ledger';
import type { LedgerEvent } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Problem } from '../http/problem.js';
import type { Database } from '../runtime.js';

export function ownsGrant(caller: Caller, grant: LedgerEvent<'LicenseGranted'>): boolean {
  const { role, client } = caller.key;
  return role !== 'auditor' && grant.actor.client === client && caller.mayReach(grant.data.request.asset);
}

/** To a platform, another client's license looks like no license at all. */
export async function visibleGrant(
  database: Database,
  caller: Caller,
  id: string,
): Promise<LedgerEvent<'LicenseGranted'>> {
  const grant = await readGrant(database.pool, id);
  if (grant && (caller.key.role !== 'platform' || ownsGrant(caller, grant))) return grant;
  throw new Problem(404, 'license_not_found', `There is no license ${show(id)}.`);
}
