import { DOMParser, type Element } from '@xmldom/xmldom';
import { InputError } from '#accpl';

const MAX_NESTING = 64;
/** The parser's time grows with the square of this. */
const MAX_NAMESPACE_DECLARATIONS = 5000;

function invalid(cause: string): InputError {
  return new InputError('invalid_xml', cause);
}

/** The root of a user's document. Nothing is fetched, expanded or guessed. */
export function parseXml(text: string): Element {
  if ((text.match(/\sxmlns[:=\s]/g)?.length ?? 0) > MAX_NAMESPACE_DECLARATIONS) {
    throw invalid(`there are more than the limit of ${MAX_NAMESPACE_DECLARATIONS} namespace declarations`);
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
    document = parser.parseFromString(text.replace(/^\s+(?=<\?xml)/, ''), 'text/xml');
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
  if (depth > MAX_NESTING) {
    throw invalid(`line ${element.lineNumber}: nesting is deeper than the limit of ${MAX_NESTING}`);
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
