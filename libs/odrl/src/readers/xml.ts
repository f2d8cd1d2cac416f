import { DOMParser, type Element } from '@xmldom/xmldom';
import type { GraphBuilder, Key } from '../graph.js';
import { IMPORT_LIMITS } from '../limits.js';
import { invalid } from '../report.js';
import { UNDEFINED } from '../vocabulary.js';

export function parseXml(text: string): Element {
  if ((text.match(/\sxmlns[:=\s]/g)?.length ?? 0) > IMPORT_LIMITS.namespaceDeclarations) {
    throw invalid(`there are more than the limit of ${IMPORT_LIMITS.namespaceDeclarations} namespace declarations`);
  }
  let problem: string | undefined;
  const parser = new DOMParser({
    // By default the parser recovers from some errors by guessing.
    onError: (_level, message, handler: { locator?: { lineNumber?: number } }) => {
      problem ??= `line ${Math.max(1, handler.locator?.lineNumber ?? 1)}: ${message.slice(0, 300)}`;
      throw new Error(message);
    },
  });
  let document;
  try {
    document = parser.parseFromString(text, 'text/xml');
  } catch (error) {
    throw invalid(`not well-formed XML: ${problem ?? (error as Error).message}`);
  }
  if (document.doctype?.internalSubset?.trim()) {
    throw invalid('the DOCTYPE has declarations of its own; DTDs and entities are never loaded');
  }
  if (!document.documentElement) throw invalid('not well-formed XML: there is no root element');
  checkNesting(document.documentElement, 1);
  return document.documentElement;
}

function checkNesting(element: Element, depth: number): void {
  if (depth > IMPORT_LIMITS.nesting) {
    throw invalid(`line ${element.lineNumber}: nesting is deeper than the limit of ${IMPORT_LIMITS.nesting}`);
  }
  for (const child of elementsIn(element)) checkNesting(child, depth + 1);
}

export function elementsIn(parent: Element): Element[] {
  return [...parent.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

export function ownText(element: Element): string {
  const pieces = [...element.childNodes].filter(
    (node) => node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE,
  );
  return pieces
    .map((node) => node.nodeValue)
    .join('')
    .trim();
}

/** Puts markup that a reader does not know into the graph, where the translation refuses it with every other cause. */
export function addUnknown(graph: GraphBuilder, owner: Key, element: Element, what = `<${element.tagName}>`): void {
  graph.add(owner, `${UNDEFINED}${what} on line ${element.lineNumber}`, { text: '' });
}

/** Does the same for an element's stray text, and for its attributes other than `known`. */
export function addStrays(graph: GraphBuilder, owner: Key, element: Element, known: string[], hasText = false): void {
  if (!hasText && ownText(element) !== '') addUnknown(graph, owner, element, `text in <${element.tagName}>`);
  for (const { name, localName } of element.attributes) {
    const isPlumbing = /^xmlns(:|$)|^xml:lang$|:schemaLocation$/.test(name);
    if (!isPlumbing && !known.includes(localName ?? name)) addUnknown(graph, owner, element, `attribute ${name}`);
  }
}
