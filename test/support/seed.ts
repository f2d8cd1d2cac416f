import { readAgreements } from '#accpl';
import { apiKeyOf, appendLines, CombinedWrite, createPool, listApiKeys, lockHead } from '#ledger';
import { PROJECTION_SCHEMA, writeChanges } from '#ledger';
import { changeMembers, eventLine, issueAgreement, MemoryLedger } from '#licensing';
import type { Service } from './service.js';

export const many = <Item>(length: number, itemOf: (index: number) => Item) =>
  Array.from({ length }, (_, index) => itemOf(index));

export function issue(ledger: MemoryLedger, text: string) {
  for (const agreement of readAgreements(text)) ledger.run(issueAgreement({ ...agreement, id: agreement.id! }));
}

export function collect(ledger: MemoryLedger, name: string, assets: string[]) {
  const add = assets.map((member) => ({ member, from: null, until: null }));
  ledger.run(changeMembers({ of: 'collection', name, add, remove: [] }));
}

/**
 * Gives an empty service a history, which `make` plays in memory from a day ago. That is much faster than requests are,
 * and its clock can be moved. A long one calls `save` now and then, to keep each statement small.
 */
export async function seed(
  service: Service,
  make: (ledger: MemoryLedger, save: () => Promise<void>) => void | Promise<void>,
) {
  const pool = createPool(service.databaseUrl);
  const [admin] = await listApiKeys(pool, { limit: 1, order: 'asc' });
  const ledger = new MemoryLedger(Date.now() - 24 * 3_600_000, apiKeyOf(admin!));
  const save = async () => {
    const write = new CombinedWrite();
    writeChanges(write, PROJECTION_SCHEMA, ledger.state.takeChanges());
    const client = await pool.connect();
    const head = await lockHead(client, 600_000);
    appendLines(write, head, ledger.nowMs, ledger.events.slice(head.position).map(eventLine));
    await client.query(write.toQuery());
    await client.query('COMMIT');
    client.release();
  };
  try {
    ledger.kid = (await service.sql('SELECT signing_kid FROM ledger_head'))[0].signing_kid;
    await make(ledger, save);
    await save();
  } finally {
    await pool.end();
  }
  return ledger;
}
