import { decodeDocument, parseXml } from '#formats/xml';
import { GraphBuilder, type GraphNode } from '../graph.js';
import { IMPORT_LIMITS } from '../limits.js';
import { invalid } from '../report.js';
import { readJsonLd } from './json-ld.js';
import { isOdrl1, Odrl1Reader } from './odrl1-xml.js';
import { readOdrl2Xml } from './odrl2-xml.js';
import { readTurtle } from './turtle.js';

/** Tells the format by content, and reads any of them into the same kind of graph. */
export async function readGraph(bytes: Uint8Array, charset?: string): Promise<GraphNode[]> {
  if (bytes.length > IMPORT_LIMITS.documentBytes) {
    throw invalid(`the document is larger than the limit of ${IMPORT_LIMITS.documentBytes} bytes (1 MiB)`);
  }
  const text = decodeDocument(bytes, charset);
  const content = text.trim();
  if (content === '') throw invalid('the document is empty');

  const graph = new GraphBuilder();
  // Turtle too can open with `[` or `<`, but it never ends with the bracket that closes them.
  if (/^(\{|\[\s*[{["])/.test(content) || (content.startsWith('[') && content.endsWith(']'))) {
    await readJsonLd(text, graph);
  } else if (/^<([?!]|[^\s>]+\s)/.test(content) || (content.startsWith('<') && content.endsWith('>'))) {
    const root = parseXml(text);
    if (isOdrl1(root)) new Odrl1Reader(graph).read(root);
    else readOdrl2Xml(root, graph);
  } else {
    readTurtle(text, graph);
  }
  return graph.build();
}
