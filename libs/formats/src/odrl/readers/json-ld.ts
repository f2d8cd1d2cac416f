import jsonld from 'jsonld';
import { parseJson } from '#accpl';
import type { GraphBuilder, Key, Literal } from '../graph.js';
import { IMPORT_LIMITS } from '../limits.js';
import { invalid, quote } from '../report.js';
import { EMPTY_LIST, ODRL, RDF, UNDEFINED, XSD } from '../vocabulary.js';
import { builtInContext, ODRL_TERMS } from './contexts.js';

type Expanded = Record<string, unknown>;

interface ProcessorEvent {
  readonly code: string;
  readonly details: { readonly property?: string };
}

/** The processor's warnings that mean it threw part of the document away. */
const LOSSES = new Set(['invalid property', 'reserved @id value', 'null @value value', 'object with only @language']);

export async function readJsonLd(text: string, graph: GraphBuilder): Promise<void> {
  const document = parseJson(text);
  const tally = { contexts: 0, terms: Object.keys(ODRL_TERMS).length };
  checkStructure(document, 1, tally);
  // The processor copies every term in force for each context that it meets.
  if (tally.contexts * tally.terms > IMPORT_LIMITS.steps) {
    throw invalid(`the @contexts multiply out beyond the limit of ${IMPORT_LIMITS.steps} steps; merge them`);
  }
  // Expanded form rather than RDF, whose conversion drops every statement about a relative identifier such as "John".
  for (const node of await expand(document as object)) addNode(node, graph);
}

function checkStructure(value: unknown, depth: number, tally: { contexts: number; terms: number }): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > IMPORT_LIMITS.nesting) throw invalid(`nesting is deeper than the limit of ${IMPORT_LIMITS.nesting}`);
  // The processor copies objects by assignment, which would lose this key.
  if (Object.hasOwn(value, '__proto__')) throw invalid('unknown or unsupported property "__proto__"');
  for (const context of '@context' in value ? [value['@context']].flat() : []) {
    tally.contexts += 1;
    if (typeof context === 'object' && context !== null) tally.terms += Object.keys(context).length;
  }
  for (const child of Object.values(value)) checkStructure(child, depth + 1, tally);
}

async function expand(document: object): Promise<Expanded[]> {
  const problems = new Set<string>();
  const options = {
    base: null,
    expandContext: { '@vocab': UNDEFINED },
    documentLoader: (url: string) => {
      const context = builtInContext(url);
      if (context) return Promise.resolve({ documentUrl: url, document: { '@context': structuredClone(context) } });
      problems.add(`the @context ${quote(url)} is not built in, and nothing is fetched; put its terms in the document`);
      return Promise.reject(new Error('unknown context'));
    },
    eventHandler: ({ event: { code, details } }: { event: ProcessorEvent }) => {
      if (details.property !== undefined) problems.add(`unknown or unsupported property ${quote(details.property)}`);
      else if (LOSSES.has(code)) problems.add(`JSON-LD would drop part of the document (${code})`);
    },
  };
  let expanded: Expanded[] = [];
  try {
    expanded = await jsonld.expand(document, options as unknown as jsonld.Options.Expand);
  } catch (error) {
    if (problems.size === 0) problems.add(`not valid JSON-LD: ${(error as Error).message}`);
  }
  if (problems.size > 0) throw invalid([...problems].join('; '));
  return expanded;
}

function addNode(node: Expanded, graph: GraphBuilder): Key {
  const key = typeof node['@id'] === 'string' ? node['@id'] : graph.blank();
  for (const [property, content] of Object.entries(node)) {
    if (property === '@id' || property === '@index') continue;
    if (property === '@type') {
      for (const type of content as string[]) graph.add(key, `${RDF}type`, type);
    } else if (property === '@graph' || property === '@included') {
      for (const member of content as Expanded[]) addNode(member, graph);
    } else if (property === '@reverse') {
      for (const [reversed, subjects] of Object.entries(content as Record<string, Expanded[]>)) {
        if (subjects.length === 0 && reversed === `${ODRL}partOf`) graph.add(key, EMPTY_LIST, { text: '' });
        for (const subject of subjects) graph.add(addNode(subject, graph), reversed, key);
      }
    } else if (property.startsWith('@')) {
      throw invalid(`unknown or unsupported property ${quote(property)}`);
    } else {
      const values = valuesOf(content as Expanded[], graph);
      if (values.length === 0 && property.startsWith(UNDEFINED)) graph.add(key, property, { text: '' });
      for (const value of values) graph.add(key, property, value);
    }
  }
  return key;
}

function valuesOf(items: Expanded[], graph: GraphBuilder): (Key | Literal)[] {
  return items.flatMap((item) => {
    if ('@list' in item) return valuesOf(item['@list'] as Expanded[], graph);
    return ['@value' in item ? literalOf(item) : addNode(item, graph)];
  });
}

function literalOf(item: Expanded): Literal {
  const value = item['@value'];
  const declared = item['@type'] as string | undefined;
  if (typeof value === 'string') return { text: value, datatype: declared };
  return {
    text: JSON.stringify(value),
    datatype: declared ?? XSD + (typeof value === 'number' ? 'double' : 'boolean'),
  };
}
