import { normalizeName } from '#accpl';
import { GraphNode, textOf, type Value } from './graph.js';
import { IMPORT_LIMITS } from './limits.js';
import { quote, type Report, within } from './report.js';
import { EMPTY_LIST, localName, ODRL, plainName, shortTerm, UNDEFINED, words } from './vocabulary.js';

/** One assignee or target: a single name, or a collection. */
export interface Group {
  readonly members: readonly string[];
  /** The names of the collections on the way to them. */
  readonly collections: readonly string[];
  /** Those whose members the document leaves to be listed elsewhere. They become groups and collections. */
  readonly unlisted: readonly string[];
  /** Why the members cannot be told exactly. That refuses a permission, and makes a prohibition reach anyone. */
  readonly doubts: readonly { readonly place: string; readonly cause: string }[];
}

type Role = 'assignee' | 'target';

const LINKS = words('partOf source hasPolicy assigneeOf assignerOf').map((word) => ODRL + word);
const WRONG_TYPE = { assignee: 'AssetCollection', target: 'PartyCollection' };

/** Classes that documents give as an assignee to mean anyone. */
const EVERYONE =
  /^http:\/\/(xmlns\.com\/foaf\/0\.1\/(Agent|Person)|www\.w3\.org\/ns\/(odrl\/2\/(All|Party)|auth\/acl#\w*Agent))$/;

export function groupOf(name: string): Group {
  return { members: [name], collections: [], unlisted: [], doubts: [] };
}

export function readGroup(value: Value, role: Role, outer: string, report: Report): Group {
  const place = within(outer, role);
  const members = new Set<string>();
  const collections: string[] = [];
  const unlisted: string[] = [];
  const causes: string[] = [];
  const seen = new Set<GraphNode>();

  const visit = (node: GraphNode, depth: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    report.spend(place, 1 + node.properties.size);
    if (depth > IMPORT_LIMITS.nesting) {
      report.abort(place, `nesting is deeper than the limit of ${IMPORT_LIMITS.nesting}`);
    }
    causes.push(...doubtsAbout(node, role));
    const { id } = node;
    const name = id === undefined ? undefined : report.attempt(place, () => normalizeName(plainName(id), role));
    if (!isCollection(node)) {
      if (name !== undefined) members.add(name);
      else if (id === undefined) causes.push('has no uid');
      return;
    }
    if (name !== undefined) collections.push(name);
    const listed = node.referrers('partOf');
    const sources = node.all('source').filter((source) => source instanceof GraphNode);
    if (listed.length > 0) {
      for (const part of listed) visit(part, depth + 1);
    } else if (node.properties.has(EMPTY_LIST) || EVERYONE.test(id ?? '') || (id ?? sources[0]) === undefined) {
      causes.push(listsNoMembers(name));
    } else if (sources[0]) {
      visit(sources[0], depth + 1);
    } else if (name !== undefined) unlisted.push(name);
  };

  if (value instanceof GraphNode) visit(value, 1);
  if (members.size + unlisted.length + causes.length === 0) causes.push('names nothing that can be used');
  return { members: [...members].sort(), collections, unlisted, doubts: causes.map((cause) => ({ place, cause })) };
}

export function listsNoMembers(name: string | undefined): string {
  return `the document lists no members (partOf) of the collection${name === undefined ? '' : ` ${quote(name)}`}`;
}

function isCollection(node: GraphNode): boolean {
  return (
    node.has('source') ||
    node.referrers('source').length + node.referrers('partOf').length > 0 ||
    EVERYONE.test(node.id ?? '') ||
    node.types.some((type) => /(Party|Asset)Collection$/.test(type))
  );
}

function doubtsAbout(node: GraphNode, role: Role): string[] {
  const isSet = isCollection(node);
  const doubts = [...node.properties.keys()]
    .filter((property) => mayNarrow(property, isSet))
    .map((property) => `${quote(shortTerm(property))} on a party or asset cannot be translated`);
  if (node.all('source').length > 1) doubts.push('a collection has more than one source');
  const isMistyped = node.types.includes(ODRL + WRONG_TYPE[role]) && node.referrers('partOf').length === 0;
  return isMistyped ? [...doubts, `has the type ${WRONG_TYPE[role]}`] : doubts;
}

/** Parties and assets carry descriptions in any vocabulary, so only what could be meant to select among them counts. */
function mayNarrow(property: string, isSet: boolean): boolean {
  if (property.startsWith(ODRL)) return !LINKS.includes(property);
  return /refine|constrain|^part_?of$/i.test(localName(property)) || (isSet && property.startsWith(UNDEFINED));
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
