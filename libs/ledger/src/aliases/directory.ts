import type pg from 'pg';
import { Batcher, type BatcherOptions, type Settled } from '../sequencer/batcher.js';
import { selectAliases, selectNames, type NameKeys, type SealedName } from './ties.js';

type Lookup = { readonly hashes?: readonly string[]; readonly aliases?: readonly string[] };
type Found = { readonly byHash: Map<string, string>; readonly byAlias: Map<string, SealedName> };

export interface Named {
  readonly name: string;
  /** Of a private value: its subject's alias. */
  readonly owner: string | null;
}

/** Looks ties up, for many requests in one round trip. It keeps none, so no process can give out a forgotten name. */
export class Directory extends Batcher<Lookup, Found> {
  constructor(
    options: BatcherOptions,
    readonly keys: NameKeys,
    readonly privateContext: readonly string[],
  ) {
    super(options, 'The database is not answering. Try again shortly, with the same Idempotency-Key.');
  }

  /** It may hold others too. */
  async aliasesOf(hashes: readonly string[]): Promise<ReadonlyMap<string, string>> {
    return (await this.enqueue({ hashes })).byHash;
  }

  /** Only those that are tied. `read` has their rows, where those were just read. */
  async namesOf(aliases: readonly string[], read?: ReadonlyMap<string, SealedName>): Promise<Map<string, Named>> {
    const names = new Map<string, Named>();
    if (aliases.length === 0) return names;
    const byAlias = read ?? (await this.enqueue({ aliases })).byAlias;
    for (const alias of aliases) {
      const row = byAlias.get(alias);
      if (row && !names.has(alias)) names.set(alias, { name: this.keys.open(row), owner: row.owner });
    }
    return names;
  }

  protected async run(client: pg.ClientBase, batch: readonly Lookup[]): Promise<Settled<Found>[]> {
    const all = (field: keyof Lookup): string[] => batch.flatMap((lookup) => lookup[field] ?? []);
    const [byHash, rows] = await Promise.all([
      selectAliases(client, all('hashes')),
      selectNames(client, all('aliases')),
    ]);
    const settled = { result: { byHash, byAlias: new Map(rows.map((row) => [row.alias, row])) } };
    return batch.map(() => settled);
  }
}
