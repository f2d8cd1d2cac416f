import type { Element } from '@xmldom/xmldom';
import { ownText } from '#formats/xml';
import type { GraphBuilder, Key } from '../graph.js';
import { UNDEFINED } from '../vocabulary.js';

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
