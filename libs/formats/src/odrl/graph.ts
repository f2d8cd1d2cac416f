import { IMPORT_LIMITS } from './limits.js';
import { invalid, quote } from './report.js';
import { ODRL, RDF } from './vocabulary.js';

export interface Literal {
  readonly text: string;
  readonly datatype?: string;
}

export type Value = GraphNode | Literal;

/** One resource of the graph that every format is read into. A list is held as its items. */
export class GraphNode {
  readonly properties = new Map<string, Set<Value>>();
  private readonly incoming = new Map<string, Set<GraphNode>>();

  constructor(
    readonly id?: string,
    readonly line?: number,
  ) {}

  add(property: string, value: Value): void {
    this.properties.set(property, (this.properties.get(property) ?? new Set()).add(value));
    if (value instanceof GraphNode) value.incoming.set(property, (value.incoming.get(property) ?? new Set()).add(this));
  }

  /** The values of the ODRL property with that local name. */
  all(word: string): Value[] {
    return this.valuesOf(ODRL + word);
  }

  has(word: string): boolean {
    return this.properties.has(ODRL + word);
  }

  valuesOf(property: string): Value[] {
    return [...(this.properties.get(property) ?? [])];
  }

  /** The nodes whose ODRL property of that name points here. */
  referrers(word: string): GraphNode[] {
    return [...(this.incoming.get(ODRL + word) ?? [])];
  }

  get types(): string[] {
    return this.valuesOf(`${RDF}type`).map(textOf);
  }
}

/** A literal's text or a node's identifier; empty for a blank node. */
export function textOf(value: Value): string {
  return value instanceof GraphNode ? (value.id ?? '') : value.text.trim();
}

/** Readers name a node by its IRI or by a `_:` label. */
export type Key = string;

export class GraphBuilder {
  private readonly triples: [Key, string, Key | Literal][] = [];
  private readonly uids = new Map<Key, string>();
  private readonly lines = new Map<Key, number | undefined>();

  /** The space keeps the label apart from any that a document may use. */
  blank(line?: number): Key {
    const key = `_: ${this.lines.size}`;
    this.lines.set(key, line);
    return key;
  }

  add(subject: Key, property: string, object: Key | Literal): void {
    if (this.triples.length >= IMPORT_LIMITS.statements) {
      throw invalid(`the document makes more than the limit of ${IMPORT_LIMITS.statements} statements`);
    }
    if (property !== `${ODRL}uid`) {
      this.triples.push([subject, property, object]);
      return;
    }
    const uid = typeof object === 'string' ? object : object.text.trim();
    const other = this.uids.get(subject) ?? uid;
    if (other !== uid) throw invalid(`one node has two uids, ${quote(other)} and ${quote(uid)}`);
    this.uids.set(subject, uid);
  }

  /** In Turtle `odrl:uid` is a property, and in JSON-LD the node's identifier. Here it is always the identifier. */
  build(): GraphNode[] {
    const nodes = new Map<Key, GraphNode>();
    const nodeAt = (key: Key): GraphNode => {
      const id = this.uids.get(key) ?? key;
      if ((this.uids.get(id) ?? id) !== id) throw invalid(`the uid ${quote(id)} names a node that has another uid`);
      const node = nodes.get(id) ?? new GraphNode(id.startsWith('_:') ? undefined : id, this.lines.get(key));
      nodes.set(id, node);
      return node;
    };
    for (const [subject, property, object] of this.triples) {
      // Prefixed JSON-LD often gives a reference as a plain string.
      const reference = typeof object !== 'string' && REFERENCES.has(property) ? object.text.trim() : object;
      nodeAt(subject).add(property, typeof reference === 'string' ? nodeAt(reference) : reference);
    }
    return [...nodes.values()];
  }
}

const REFERENCES = new Set(
  ['target', 'assignee', 'assigner', 'partOf', 'source', 'hasPolicy', 'assigneeOf', 'assignerOf'].map(
    (word) => ODRL + word,
  ),
);
