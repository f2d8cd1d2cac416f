import { setImmediate } from 'node:timers/promises';
import { knownNames, NAMES, type Asker, type KnownNames, type Mention } from '#licensing';
import type { Directory } from './directory.js';
import { newAlias, type Tie } from './ties.js';

/** Hashing or sealing this many holds the event loop for a few milliseconds. */
const SLICE = 500;

export function requestNamesOf(by: Asker | undefined): RequestNames | undefined {
  return knownNames(by) as RequestNames | undefined;
}

/** The people that one attempt at a request names. They are looked up off the lock, and checked again under it. */
export class RequestNames implements KnownNames {
  /** By alias. */
  readonly ties = new Map<string, Tie>();
  /** Aliases whose names a rule asked about, and which were not at hand. */
  readonly wanted = new Set<string>();
  /** One of its names was tied or forgotten meanwhile. */
  isStale = false;
  hasAppended = false;
  /** The caller knows these names, having sent them all as names. */
  mayEcho = true;

  /** `learned` has what earlier attempts wanted, with null for an alias that is not tied. */
  constructor(
    readonly directory: Directory,
    private readonly learned: ReadonlyMap<string, string | null>,
  ) {}

  /** Such an attempt appends nothing further, and its answer is not sent. */
  get isVoid(): boolean {
    return this.isStale || this.wanted.size > 0;
  }

  /** An unknown name passes for now, so that one attempt finds all that the next will need. */
  startsWith(alias: string, prefix: string): boolean | undefined {
    const name = this.ties.get(alias)?.name ?? this.learned.get(alias);
    if (name !== undefined) return name?.startsWith(prefix);
    this.wanted.add(alias);
    return !this.hasAppended;
  }

  carriedBy<Key extends Asker>(key: Key): Key {
    return { ...key, [NAMES]: this };
  }

  /** Puts an alias in each mention's place. An unknown name gets a new one, from `standIn` where it cannot be stored. */
  async replace(mentions: readonly Mention[], standIn?: (hash: string) => string): Promise<void> {
    if (mentions.length === 0) return;
    const { keys } = this.directory;
    const [byHash, tieOf] = [new Map<string, Tie>(), new Map<Mention, Tie>()];
    for (const mention of mentions) {
      const { text: name, of } = mention;
      const hash = keys.hashOf(mention);
      const tie = byHash.get(hash) ?? { name, hash, owner: of && tieOf.get(of.owner), alias: '', isStored: false };
      byHash.set(hash, tie);
      if (tieOf.set(mention, tie).size % SLICE === 0) await setImmediate();
    }
    const stored = await this.directory.aliasesOf([...byHash.keys()]);
    for (const tie of byHash.values()) {
      tie.isStored = stored.has(tie.hash);
      tie.alias = stored.get(tie.hash) ?? standIn?.(tie.hash) ?? newAlias();
      if (!tie.isStored && !standIn) tie.sealed = keys.seal(tie);
      if (this.ties.set(tie.alias, tie).size % SLICE === 0) await setImmediate();
    }
    for (const [{ holder, key }, { alias }] of tieOf) holder[key] = alias;
  }
}
