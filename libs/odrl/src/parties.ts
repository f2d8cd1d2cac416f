import { normalizeName } from '#accpl';
import { GraphNode, textOf, type Value } from './graph.js';
import { IMPORT_LIMITS } from './limits.js';
import { quote, type Report, within } from './report.js';
import { localName, ODRL, plainName, shortTerm, UNDEFINED, words } from './vocabulary.js';

/** One assignee or target: a single name, or the members of a collection. */
export interface Group {
  readonly members: readonly string[];
  /** The names of the collections on the way to them. */
  readonly collections: readonly string[];
  /** Why the members cannot be told exactly. That refuses a permission, and makes a prohibition reach anyone. */
  readonly doubts: readonly { readonly place: string; readonly cause: string }[];
}

const LINKS = words('partOf hasPolicy assigneeOf assignerOf').map((word) => ODRL + word);

/** Classes that documents give as an assignee to mean anyone. */
const EVERYONE =
  /^http:\/\/(xmlns\.com\/foaf\/0\.1\/(Agent|Person)|www\.w3\.org\/ns\/(odrl\/2\/(All|Party)|auth\/acl#\w*Agent))$/;

export function groupOf(name: string): Group {
  return { members: [name], collections: [], doubts: [] };
}

export function readGroup(value: Value, role: 'assignee' | 'target', outer: string, report: Report): Group {
  const place = within(outer, role);
  const members = new Set<string>();
  const collections: string[] = [];
  const doubts: { place: string; cause: string }[] = [];
  const seen = new Set<GraphNode>();

  const visit = (node: GraphNode, depth: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    report.spend(place, 1 + node.properties.size);
    if (depth > IMPORT_LIMITS.nesting) {
      report.abort(place, `nesting is deeper than the limit of ${IMPORT_LIMITS.nesting}`);
    }
    const parts = node.referrers('partOf');
    const isCollection =
      parts.length > 0 ||
      EVERYONE.test(node.id ?? '') ||
      node.types.some((type) => /(Party|Asset)Collection$/.test(type));
    for (const property of node.properties.keys()) {
      if (mayNarrow(property, isCollection)) {
        doubts.push({ place, cause: `${quote(shortTerm(property))} on a party or asset cannot be translated` });
      }
    }
    const { id } = node;
    const name = id === undefined ? undefined : report.attempt(place, () => normalizeName(plainName(id), role));
    if (isCollection) {
      if (name !== undefined) collections.push(name);
      const label = name === undefined ? 'the collection' : `the collection ${quote(name)}`;
      if (parts.length === 0) doubts.push({ place, cause: `the document lists no members (partOf) of ${label}` });
      for (const part of parts) visit(part, depth + 1);
    } else if (name !== undefined) members.add(name);
    else if (id === undefined) doubts.push({ place, cause: 'has no uid' });
  };

  if (value instanceof GraphNode) visit(value, 1);
  if (members.size === 0 && doubts.length === 0) doubts.push({ place, cause: 'names nothing that can be used' });
  return { members: [...members].sort(), collections, doubts };
}

export function recordParts(nodes: readonly GraphNode[], parts: Map<string, Set<string>>): void {
  const nameOf = (value: Value): string => plainName(textOf(value)).trim().normalize('NFC');
  for (const node of nodes) {
    for (const whole of node.all('partOf').map(nameOf))
      parts.set(whole, (parts.get(whole) ?? new Set()).add(nameOf(node)));
  }
}

/** Every name in the groups, with the members that other documents of the import add to them. */
export function namesWithin(groups: readonly Group[], parts: ReadonlyMap<string, ReadonlySet<string>>): Set<string> {
  const names = new Set(groups.flatMap((group) => [...group.members, ...group.collections]));
  for (const name of names) for (const part of parts.get(name) ?? []) names.add(part);
  return names;
}

/** Parties and assets carry descriptions in any vocabulary, so only what could be meant to select among them counts. */
function mayNarrow(property: string, isCollection: boolean): boolean {
  if (property.startsWith(ODRL)) return !LINKS.includes(property);
  return /refine|constrain|^part_?of$/i.test(localName(property)) || (isCollection && property.startsWith(UNDEFINED));
}
