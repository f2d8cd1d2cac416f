import { join } from 'node:path';
import { NameKeys, type SealedName } from '#ledger';
import { Keyring } from '#ledger/signing';
import { replaceAliases } from '../../apps/api/src/people/show-names.js';

/** Reads a ledger with pseudonyms as a ledger of names, for checks that compare its events with what was sent. */
export class Ties {
  /** By alias. A tie stays here when its row is deleted. */
  readonly names = new Map<string, string>();
  private readonly keys: NameKeys;
  private readonly idempotencyKeys = new Map<string, string>();

  constructor(dataDir: string) {
    this.keys = new NameKeys(Keyring.open(join(dataDir, 'keys.json')).storageKey);
  }

  learn(rows: readonly SealedName[]) {
    for (const row of rows) if (!this.names.has(row.alias)) this.names.set(row.alias, this.keys.open(row));
  }

  learnKey(key: string) {
    this.idempotencyKeys.set(this.keys.hash(`\n${key}`), key);
  }

  eventOf(line: string) {
    const event = JSON.parse(replaceAliases(line, (alias) => this.names.get(alias)));
    const { idempotency } = event.data;
    if (idempotency)
      idempotency.key = idempotency.key.replace(/^[^\t]+/, (hash: string) => this.idempotencyKeys.get(hash));
    return event;
  }
}
