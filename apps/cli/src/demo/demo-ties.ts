import { newAlias, type NameKeys, type Tie } from '#ledger';
import { Mentions } from '#licensing';

/** The aliases of the demo's past, which is decided in memory and so passes no route. */
export class DemoTies {
  /** By hash. */
  readonly made = new Map<string, Tie>();

  constructor(
    private readonly keys: NameKeys,
    private readonly privateContext: readonly string[],
  ) {}

  /** A copy with aliases, where `kind` says what the value is. */
  hide<Value>(kind: 'subject' | 'request' | 'members' | 'agreement', value: Value): Value {
    const [copy, mentions] = [structuredClone(value), new Mentions(this.privateContext)];
    mentions[kind](copy as never);
    for (const mention of mentions.found) {
      const [hash, { holder, key, text: name, of }] = [this.keys.hashOf(mention), mention];
      const owner = of && this.made.get(this.keys.hashOf(of.owner));
      const tie = this.made.get(hash) ?? { name, hash, owner, alias: newAlias(), isStored: false };
      this.made.set(hash, { ...tie, sealed: tie.sealed ?? this.keys.seal(tie) });
      holder[key] = tie.alias;
    }
    return copy;
  }
}
